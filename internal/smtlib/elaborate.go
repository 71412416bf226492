package smtlib

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/smtlib/term"
)

// elaborator gives one expression its meaning.
type elaborator struct {
	*session
	// bound holds the values of the names that "let" and a definition's parameters bind, the innermost last.
	bound map[string][]*term.Term
	// labels are the names that :named gives. They take effect if the whole command does.
	labels []*symbol
	// parameters are those of the definition that is being read.
	parameters []*term.Term
}

func (s *session) elaborator() *elaborator {
	return &elaborator{session: s, bound: map[string][]*term.Term{}}
}

func (x *elaborator) termOfSort(e *sexpr, wanted sort) (*term.Term, error) {
	t, err := x.term(e)
	if err == nil && sortOf(t) != wanted {
		return nil, malformed(e, "%s is %s, where %s is needed", brief(e), sortOf(t), wanted)
	}
	return t, err
}

func (x *elaborator) term(e *sexpr) (*term.Term, error) {
	switch {
	case e.form == stringLiteral:
		return nil, unsupported(e, "strings are not supported: %s", brief(e))
	case e.form != list:
		return x.apply(e, nil)
	case len(e.items) == 0:
		return nil, malformed(e, "() is not a term")
	}
	head, rest := e.items[0], e.items[1:]
	switch {
	case head.is("let"):
		return x.let(e)
	case head.is("!"):
		return x.annotated(e)
	case head.is("as") && len(rest) == 2:
		wanted, err := x.sort(rest[1])
		if err != nil {
			return nil, err
		}
		return x.termOfSort(rest[0], wanted)
	case head.is("_"):
		return nil, refuseCompound(e, "identifier")
	case head.form == list:
		return nil, refuseCompound(head, "function")
	case head.is("forall") || head.is("exists") || head.is("match"):
		return nil, refuseTheory(head)
	case len(rest) == 0 && !head.is("and") && !head.is("or"):
		return nil, unsupported(e, "%s has no arguments; write it without brackets", brief(e))
	}
	return x.apply(head, rest)
}

// refuseCompound names the theory of an expression such as (_ BitVec 8) or (Array Int Real).
func refuseCompound(e *sexpr, what string) error {
	for _, item := range e.items {
		if err := refuseTheory(item); err != nil {
			return err
		}
	}
	return unsupported(e, "unknown %s %s", what, brief(e))
}

// apply returns a function of its operands, or the value of a name or a number that has none.
func (x *elaborator) apply(head *sexpr, operands []*sexpr) (*term.Term, error) {
	values, defined := x.bound[head.text], x.lookUp(head.text)
	o, isBuiltIn := builtIn(head.text)
	switch {
	case !head.isSymbol():
		return x.undeclared(head, operands)
	case len(values) > 0 && len(operands) > 0:
		return nil, malformed(head, "%s takes no arguments", brief(head))
	case len(values) > 0:
		return values[len(values)-1], nil
	case defined != nil:
		return x.call(head, defined, operands)
	case head.text == "ite":
		return x.ite(head, operands)
	case !isBuiltIn:
		return x.undeclared(head, operands)
	case len(operands) < o.least || len(operands) > o.most:
		return nil, unsupported(head, "%s cannot take %d arguments", head.text, len(operands))
	}
	args, err := x.terms(operands, o.takes)
	if err != nil {
		return nil, err
	}
	return o.apply(x.store, args), nil
}

func (x *elaborator) terms(operands []*sexpr, wanted sort) (args []*term.Term, err error) {
	args = make([]*term.Term, len(operands))
	for i, operand := range operands {
		if wanted == sameSort {
			args[i], err = x.term(operand)
		} else {
			args[i], err = x.termOfSort(operand, wanted)
		}
		if err != nil {
			return nil, err
		}
		wanted = sortOf(args[i])
	}
	return args, nil
}

func (x *elaborator) ite(head *sexpr, operands []*sexpr) (*term.Term, error) {
	if len(operands) != 3 {
		return nil, malformed(head, "ite takes 3 arguments")
	}
	condition, err := x.termOfSort(operands[0], boolSort)
	if err != nil {
		return nil, err
	}
	branches, err := x.terms(operands[1:], sameSort)
	if err != nil {
		return nil, err
	}
	return x.store.If(condition, branches[0], branches[1]), nil
}

// numeral has the standard's numbers, and dReal's with a sign or an exponent.
var numeral = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// maxDigits and maxExponentDigits keep a number quick to read.
const maxDigits, maxExponentDigits = 10_000, 4

