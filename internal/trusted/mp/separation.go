package mp

import (
	"math"
	"math/big"
)

// height bounds an algebraic number written as U/L, with U and L algebraic
// integers: no conjugate of U exceeds 2^u, and none of L exceeds 2^l. Both are
// whole numbers, exact as doubles until they are far past any use.
type height struct{ u, l float64 }

// maxHeight keeps the arithmetic on heights exact.
const maxHeight = 1 << 45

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
	s := survey{heights: map[*Real]height{}, algebraic: true, rootDegrees: 1, angleDenominator: big.NewInt(1)}
	h := s.heightOf(x)
	size = len(s.heights)
	tooFine := s.angleDenominator.Cmp(big.NewInt(maxAngleDenominator)) > 0
	if !s.algebraic || s.tooHigh || tooFine || math.IsInf(s.rootDegrees, 0) {
		return math.Inf(1), size, s.algebraic
	}
	cosinesDegree := max(1, totient(2*int(s.angleDenominator.Int64()))/2)
	degree := s.rootDegrees * float64(cosinesDegree)
	return float64(h.u*(degree-1)) + h.l, size, true
}

// survey gathers what the bound needs from each node of an expression, once.
type survey struct {
	heights          map[*Real]height
	algebraic        bool     // all nodes so far are
	tooHigh          bool     // some height is above maxHeight
	rootDegrees      float64  // the product of the degrees of the roots
	angleDenominator *big.Int // the least N such that all angles are multiples of π/N
}

func (s *survey) heightOf(x *Real) height {
	h, known := s.heights[x]
	if known || x == nil {
		return h
	}
	h = s.combine(x, s.heightOf(x.a), s.heightOf(x.b))
	if max(h.u, h.l) >= maxHeight {
		s.tooHigh = true
	}
	s.heights[x] = h
	return h
}

// combine returns the height of x from those of its operands, which are U₁/L₁ and U₂/L₂.
func (s *survey) combine(x *Real, a, b height) height {
	if r := x.Rat(); r != nil {
		return height{float64(r.Num().BitLen()), float64(r.Denom().BitLen())}
	}
	switch x.op {
	case OpCosPi: // U = 2·cos is a sum of two roots of unity, and L = 2
		s.angleDenominator = leastCommonMultiple(s.angleDenominator, x.turns.Denom())
		return height{1, 1}
	case OpAdd: // (U₁L₂ + L₁U₂)/(L₁L₂)
		return height{max(a.u+b.l, a.l+b.u) + 1, a.l + b.l}
	case OpMul: // (U₁U₂)/(L₁L₂)
		return height{a.u + b.u, a.l + b.l}
	case OpDiv: // (U₁L₂)/(L₁U₂)
		return height{a.u + b.l, a.l + b.u}
	case OpSqrt, OpRoot: // the n-th root of U₁·L₁^(n−1), over L₁
		n := 2.0
		if x.op == OpRoot {
			n = float64(x.degree)
		}
		s.rootDegrees *= n
		radicand := a.u + (n-1)*a.l
		roundedUp := math.Floor((radicand + n - 1) / n)
		return height{roundedUp, a.l}
	}
	s.algebraic = false
	return height{}
}

func leastCommonMultiple(a, b *big.Int) *big.Int {
	product := new(big.Int).Mul(a, b)
	return product.Quo(product, new(big.Int).GCD(nil, nil, a, b))
}

// totient is Euler's φ(n) = n·Π (1 − 1/p), over the primes p that divide n.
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
