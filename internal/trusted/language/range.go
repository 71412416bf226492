package language

import (
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// rangeOf expands the ends of a range, and asks nothing of them.
func (x *Expander) rangeOf(b *syntax.Binding, f *Frame) expr.Variable {
	return expr.Variable{
		Name: b.Name.Text,
		Lo:   x.Operand(b.Lo, f, syntax.Number, "a range"), LoText: b.Lo.OneLine(), LoOpen: b.LoOpen,
		Hi: x.Operand(b.Hi, f, syntax.Number, "a range"), HiText: b.Hi.OneLine(), HiOpen: b.HiOpen,
	}
}

// variable expands a variable of the statement. The ends of its range must be shown to be in order.
func (x *Expander) variable(b *syntax.Binding, f *Frame) expr.Variable {
	if b.Lo == nil { // of an expression that stands alone
		return expr.Variable{Name: b.Name.Text}
	}
	v, ordered := x.constantRange(b, f)
	if !ordered {
		b.Lo.Fail("cannot tell which end of the range of '%s' is the lower", v.Name)
	}
	return v
}

// constantRange expands a range whose ends are defined constants. It fails if that is shown to be empty,
// and reports whether the order of the ends is known.
func (x *Expander) constantRange(b *syntax.Binding, f *Frame) (_ expr.Variable, ordered bool) {
	v := x.rangeOf(b, f)
	e := exact.At(x.ctx, nil)
	defer e.Close()
	requireConstant := func(written *syntax.Expr, end *expr.Node) {
		x.refuseExistsIn(end)
		switch {
		case end.Vars != 0:
			written.Fail("the ends of the range of '%s' must be constants; relate variables with 'assume'", v.Name)
		case end.Op != expr.Inf && e.Status(end) != exact.Defined:
			written.Fail("this end of the range of '%s' is undefined, or cannot be shown to be defined", v.Name)
		}
	}
	requireConstant(b.Lo, v.Lo)
	requireConstant(b.Hi, v.Hi)
	v.Low, v.High = e.Bounds(v.Lo), e.Bounds(v.Hi)
	if v.Lo.Op == expr.Inf || v.Hi.Op == expr.Inf {
		return v, true // the parser has seen to it that each infinity is on its own side
	}
	sign, ordered := e.Compare(v.Lo, v.Hi)
	switch {
	case ordered && sign > 0:
		b.Lo.Fail("the range of '%s' is reversed: %s is greater than %s", v.Name, v.LoText, v.HiText)
	case ordered && sign == 0 && (v.LoOpen || v.HiOpen):
		b.Lo.Fail("the range of '%s' is empty: its ends are equal, and one is left out", v.Name)
	}
	return v, ordered
}

// AssumeOpenEnds adds an assumption for each finite end that the range of a claim's variable leaves out.
func (x *Expander) AssumeOpenEnds(claim *syntax.Item, f *Frame) {
	for _, b := range claim.Bindings {
		if b.Role != syntax.Variable {
			continue
		}
		node := f.values[b.Slot]
		v := x.Variables[node.N]
		assume := func(less, greater *expr.Node, text string) {
			n := x.Graph.Binary(expr.Less, less, greater)
			if _, known := x.Origins[n]; !known {
				x.Origins[n] = expr.Origin{File: claim.File.Spelled, Line: b.Name.Line(), Text: text}
			}
			x.Assumptions = append(x.Assumptions, n)
		}
		if v.LoOpen && v.Lo.Op != expr.Inf {
			assume(v.Lo, node, v.Name+" > "+v.LoText)
		}
		if v.HiOpen && v.Hi.Op != expr.Inf {
			assume(node, v.Hi, v.Name+" < "+v.HiText)
		}
	}
}
