package findseries

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// textOf writes steps as a certificate has them, for [series.Parse] to read.
func textOf(steps []series.Step) string {
	parts := make([]string, len(steps))
	for i, step := range steps {
		parts[i] = textOfStep(step)
	}
	return strings.Join(parts, "; ")
}

func textOfStep(s series.Step) string {
	switch s.Kind {
	case series.Holds:
		text := fmt.Sprintf("%v %d %d %d", s.Kind, s.Bits, s.Exact, s.Order)
		for v := range s.Expand.All {
			text += fmt.Sprintf(" x%d", v)
		}
		return text
	case series.Invert:
		return fmt.Sprintf("%v x%d", s.Kind, s.Var)
	case series.Ratio, series.Sort:
		return fmt.Sprintf("%v x%d x%d", s.Kind, s.Var, s.Other)
	}
	return fmt.Sprintf("%v x%d %s", s.Kind, s.Var, spell(s.At))
}

// spell writes an expression that holds only rationals, variables and the operators of a step.
func spell(n *expr.Node) string {
	switch {
	case n == series.Low:
		return "lo"
	case n == series.High:
		return "hi"
	case n.Op == expr.Const:
		return n.Rat.RatString()
	case n.Op == expr.Var:
		return fmt.Sprintf("x%d", n.N)
	}
	i := slices.IndexFunc(series.Operators, func(o series.Operator) bool { return o.Op == n.Op })
	operator := series.Operators[i]
	text := operator.Word
	for _, operand := range []*expr.Node{n.A, n.B}[:operator.Operands] {
		text += " " + spell(operand)
	}
	return text
}

// spellable returns an expression in the operators of a step, or nil.
func spellable(n *expr.Node) *expr.Node { return respell(n, maxSpelledDepth) }

// maxSpelledDepth keeps a step's text short.
const maxSpelledDepth = 6

func respell(n *expr.Node, depth int) *expr.Node {
	if n.Op == expr.Const || n.Op == expr.Pi || n.Op == expr.Var {
		return n
	}
	if depth == 0 || n.A == nil {
		return nil
	}
	a := respell(n.A, depth-1)
	switch {
	case a == nil:
	case n.Op == expr.Neg:
		return series.Binary(expr.Sub, whole(0), a)
	case n.Op == expr.Pow && n.N == 2:
		return series.Binary(expr.Mul, a, a)
	case n.Op == expr.Sqrt || n.Op == expr.Exp || n.Op == expr.Log:
		return series.Unary(n.Op, a)
	case n.Op == expr.Add || n.Op == expr.Sub || n.Op == expr.Mul || n.Op == expr.Div:
		if b := respell(n.B, depth-1); b != nil {
			return series.Binary(n.Op, a, b)
		}
	}
	return nil
}
