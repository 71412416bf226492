package validity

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
	if n.Op != expr.Less && n.Op != expr.LessEq || n.Vars.Len() > maxCornerVariables {
		return false
	}
	if !isConvex(n.A, true, maxConvexDepth) || !isConvex(n.B, false, maxConvexDepth) {
		return false
	}
	corners := [][]*expr.Node{make([]*expr.Node, len(box))}
	for v := range n.Vars.All {
		if v >= len(box) || box[v].Lo.Op == expr.Inf || box[v].Hi.Op == expr.Inf {
			return false
		}
		for _, corner := range corners {
			opposite := append([]*expr.Node(nil), corner...)
			corner[v], opposite[v] = box[v].Lo, box[v].Hi
			corners = append(corners, opposite)
		}
	}
	for _, corner := range corners {
		if !holdsAt(ctx, n, corner) {
			return false
		}
	}
	return true
}

func holdsAt(ctx context.Context, n *expr.Node, point []*expr.Node) bool {
	at := exact.At(ctx, point)
	defer at.Close()
	return at.Truth(n) == exact.True
}

// isConvex reports whether n is plainly convex, or if up is false, concave.
func isConvex(n *expr.Node, up bool, depth int) bool {
	left := depth - 1
	switch {
	case n.Vars == 0 || n.Op == expr.Var:
		return true
	case depth == 0:
		return false
	case n.Op == expr.Add, n.Op == expr.Max && up, n.Op == expr.Min && !up:
		return isConvex(n.A, up, left) && isConvex(n.B, up, left)
	case n.Op == expr.Sub:
		return isConvex(n.A, up, left) && isConvex(n.B, !up, left)
	case (n.Op == expr.Mul || n.Op == expr.Div) && n.B.Vars == 0:
		// If it is affine, the sign of the factor is no matter.
		return isConvex(n.A, true, left) && isConvex(n.A, false, left)
	}
	return false
}
