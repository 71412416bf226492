// Package spell writes numbers as the author of a claim would.
package spell

import (
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Constant writes a constant number in the language. It gives "" if operations are
// nested deeper than depth, or if one of them is not arithmetic or a function.
func Constant(n *expr.Node, depth int) string {
	row := n.Op.Operation()
	switch {
	case n.Op == expr.Const:
		return n.Rat.RatString()
	case n.Op == expr.Pi:
		return row.Name
	case depth == 0 || row.Notation == expr.Internal || row.Arity > 2 || n.IsTruth():
		return ""
	}
	var operands []string
	for i, operand := range []*expr.Node{n.A, n.B}[:row.Arity] {
		text := Constant(operand, depth-1)
		if text == "" {
			return ""
		}
		// A fraction or a negative number is no single term.
		needsOneTerm := n.Op == expr.Pow || n.Op == expr.RealPow || n.Op == expr.Div && i == 1
		if needsOneTerm && operand.Op == expr.Const && strings.ContainsAny(text, "/-") {
			text = "(" + text + ")"
		}
		operands = append(operands, text)
	}
	switch {
	case row.Notation != expr.Symbol:
		return row.Name + "(" + strings.Join(operands, ", ") + ")"
	case n.Op == expr.Neg:
		return "(-" + operands[0] + ")"
	case n.Op == expr.Pow:
		return "(" + operands[0] + "^" + strconv.Itoa(n.N) + ")"
	}
	return "(" + strings.Join(operands, " "+row.Name+" ") + ")"
}
