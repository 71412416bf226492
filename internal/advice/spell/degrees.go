package spell

import "github.com/tricover/tricover/internal/trusted/expr"

// InDegrees reports whether an end of the variable's range is an angle that was
// written in degrees, there or in a param. Answers about it should be in degrees too.
func InDegrees(v expr.Variable) bool {
	return isInDegrees(v.Lo, maxAngleDepth) || isInDegrees(v.Hi, maxAngleDepth)
}

// maxAngleDepth is more operations than anyone puts around an angle, and keeps the walk of a shared graph short.
const maxAngleDepth = 8

func isInDegrees(n *expr.Node, depth int) bool {
	if depth == 0 {
		return false
	}
	switch n.Op {
	case expr.Div:
		if n.A.Op == expr.Pi {
			return n.B.Is(180)
		}
		return isInDegrees(n.A, depth-1)
	case expr.Neg:
		return isInDegrees(n.A, depth-1)
	case expr.Add, expr.Sub, expr.Mul, expr.Min, expr.Max:
		return isInDegrees(n.A, depth-1) || isInDegrees(n.B, depth-1)
	}
	return false
}
