package language

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
)

func (p *parser) number(at place, text string) *syntax {
	if whole, err := strconv.ParseUint(text, 10, 31); err == nil && len(text) <= maxDigits {
		return p.literal(at, new(big.Rat).SetUint64(whole)) // most are, and this is several times as quick
	}
	text = strings.ReplaceAll(strings.ToLower(text), "−", "-")
	digits, power, scaled := strings.Cut(text, "e")
	if n, err := strconv.Atoi(power); scaled && (err != nil || n > maxDecimalPower || n < -maxDecimalPower) {
		at.fail("this number's exponent is beyond the limit of ±%d", maxDecimalPower)
	}
	if len(digits) > maxDigits {
		at.fail("this number is longer than the limit of %d digits", maxDigits)
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		at.fail("'%s' is not a number", text)
	}
	return p.literal(at, value)
}

func (p *parser) literal(at place, value *big.Rat) *syntax {
	if p.program.literalBits += value.Num().BitLen() + value.Denom().BitLen(); p.program.literalBits > 64*maxNodes {
		at.fail("the numbers in this file are together beyond the limit of %d bits", 64*maxNodes)
	}
	return p.node(at, syntax{form: literal, sort: number, value: value})
}

func (p *parser) primary() *syntax {
	switch {
	case p.next.kind == numberToken:
		t := p.take()
		return p.number(t.place, t.text)
	case p.accept("("):
		inner := p.expression()
		p.expect(")")
		return inner
	case p.next.kind != nameToken:
		p.unexpected("an expression")
	}
	name := p.take()
	if b := p.locals[name.text]; b != nil {
		s := p.node(name.place, syntax{form: local, binding: b})
		if b.value != nil {
			s.sort = b.value.sort
		}
		if b.lo != nil {
			s.sort = number
		}
		return s
	}
	if function, found := builtins[name.text]; found && !p.isDefined(name) {
		if function.op.Operation().Notation == expr.Hideable {
			p.item.builtins = append(p.item.builtins, name.text)
		}
		arguments := p.arguments(name, function.arity, function.variadic)
		if function.op == expr.Diff {
			markVariable(arguments[1])
		}
		return p.operation(name.place, name.text, function.op, arguments...)
	}
	it := p.scope.lookUp(name)
	switch {
	case it == nil && name.text == p.item.name && p.taken.keyword.text == "def":
		name.fail("'%s' uses itself; there is no recursion", name.text)
	case it == nil && name.text == "inf":
		name.fail(infinityHint)
	case it == nil:
		name.fail("unknown name '%s'%s", name.text, suggestName(name.text, p.at("("), p.visibleNames()))
	}
	p.item.refs = append(p.item.refs, mention{name, p.taken.count - 1, it})
	arguments := p.arguments(name, it.parameters, false)
	return p.node(name.place, syntax{form: call, sort: it.result.sort, item: it, operands: arguments})
}

func (p *parser) arguments(name token, arity int, variadic bool) (arguments []*syntax) {
	if arity == 0 {
		return nil
	}
	if p.next.kind == superscript || p.at("^") {
		p.next.fail("a power of a function goes after its argument: %s(x)^2", name.text)
	}
	if !p.accept("(") {
		name.fail("'%s' is a function; give its arguments in parentheses", name.text)
	}
	for more := true; more; more = p.accept(",") {
		arguments = append(arguments, p.expression())
	}
	p.expect(")")
	switch count := len(arguments); {
	case variadic && count < arity:
		name.fail("'%s' takes at least %d arguments, not %d", name.text, arity, count)
	case !variadic && count > arity:
		name.fail("'%s' takes %d argument(s), not %d%s", name.text, arity, count, commaInNumber(p.taken.tokens()))
	case !variadic && count < arity:
		name.fail("'%s' takes %d arguments, not %d", name.text, arity, count)
	}
	return arguments
}