// undeclared returns the value of a number, and an error for anything else.
func (x *elaborator) undeclared(e *sexpr, operands []*sexpr) (*term.Term, error) {
	if parts := numeral.FindStringSubmatch(e.text); parts != nil && e.form == word && len(operands) == 0 {
		if len(parts[1]) > maxDigits || len(strings.TrimLeft(parts[2], "eE+-0")) > maxExponentDigits {
			return nil, unsupported(e, "beyond the limit of %d digits in a number: %s", maxDigits, brief(e))
		}
		if value, isNumber := new(big.Rat).SetString(e.text); isNumber {
			return x.store.Number(value), nil
		}
	}
	switch err := refuseTheory(e); {
	case err != nil:
		return nil, err
	case len(operands) > 0:
		return nil, unsupported(e, "unknown function %s", brief(e))
	case !e.isSymbol():
		return nil, unsupported(e, "%s is not a term", brief(e))
	case x.isIncomplete(): // a command that was refused may have declared it
		return nil, unsupported(e, "unknown constant %s", brief(e))
	}
	return nil, malformed(e, "unknown constant %s", brief(e))
}

func (x *elaborator) call(head *sexpr, f *symbol, operands []*sexpr) (*term.Term, error) {
	switch {
	case f.refusal != nil:
		return nil, unsupported(head, "%s cannot be used, since %s", brief(head), f.refusal.message)
	case len(operands) != len(f.parameters):
		return nil, malformed(head, "%s takes %d arguments, not %d", brief(head), len(f.parameters), len(operands))
	case len(operands) == 0:
		return f.value, nil
	}
	arguments := map[*term.Term]*term.Term{}
	for i, parameter := range f.parameters {
		argument, err := x.termOfSort(operands[i], sortOf(parameter))
		if err != nil {
			return nil, err
		}
		arguments[parameter] = argument
		if argument.IsFormula() {
			arguments[x.store.Not(parameter)] = x.store.Not(argument)
		}
	}
	return x.store.Substitution(arguments).Of(f.value), nil
}

// pairs returns the items of a list such as ((x 1) (y 2)), each of which starts with a different symbol.
func pairs(e *sexpr) ([]*sexpr, error) {
	if e.form != list {
		return nil, malformed(e, "a list of pairs is needed, not %s", brief(e))
	}
	seen := map[string]bool{}
	for _, pair := range e.items {
		switch {
		case len(pair.items) != 2 || !pair.items[0].isSymbol():
			return nil, malformed(pair, "a name and one more thing are needed, not %s", brief(pair))
		case seen[pair.items[0].text]:
			return nil, malformed(pair, "%s is bound twice", brief(pair.items[0]))
		}
		seen[pair.items[0].text] = true
	}
	return e.items, nil
}

// let binds all its names at once, so that no value sees another of them.
func (x *elaborator) let(e *sexpr) (*term.Term, error) {
	if len(e.items) != 3 {
		return nil, malformed(e, "let takes a list of bindings and a term")
	}
	bindings, err := pairs(e.items[1])
	if err != nil {
		return nil, err
	}
	values := make([]*term.Term, len(bindings))
	for i, binding := range bindings {
		if values[i], err = x.term(binding.items[1]); err != nil {
			return nil, err
		}
	}
	return x.within(bindings, values, e.items[2])
}

// within returns the meaning of a body in which the names of some pairs have these values.
func (x *elaborator) within(bindings []*sexpr, values []*term.Term, body *sexpr) (*term.Term, error) {
	for i, binding := range bindings {
		name := binding.items[0].text
		x.bound[name] = append(x.bound[name], values[i])
	}
	t, err := x.term(body)
	for _, binding := range bindings {
		name := binding.items[0].text
		x.bound[name] = x.bound[name][:len(x.bound[name])-1]
	}
	return t, err
}

// annotated returns the term in (! term :attribute value ...). Only :named means anything.
func (x *elaborator) annotated(e *sexpr) (*term.Term, error) {
	if len(e.items) < 3 || !e.items[2].isKeyword() {
		return nil, malformed(e, "! takes a term and attributes")
	}
	t, err := x.term(e.items[1])
	if err != nil {
		return nil, err
	}
	for i, item := range e.items {
		if !item.is(":named") {
			continue
		}
		if i+1 == len(e.items) {
			return nil, malformed(item, ":named takes a name")
		}
		if err := x.label(e.items[i+1], t); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (x *elaborator) label(name *sexpr, t *term.Term) error {
	switch err := x.checkNew(name); {
	case err != nil:
		return err
	case x.lookUp(name.text) != nil:
		return malformed(name, "%s is already declared", brief(name))
	case len(x.parameters) > 0:
		return unsupported(name, ":named is not supported in a definition with parameters")
	}
	x.labels = append(x.labels, &symbol{name: name, value: t, role: label})
	return nil
}

// lookUp returns nil for a name that neither the script nor this command has given a meaning.
func (x *elaborator) lookUp(name string) *symbol {
	if i := slices.IndexFunc(x.labels, func(l *symbol) bool { return l.name.text == name }); i >= 0 {
		return x.labels[i]
	}
	return x.symbols[name]
}

// commit makes the labels last beyond the command.
func (x *elaborator) commit() {
	for _, l := range x.labels {
		x.define(l)
	}
}
