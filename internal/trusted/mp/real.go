package mp

import "math/big"

// Op is the outermost operation of a [Real].
type Op uint8

// The operations. Those without a comment apply to A, or to A and B.
const (
	OpLinear Op = iota // rational + turns·π
	OpCosPi            // cos(turns·π)
	OpAdd
	OpMul
	OpDiv
	OpSqrt
	OpRoot // of a positive number, and of a degree above 2
	OpCos
	OpSin
	OpAsin
	OpAtan
	OpExp
	OpLog
)

// Real is an exact real number: an expression, made by and for one [Calculator].
type Real struct {
	op              Op
	a, b            *Real
	rational, turns *big.Rat
	degree          int
}

// Form is how a [Real] is made. Do not change its fractions.
type Form struct {
	Op              Op
	A, B            *Real
	Rational, Turns *big.Rat
	Degree          int
}

// Form returns the parts of x.
func (x *Real) Form() Form { return Form{x.op, x.a, x.b, x.rational, x.turns, x.degree} }

// Rat returns x if it is evidently rational, and nil otherwise. Do not change it.
func (x *Real) Rat() *big.Rat {
	if x.op == OpLinear && x.turns.Sign() == 0 {
		return x.rational
	}
	return nil
}

// is reports whether x is evidently n.
func (x *Real) is(n int64) bool {
	r := x.Rat()
	return r != nil && r.IsInt() && r.Num().IsInt64() && r.Num().Int64() == n
}

// foldable reports whether sums and multiples of x are worked out at once. The limit
// keeps repeated squaring from growing a rational without end.
func (x *Real) foldable() bool {
	size := func(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() }
	return x.op == OpLinear && size(x.rational)+size(x.turns) < 1<<17
}
