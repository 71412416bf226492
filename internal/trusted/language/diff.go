package language

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// To differentiate by a parameter, a placeholder variable stands for it until the derivative is made.
// The argument then takes its place.
//
// The placeholder belongs inside that diff alone. Formats 1 and 2 have it in the whole body of the definition,
// which is what variesWholeBody asks for. The values are the same, unless the placeholder makes an exponent look
// variable that is a constant: the power is then read as a real one, which has no value for a negative base.
// That sets misreadPower. Where the real power has a value it is the right one, so a proof of it stays a proof.

// diff expands diff(f, by).
func (x *Expander) diff(e *syntax.Expr, f *Frame) *expr.Node {
	function, by := e.Operands[0], e.Operands[1]
	var varied []*syntax.Binding
	if by.Binding.Role == syntax.Parameter && !slices.Contains(f.varied, by.Binding) {
		varied = []*syntax.Binding{by.Binding}
	}
	n := x.varying(varied, f, e.Place, func(f *Frame) *expr.Node {
		value := x.Operand(function, f, syntax.Number, "'diff'")
		x.refuseDiffOfArgument(function, by.Binding)
		x.spendOnRewriting()
		return x.Graph.Diff(value, x.local(by.Binding, f).N)
	})
	x.limitDerivative(n, e.Place)
	x.noteWritten(n, e)
	return n
}

// spendOnRewriting charges for a walk that may pass through the whole graph, and is quicker than expanding that.
func (x *Expander) spendOnRewriting() { x.Spend(x.Graph.Size() / 4) }

// builder makes a node from the values in a frame.
type builder func(*Frame) *expr.Node

// varying makes a node in a frame where placeholders stand for some parameters, and then puts in their values.
func (x *Expander) varying(parameters []*syntax.Binding, f *Frame, at syntax.Place, build builder) *expr.Node {
	if len(parameters) == 0 {
		return build(f)
	}
	inner := &Frame{item: f.item, values: slices.Clone(f.values), varied: slices.Concat(f.varied, parameters)}
	for _, b := range f.item.Bindings {
		if b.Role == syntax.Let {
			inner.values[b.Slot] = nil // it may depend on those parameters
		}
	}
	arguments := map[int]*expr.Node{}
	for _, b := range parameters {
		v := x.placeholder(at)
		inner.values[b.Slot], arguments[v] = x.Graph.Var(v), f.values[b.Slot]
	}
	n := build(inner)
	x.placeholders -= len(parameters)
	x.spendOnRewriting()
	x.misreadPower = x.misreadPower || x.variesWholeBody && makesExponentConstant(n, arguments)
	return x.Graph.Substitute(n, arguments)
}

// makesExponentConstant reports whether putting in the arguments leaves a real power with a constant exponent
// that was not constant before.
func makesExponentConstant(n *expr.Node, arguments map[int]*expr.Node) (found bool) {
	becomesConstant := func(exponent *expr.Node) bool {
		for v := range exponent.Vars.All {
			if argument := arguments[v]; argument == nil || argument.Vars != 0 {
				return false
			}
		}
		return exponent.Vars != 0
	}
	n.Walk(func(part *expr.Node) bool {
		found = found || part.Op == expr.RealPow && becomesConstant(part.B)
		return !found && part.Vars != 0
	})
	return found
}

// refuseDiffOfArgument fails for diff(f, x) in a definition, where f is written
// with other parameters but without x. That derivative is 0 whatever the caller
// passes for them, which is never what a caller who passes exp(x) means.
func (x *Expander) refuseDiffOfArgument(function *syntax.Expr, by *syntax.Binding) {
	if by.Role != syntax.Parameter {
		return
	}
	var other *syntax.Binding
	seen := map[*syntax.Expr]bool{}
	pending := []*syntax.Expr{function}
	for len(pending) > 0 {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[e] {
			continue
		}
		seen[e] = true
		x.Spend(1)
		switch {
		case e.Form != syntax.Local:
			pending = append(pending, e.Operands...)
		case e.Binding == by:
			return
		case e.Binding.Role == syntax.Let:
			pending = append(pending, e.Binding.Value)
		case e.Binding.Role == syntax.Parameter:
			other = e.Binding
		}
	}
	if other != nil {
		function.Fail("'%s' does not depend on '%s' inside the definition, so this derivative would be 0 whatever "+
			"is passed for it; write the diff where the expression is written out", other.Name.Text, by.Name.Text)
	}
}
