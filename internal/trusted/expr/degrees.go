package expr

import "math/big"

// InDegrees reports whether an end of the variable's range is an angle that was
// written in degrees, there or in a param. Answers about it should be in degrees too.
func (v Variable) InDegrees() bool {
	return isInDegrees(v.Lo, maxAngleDepth) || isInDegrees(v.Hi, maxAngleDepth)
}

// maxAngleDepth is more operations than anyone puts around an angle, and keeps the walk of a shared graph short.
const maxAngleDepth = 8

func isInDegrees(n *Node, depth int) bool {
	switch depth--; {
	case depth < 0:
		return false
	case n.Op == Div && n.A.Op == Pi && n.B.Op == Const:
		return n.B.Rat.Cmp(big.NewRat(180, 1)) == 0
	case n.Op == Div || n.Op == Neg:
		return isInDegrees(n.A, depth)
	case n.Op == Add || n.Op == Sub || n.Op == Mul || n.Op == Min || n.Op == Max:
		return isInDegrees(n.A, depth) || isInDegrees(n.B, depth)
	}
	return false
}
