package language

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// maxCornerVariables bounds the corners that are tried, and maxConvexDepth the work for an expression.
const maxCornerVariables, maxConvexDepth = 3, 8

// holdsOnBox reports whether a comparison is convex and holds at the corners of a
// box, and so on all of it. Most ranges are such, and need no search.
func holdsOnBox(ctx context.Context, n *expr.Node, box []expr.Variable) bool {
	if n.Op != expr.Less && n.Op != expr.LessEq || n.Vars>>len(box) != 0 || n.Vars.Len() > maxCornerVariables ||
		!isConvex(n.A, true, maxConvexDepth) || !isConvex(n.B, false, maxConvexDepth) {
		return false
	}
	for corner := range 1 << n.Vars.Len() {
		point := make([]*expr.Node, len(box))
		for v := range n.Vars.All {
			if point[v] = box[v].Lo; corner&1 == 1 {
				point[v] = box[v].Hi
			}
			if corner >>= 1; point[v].Infinite() != 0 {
				return false
			}
		}
		at := exact.At(ctx, point)
		holds := at.Truth(n) == exact.True
		if at.Close(); !holds {
			return false
		}
	}
	return true
}

// isConvex reports whether n is plainly convex, or if up is false, concave.
func isConvex(n *expr.Node, up bool, depth int) bool {
	switch depth--; {
	case n.Vars == 0 || n.Op == expr.Var:
		return true
	case depth < 0:
		return false
	case n.Op == expr.Add, n.Op == expr.Max && up, n.Op == expr.Min && !up:
		return isConvex(n.A, up, depth) && isConvex(n.B, up, depth)
	case n.Op == expr.Sub:
		return isConvex(n.A, up, depth) && isConvex(n.B, !up, depth)
	case (n.Op == expr.Mul || n.Op == expr.Div) && n.B.Vars == 0:
		return isConvex(n.A, true, depth) && isConvex(n.A, false, depth)
	}
	return false
}
