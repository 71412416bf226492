package syntax

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Builtin is a function of the language. A variadic one takes at least its arity.
type Builtin struct {
	form     Form
	op       expr.Op
	arity    int
	variadic bool
	reserved bool // no file may give the name another meaning
}

// Builtins are "len", and the rows of the table of operations that have a name in the language.
var Builtins = func() map[string]Builtin {
	named := map[string]Builtin{"len": {form: Length, arity: 1}}
	for op := range expr.Operations {
		row := op.Operation()
		if row.Notation != expr.Reserved && row.Notation != expr.Hideable {
			continue
		}
		function := Builtin{form: Operation, op: op, arity: row.Arity, reserved: row.Notation == expr.Reserved}
		switch op {
		case expr.Min, expr.Max:
			function.variadic = true
		case expr.Diff:
			function.arity = 2 // the node's operands are made from these
		}
		named[row.Name] = function
	}
	return named
}()

func (p *parser) primary() *Expr {
	switch {
	case p.next.Kind == NumberToken:
		t := p.take()
		return p.number(t.Place, t.Text)
	case p.at("("):
		p.take()
		inner := p.expression()
		p.expect(")")
		return inner
	case p.at("["):
		return p.elements()
	case p.next.Kind != NameToken:
		p.unexpected("an expression")
	case p.atBinder():
		return p.binder()
	}
	return p.named(p.take())
}

// named gives a name the first meaning that it has: in the item, in the file, in the language, or as the definition
// that is being read. So a definition that hides another, or a function, and uses its name, does not call itself.
func (p *parser) named(name Token) *Expr {
	if b := p.locals[name.Text]; b != nil {
		return p.local(name.Place, b)
	}
	if m := p.scope.lookUp(name); m.item != nil {
		p.item.Extended = p.item.Extended || m.item.Extended
		return p.call(name, m, m.item.Result.Sort)
	}
	if function, found := Builtins[name.Text]; found {
		return p.builtin(name, function)
	}
	if name.Text != p.item.Name || p.item.Keyword != "def" {
		p.stop(name.Fault("unknown name '%s'", name.Text), Stop{Reason: UnknownName, Found: name})
	}
	return p.recursiveCall(name)
}

func (p *parser) recursiveCall(name Token) *Expr {
	if p.item.Parameters == 0 {
		name.Fail("'%s' uses itself, and has no parameter that could end the recursion", name.Text)
	}
	p.item.Extended = true
	call := p.call(name, meaning{item: p.item}, Unknown)
	for i, argument := range call.Operands {
		isStep := argument.Is(expr.Add) || argument.Is(expr.Sub)
		if parameter := p.item.Bindings[i]; isStep && argument.Operands[0].Binding == parameter {
			parameter.Counts = parameter.Counts || argument.Operands[1].Form == Literal
		}
	}
	return call
}

func (p *parser) local(from Place, b *Binding) *Expr {
	sort := Number
	switch {
	case b.Role == Parameter:
		sort = Unknown
	case b.Role == Let:
		sort = b.Value.Sort
	case b.Last != nil:
		sort = List
	}
	return p.node(from, Expr{Form: Local, Sort: sort, Binding: b})
}

func (p *parser) call(name Token, m meaning, sort Sort) *Expr {
	p.item.Mentions = append(p.item.Mentions, Mention{name.Span, m.item, m.through, p.wordCount - 1})
	arguments := p.arguments(name, m.item.Parameters, false)
	return p.node(name.Place, Expr{Form: Call, Sort: sort, Item: m.item, Operands: arguments})
}

func (p *parser) builtin(name Token, function Builtin) *Expr {
	if !function.reserved {
		p.item.builtins = append(p.item.builtins, name.Text)
	}
	arguments := p.arguments(name, function.arity, function.variadic)
	if function.form == Length {
		arguments[0].Require(arguments[0].Sort, List, "'len'")
		return p.extension(name.Place, Expr{Form: Length, Sort: Number, Operands: arguments})
	}
	if function.op == expr.Diff {
		MarkVariable(arguments[1])
	}
	return p.operation(name.Place, name.Text, function.op, arguments...)
}

// MarkVariable notes what a diff takes as its variable, or the list of which that is an element.
func MarkVariable(e *Expr) {
	whole := e
	for whole.Form == Index {
		whole = whole.Operands[0]
	}
	if whole.Form != Local || whole.Binding.Role != Variable && whole.Binding.Role != Parameter {
		e.Fail("the second argument of 'diff' must be a variable, or a parameter of the definition")
	}
	whole.Binding.Differentiated = true
}

func (p *parser) arguments(name Token, arity int, variadic bool) (arguments []*Expr) {
	if arity == 0 {
		return nil
	}
	if p.next.Kind == Superscript || p.at("^") {
		p.next.Fail("a power of a function goes after its argument: %s(x)^2", name.Text)
	}
	if !p.at("(") {
		name.Fail("'%s' is a function; give its arguments in parentheses", name.Text)
	}
	p.take()
	p.commaSeparated(func() { arguments = append(arguments, p.expression()) })
	p.expect(")")
	switch count := len(arguments); {
	case variadic && count == 1 && arguments[0].Sort == List:
		arguments[0].Fail("'%s' needs a number, but this is a list; for a list r, write %[1]s(i in 1..len(r): r[i])",
			name.Text)
	case variadic && count < arity:
		name.Fail("'%s' takes at least %d arguments, not %d", name.Text, arity, count)
	case !variadic && count > arity:
		fault := name.Fault("'%s' takes %d argument(s), not %d", name.Text, arity, count)
		p.stop(fault, Stop{Reason: TooManyArguments, Found: p.last})
	case !variadic && count < arity:
		name.Fail("'%s' takes %d arguments, not %d", name.Text, arity, count)
	}
	return arguments
}

func (p *parser) number(at Place, text string) *Expr {
	value := valueOf(at, text)
	p.spend(Cost{literalBits: value.Num().BitLen() + value.Denom().BitLen()}, at)
	return p.node(at, Expr{Form: Literal, Sort: Number, Value: value})
}

func valueOf(at Place, text string) *big.Rat {
	if whole, err := strconv.ParseUint(text, 10, 31); err == nil && len(text) <= maxDigits {
		return new(big.Rat).SetUint64(whole) // most are, and this is several times as quick
	}
	text = strings.ReplaceAll(strings.ToLower(text), "−", "-")
	digits, power, scaled := strings.Cut(text, "e")
	if n, err := strconv.Atoi(power); scaled && (err != nil || n > maxDecimalPower || n < -maxDecimalPower) {
		at.Fail("this number's exponent is beyond the limit of ±%d", maxDecimalPower)
	}
	if len(digits) > maxDigits {
		at.Fail("this number is longer than the limit of %d digits", maxDigits)
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		at.Fail("'%s' is not a number", text)
	}
	return value
}
