// Package wide rehearses the arguments of Argument.v, so that the export knows that Coq will accept them.
//
// Where doubles fail, Coq tries an argument again with floats of 192 bits. This package takes the same
// operations with 128 bits. Arithmetic rounds outward to the nearest float in both, so by induction each
// span here holds Coq's interval. Coq's elementary functions are not rounded as tightly, but their errors
// are far below the margin that is added here. Nothing in this package is believed.
package wide

import (
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

const precision mp.Precision = 128

// span holds the interval that Coq computes. Its zero value stands for one that may be undefined.
type span = mp.Span

var undefined span

func isDefined(x span) bool { return x.Lo != nil }

// signsOf returns the signs that the members of a defined span have.
func signsOf(x span) (s goal.Signs) {
	for sign := x.Lo.Sign(); sign <= x.Hi.Sign(); sign++ {
		s |= goal.Sign(sign)
	}
	return s
}

func shows(x span, s goal.Signs) bool { return isDefined(x) && signsOf(x).Within(s) }

func integer(n int64) span { return mp.Point(new(big.Float).SetInt64(n)) }

// rational rounds as Coq does: the numerator, the denominator, and then their quotient.
func rational(q *big.Rat) span {
	whole := func(n *big.Int) span { return precision.Rat(new(big.Rat).SetInt(n)) }
	return quotient(whole(q.Num()), whole(q.Denom()))
}

func negative(x span) span {
	if !isDefined(x) {
		return undefined
	}
	return x.Neg()
}

func sum(x, y span) span        { return binary(term.Add, x, y) }
func difference(x, y span) span { return binary(term.Sub, x, y) }
func product(x, y span) span    { return binary(term.Mul, x, y) }

func hull(x, y span) span {
	if !isDefined(x) || !isDefined(y) {
		return undefined
	}
	return x.Hull(y)
}

// meet passes over an operand that is undefined.
func meet(x, y span) span {
	switch {
	case !isDefined(x):
		return y
	case !isDefined(y):
		return x
	}
	return x.Meet(y)
}

func binary(op term.Op, x, y span) span {
	if !isDefined(x) || !isDefined(y) {
		return undefined
	}
	switch op {
	case term.Add:
		return precision.Add(x, y)
	case term.Sub:
		return precision.Add(x, y.Neg())
	case term.Mul:
		return precision.Mul(x, y)
	case term.Min:
		return span{Lo: mp.Lesser(x.Lo, y.Lo), Hi: mp.Lesser(x.Hi, y.Hi)}
	}
	return span{Lo: mp.Greater(x.Lo, y.Lo), Hi: mp.Greater(x.Hi, y.Hi)}
}

// quotient rounds once, so that x/x is exactly 1 at a point.
func quotient(x, y span) span {
	switch {
	case !isDefined(x) || !shows(y, goal.Negative|goal.Positive):
		return undefined
	case y.Lo.Sign() < 0:
		return quotient(x.Neg(), y.Neg())
	}
	// The nearer end of the divisor is finite, and it is the one that meets an infinite end of x.
	forLo, forHi := y.Hi, y.Lo
	if x.Lo.Sign() < 0 {
		forLo = y.Lo
	}
	if x.Hi.Sign() < 0 {
		forHi = y.Hi
	}
	return mp.Outward(precision.Down().Quo(x.Lo, forLo), precision.Up().Quo(x.Hi, forHi))
}

// call encloses the function that t applies.
func call(t *term.Term, x span) span {
	if !isDefined(x) {
		return undefined
	}
	switch t.Op {
	case term.Neg:
		return x.Neg()
	case term.Inv:
		return quotient(mp.One, x)
	case term.Pow:
		return power(x, t.N)
	case term.Sqrt:
		return root(x)
	case term.Abs:
		return x.Abs()
	case term.Step:
		return step(x)
	case term.Sin, term.Cos:
		return wave(t.Op, x)
	case term.Atan:
		return loosened(precision.Atan(x))
	case term.Exp:
		return exactAtEnd(loosened(precision.Exp(x)), x, mp.Zero, mp.One)
	case term.Ln:
		return logarithm(x)
	}
	return atanc(t.N, x)
}

func square(x span) span {
	if !isDefined(x) {
		return undefined
	}
	return precision.Pow(x, 2)
}

// power takes each end by itself, as Coq does. Coq's products may come in another order, so only exact ones are kept.
func power(x span, n int) span {
	if n%2 == 0 {
		x = x.Abs()
	}
	at := func(end *big.Float) span {
		if end.IsInf() {
			return mp.Point(end)
		}
		value := precision.Pow(mp.Point(end), int64(n))
		if n <= 2 || value.Lo.Cmp(value.Hi) == 0 {
			return value
		}
		return loosened(value)
	}
	return span{Lo: at(x.Lo).Lo, Hi: at(x.Hi).Hi}
}

// root is exact at a square, as Coq's is.
func root(x span) span {
	at := func(end *big.Float) span {
		if end.IsInf() {
			return mp.Point(end)
		}
		nearest := mp.Point(new(big.Float).SetPrec(uint(precision)).Sqrt(end))
		if back := square(nearest); back.Lo.Cmp(end) == 0 && back.Hi.Cmp(end) == 0 {
			return nearest
		}
		return loosened(nearest)
	}
	x = x.PositivePart()
	return span{Lo: at(x.Lo).Lo, Hi: at(x.Hi).Hi}
}

func step(x span) span {
	switch {
	case x.Lo.Sign() >= 0:
		return mp.One
	case x.Hi.Sign() < 0:
		return mp.Zero
	}
	return undefined
}

// margin is far above the error of an elementary function in Coq, which loses some of its 192 bits to reductions.
var (
	margin    = span{Lo: big.NewFloat(-0x1p-124), Hi: big.NewFloat(0x1p-124)}
	nearlyOne = sum(mp.One, margin)
	pi        = loosened(precision.PiTimes(1))
)

// loosened adds the margin in proportion.
func loosened(x span) span { return product(x, nearlyOne) }

// exactAtEnd narrows the values of a rising function where an end of its argument x is a place with a known value.
func exactAtEnd(values, x, place, value span) span {
	if x.Lo.Cmp(place.Lo) == 0 {
		values.Lo = value.Lo
	}
	if x.Hi.Cmp(place.Hi) == 0 {
		values.Hi = value.Hi
	}
	return values
}

func logarithm(x span) span {
	if x.Lo.Sign() <= 0 {
		return undefined
	}
	return exactAtEnd(sum(loosened(precision.Log(x)), margin), x, mp.One, mp.Zero)
}

// Coq follows the shape of a sine or cosine up to waveReach. It takes whole turns off a larger angle, which
// brings one of waveWidth within reach. Up to sineRises, it has the sine itself and not a shifted cosine.
const waveReach, waveWidth, sineRises, largestAngle = 4.7, 3, 1.5, 1 << 20

func wave(op term.Op, x span) span {
	switch {
	case !x.Within(largestAngle), !x.Within(waveReach) && !difference(x, x).Within(waveWidth):
		return mp.MinusOneToOne
	case op == term.Cos && x.Within(0):
		return mp.One
	case op == term.Cos:
		return sum(precision.Cos(x), margin).Meet(mp.MinusOneToOne)
	case x.Within(sineRises):
		return loosened(precision.Sin(x))
	}
	return sum(precision.Sin(x), margin).Meet(mp.MinusOneToOne)
}

// atanc encloses Coq's Atanc k, which is (−1)ᵏ/k! times the k-th derivative of atanc_sqrt. It is positive and falls.
func atanc(k int, x span) span {
	factors := [...]float64{1, -1, 0.5}
	lo, _ := x.Lo.Float64()
	hi, _ := x.Hi.Float64()
	lo, hi = math.Nextafter(lo, math.Inf(-1)), math.Nextafter(hi, math.Inf(1))
	if k >= len(factors) || lo <= -1 || math.IsInf(hi, 0) {
		return undefined
	}
	const tolerance = 0x1p-40
	least := factors[k] * mp.AtancSqrt(k, hi).Down * (1 - tolerance)
	greatest := factors[k] * mp.AtancSqrt(k, lo).Down * (1 + tolerance)
	if !(least > 0x1p-900) {
		return undefined
	}
	return span{Lo: big.NewFloat(least), Hi: big.NewFloat(greatest)}
}
