package mp

import (
	"math"
	"math/big"
)

// height bounds an algebraic number written as U/L, with U and L algebraic
// integers: no conjugate of U exceeds 2^u, and none of L exceeds 2^l. Both are
// whole numbers, exact as doubles until they are far past any use.
type height struct{ u, l float64 }

// maxAngleDenominator keeps the degree of the cosines' field in check.
const maxAngleDenominator = 1 << 16

// separation returns a gap such that x = 0 or |x| ≥ 2^−gap, or +∞ if it knows
// none; the number of nodes in x; and whether x is evidently algebraic.
//
// This is the bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt. If U is
// not zero, the product of its D conjugates is a non-zero integer, so
// |U| ≥ 2^(−u(D−1)) and |x| ≥ 2^(−u(D−1)−l). An n-th root multiplies D by at most n,
// and the cosines of multiples of π/N lie in a field of degree φ(2N)/2.
func separation(x *Real) (gap float64, size int, algebraic bool) {
	heights := map[*Real]height{}
	algebraic, moderate, degree, angles := true, true, 1.0, big.NewInt(1)
	var visit func(*Real) height
	visit = func(x *Real) height {
		h, known := heights[x]
		if known || x == nil {
			return h
		}
		a, b := visit(x.a), visit(x.b)
		switch {
		case x.Rat() != nil:
			h = height{float64(x.rational.Num().BitLen()), float64(x.rational.Denom().BitLen())}
		case x.op == OpCosPi:
			// 2·cos is a sum of two roots of unity.
			h = height{1, 1}
			den := x.turns.Denom()
			angles.Mul(angles, new(big.Int).Quo(den, new(big.Int).GCD(nil, nil, angles, den)))
		case x.op == OpAdd:
			h = height{max(a.u+b.l, a.l+b.u) + 1, a.l + b.l}
		case x.op == OpMul:
			h = height{a.u + b.u, a.l + b.l}
		case x.op == OpDiv:
			h = height{a.u + b.l, a.l + b.u}
		case x.op == OpSqrt || x.op == OpRoot:
			// The n-th root of U/L is that of U·L^(n−1), over L.
			n := float64(max(x.degree, 2))
			h = height{math.Floor((a.u + (n-1)*a.l + n - 1) / n), a.l}
			degree *= n
		default:
			algebraic = false
		}
		moderate = moderate && max(h.u, h.l) < 1<<45
		heights[x] = h
		return h
	}
	h := visit(x)
	if !algebraic || !moderate || math.IsInf(degree, 0) || angles.Cmp(big.NewInt(maxAngleDenominator)) > 0 {
		return math.Inf(1), len(heights), algebraic
	}
	degree *= float64(max(1, totient(2*int(angles.Int64()))/2))
	return float64(h.u*(degree-1)) + h.l, len(heights), algebraic
}

func totient(n int) int {
	count := n
	for p := 2; n > 1; p++ {
		if n%p == 0 {
			count -= count / p
		}
		for n%p == 0 {
			n /= p
		}
	}
	return count
}
