package language

import (
	"encoding/binary"

	"github.com/tricover/tricover/internal/expr"
)

type callKey struct {
	item      *item
	arguments string
}

// call expands a definition, once for each list of arguments. A parameter
// that diff takes as its variable is one until the derivative is made.
func (x *expander) call(s *syntax, arguments []*expr.Node) *expr.Node {
	var ids []byte
	for _, argument := range arguments {
		ids = binary.LittleEndian.AppendUint32(ids, uint32(argument.ID))
	}
	key := callKey{s.item, string(ids)}
	n := x.calls[key]
	if n == nil {
		frame, pending := make([]*expr.Node, len(s.item.bindings)), map[int]*expr.Node{}
		for i, b := range s.item.bindings {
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
		n = x.expression(s.item.result, frame)
		if len(pending) > 0 {
			x.spend(x.Graph.Size() / 4)
			n = x.Graph.Substitute(n, pending)
			x.placeholders -= len(pending)
		}
		x.calls[key] = n
	}
	if n.IsTruth() {
		x.Names[n] = s.item.name
	}
	return n
}
