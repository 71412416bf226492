package enclose

import "github.com/tricover/tricover/internal/trusted/expr"

// MayJump reports whether some part of n can be discontinuous where it is defined.
func MayJump(n *expr.Node) (jumps bool) {
	n.Walk(func(part *expr.Node) bool {
		if part.Vars != 0 && (part.Op == expr.If || part.Op == expr.Diff || part.Op == expr.Atan2) {
			jumps = true
		}
		return !jumps && part.Vars != 0
	})
	return jumps
}
