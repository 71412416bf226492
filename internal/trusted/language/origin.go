package language

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// Where a node was written is for messages. No verdict rests on it.

func writtenAt(written []*syntax.Expr, n *expr.Node) *syntax.Expr {
	if n.ID < 0 || int(n.ID) >= len(written) {
		return nil
	}
	return written[n.ID]
}

// noteWritten keeps the first place of a node.
func (x *Expander) noteWritten(n *expr.Node, e *syntax.Expr) {
	x.written = withRoomFor(x.written, int(n.ID))
	if x.written[n.ID] == nil {
		x.written[n.ID] = e
	}
}

// noteOrigin also keeps the first text of a comparison. That of "a != b" belongs to the negation.
// The equation inside has it too, to describe its gap, unless it is also written as "a == b".
func (x *Expander) noteOrigin(n *expr.Node, e *syntax.Expr) {
	first := writtenAt(x.written, n)
	if first != nil && first.Spelling == syntax.Unequal && e.Op == expr.Equal && e.Spelling != syntax.Unequal {
		x.written[n.ID] = nil
		delete(x.Origins, n)
	}
	x.noteWritten(n, e)
	if !e.Op.IsComparison() && e.Spelling != syntax.Unequal {
		return
	}
	if _, known := x.Origins[n]; !known {
		x.Origins[n] = originOf(e)
	}
}

func originOf(e *syntax.Expr) expr.Origin {
	const longest = 400 // bytes of source
	text := "a long comparison"
	if e.End-e.Start <= longest {
		text = e.OneLine()
	}
	return expr.Origin{File: e.File.Spelled, Line: e.Line(), Text: text + e.Pass.Text()}
}
