package expr

import (
	"slices"
	"strconv"
	"strings"
)

// Spell writes a constant number in the language. It gives "" if operations are
// nested deeper than depth, or if one of them is not arithmetic or a function.
func Spell(n *Node, depth int) string {
	row := n.Op.Operation()
	switch {
	case n.Op == Const:
		return n.Rat.RatString()
	case n.Op == Pi:
		return row.Name
	case depth == 0 || row.Notation == Internal || row.Arity > 2 || n.IsTruth():
		return ""
	}
	var operands []string
	for i, operand := range []*Node{n.A, n.B}[:row.Arity] {
		text := Spell(operand, depth-1)
		// A fraction or a negative number is no single term.
		if tight := n.Op == Pow || n.Op == RealPow || n.Op == Div && i == 1; tight && operand.Op == Const && strings.ContainsAny(text, "/-") {
			text = "(" + text + ")"
		}
		operands = append(operands, text)
	}
	switch {
	case slices.Contains(operands, ""):
		return ""
	case row.Notation != Symbol:
		return row.Name + "(" + strings.Join(operands, ", ") + ")"
	case n.Op == Neg:
		return "(-" + operands[0] + ")"
	case n.Op == Pow:
		return "(" + operands[0] + "^" + strconv.Itoa(n.N) + ")"
	}
	return "(" + strings.Join(operands, " "+row.Name+" ") + ")"
}
