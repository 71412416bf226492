package language

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// call expands a definition, once for each list of arguments.
func (x *Expander) call(e *syntax.Expr, f *Frame) *expr.Node {
	arguments := x.Arguments(e, f)
	id := x.CallID(e.Item, arguments)
	x.results = withRoomFor(x.results, int(id))
	n := x.results[id]
	if n == nil {
		n = x.body(e, arguments)
		x.results[id] = n
	}
	if n.IsTruth() {
		x.Names[n] = e.Item.Name
	}
	return n
}

// Arguments expands the operands of a call.
func (x *Expander) Arguments(call *syntax.Expr, f *Frame) []*expr.Node {
	arguments := make([]*expr.Node, len(call.Operands))
	for i, operand := range call.Operands {
		arguments[i] = x.Node(operand, f)
		if call.Item.Bindings[i].Differentiated {
			operand.Require(sortOf(arguments[i]), syntax.Number, "'diff'")
		}
	}
	return arguments
}

// Enter returns the frame of a definition for some arguments.
func Enter(definition *syntax.Item, arguments []*expr.Node) *Frame {
	f := newFrame(definition)
	copy(f.values, arguments)
	return f
}

// body expands every let, so that a fault is found also in one that is not used, and then the result.
func (x *Expander) body(call *syntax.Expr, arguments []*expr.Node) *expr.Node {
	def := call.Item
	var varied []*syntax.Binding
	for _, parameter := range def.Bindings[:def.Parameters] {
		if x.variesWholeBody && parameter.Differentiated {
			varied = append(varied, parameter)
		}
	}
	return x.varying(varied, Enter(def, arguments), call.Place, func(f *Frame) *expr.Node {
		for _, b := range def.Bindings {
			if b.Role == syntax.Let {
				x.local(b, f)
			}
		}
		return x.Node(def.Result, f)
	})
}
