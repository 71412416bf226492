package language

import (
	"github.com/tricover/tricover/internal/trusted/expr"
)

// call expands a definition, once for each list of arguments.
func (x *expander) call(s *syntax, arguments []*expr.Node) *expr.Node {
	id := x.calls.of(s.item, arguments)
	for len(x.results) <= int(id) {
		x.results = append(x.results, nil)
	}
	n := x.results[id]
	if n == nil {
		n = x.inside(s, s.item, arguments, func(frame []*expr.Node) *expr.Node { return x.expression(s.item.result, frame) })
		x.results[id] = n
	}
	if n.IsTruth() {
		x.Names[n] = s.item.name
	}
	return n
}

// inside makes a node from the bindings of an item, for the arguments of the call s.
// A parameter that diff takes as its variable is one until the derivative is made.
func (x *expander) inside(s *syntax, it *item, arguments []*expr.Node, body func(frame []*expr.Node) *expr.Node) *expr.Node {
	frame, pending := make([]*expr.Node, len(it.bindings)), map[int]*expr.Node{}
	for i, b := range it.bindings {
		switch {
		case b.value != nil:
			frame[i] = x.expression(b.value, frame)
		case b.differentiated:
			s.operands[i].require(sortOf(arguments[i]), number, "'diff'")
			v := expr.MaxVariables + x.placeholders
			if x.placeholders++; v >= expr.VarSetSize {
				s.fail("more than the limit of %d parameters are being differentiated by at once", expr.VarSetSize-expr.MaxVariables)
			}
			frame[i], pending[v] = x.Graph.Var(v), arguments[i]
		default:
			frame[i] = arguments[i]
		}
	}
	n := body(frame)
	if len(pending) > 0 && n != nil {
		x.spend(x.Graph.Size() / 4)
		n = x.Graph.Substitute(n, pending)
	}
	x.placeholders -= len(pending)
	return n
}
