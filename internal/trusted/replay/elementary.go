package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// monotoneFunction is a function of one argument that rises or falls on all of its domain.
type monotoneFunction struct {
	within  func(a span) bool // the domain
	enclose func(round func(float64) mp.Bounds, a span) span
	round   func(float64) mp.Bounds
}

// monotoneFunctions states the domains and directions again, and does not take them from the
// table of operations. So a mistake in that table, which the search reads, proves nothing.
var monotoneFunctions = [...]monotoneFunction{
	expr.Asin:       {closedUnit, rising, mp.Asin},
	expr.Acos:       {closedUnit, falling, mp.Acos},
	expr.Atan:       {everywhere, rising, mp.Atan},
	expr.Exp:        {everywhere, rising, mp.Exp},
	expr.Log:        {positive, rising, mp.Log},
	expr.Cbrt:       {everywhere, rising, mp.Cbrt},
	expr.Sinh:       {everywhere, rising, mp.Sinh},
	expr.Tanh:       {everywhere, rising, mp.Tanh},
	expr.Asinh:      {everywhere, rising, mp.Asinh},
	expr.Acosh:      {fromOne, rising, mp.Acosh},
	expr.Atanh:      {openUnit, rising, mp.Atanh},
	expr.AtancSqrt:  {aboveMinusOne, falling, atancSqrt(0)},
	expr.AtancSqrt1: {aboveMinusOne, rising, atancSqrt(1)},
	expr.AtancSqrt2: {aboveMinusOne, falling, atancSqrt(2)},
}

func everywhere(span) bool      { return true }
func positive(a span) bool      { return a.lo > 0 }
func fromOne(a span) bool       { return a.lo >= 1 }
func aboveMinusOne(a span) bool { return a.lo > -1 }
func closedUnit(a span) bool    { return a.lo >= -1 && a.hi <= 1 }
func openUnit(a span) bool      { return a.lo > -1 && a.hi < 1 }

func rising(round func(float64) mp.Bounds, a span) span {
	return span{round(a.lo).Down, round(a.hi).Up}
}
func falling(round func(float64) mp.Bounds, a span) span {
	return span{round(a.hi).Down, round(a.lo).Up}
}

func atancSqrt(order int) func(float64) mp.Bounds {
	return func(x float64) mp.Bounds { return mp.AtancSqrt(order, x) }
}

// elementary encloses a function of one argument. One that it does not know is undefined.
func (memo *angles) elementary(op expr.Op, a span) span {
	switch {
	case !a.defined():
		return undefined
	case op == expr.Sin || op == expr.Cos:
		return memo.wave(op, a)
	case op == expr.Tan:
		return memo.tangent(a)
	case op == expr.Cosh:
		return rising(mp.Cosh, a.abs())
	case int(op) >= len(monotoneFunctions):
		return undefined
	}
	f := &monotoneFunctions[op]
	if f.round == nil || !f.within(a) {
		return undefined
	}
	return f.enclose(f.round, a)
}

// golden is 2^64 over the golden ratio. A product with it spreads close numbers far apart in its upper bits.
const golden = 0x9E3779B97F4A7C15

const angleBits = 8

// angles remembers sines and cosines by a hash of the angle, since neighbouring boxes share their ends.
type angles [1 << angleBits]struct {
	x        float64
	sin, cos mp.Bounds
	known    bool
}

func (memo *angles) at(x float64) (sin, cos mp.Bounds) {
	hash := math.Float64bits(x) * golden
	entry := &memo[hash>>(64-angleBits)]
	if !entry.known || entry.x != x {
		entry.x, entry.known = x, true
		entry.sin, entry.cos = mp.SinCos(x)
	}
	return entry.sin, entry.cos
}

// waveAt returns sin or cos at a point, and the sign of its derivative, which is exact because mp rounds correctly.
func (memo *angles) waveAt(op expr.Op, x float64) (value span, rises bool) {
	sin, cos := memo.at(x)
	if op == expr.Sin {
		return span{sin.Down, sin.Up}, cos.Down >= 0
	}
	return span{cos.Down, cos.Up}, sin.Down < 0
}

// wave encloses sin or cos. Its extremes are π apart, at the zeros of its derivative. So within a
// period there is one between ends of unlike direction, and none or two between ends of like direction.
func (memo *angles) wave(op expr.Op, a span) span {
	width, pi := sumUp(a.hi, -a.lo), mp.Pi().Down
	if withinPeriod := width <= 2*pi; !withinPeriod {
		return span{-1, 1}
	}
	first, risesFirst := memo.waveAt(op, a.lo)
	last, risesLast := memo.waveAt(op, a.hi)
	hull := first.hull(last)
	switch {
	case risesFirst && !risesLast:
		hull.hi = 1
	case !risesFirst && risesLast:
		hull.lo = -1
	case width > pi:
		return span{-1, 1}
	}
	return hull
}

// tangent rises between the zeros of the cosine.
func (memo *angles) tangent(a span) span {
	cos := memo.wave(expr.Cos, a)
	if cos.lo > 0 || cos.hi < 0 {
		return rising(mp.Tan, a)
	}
	return undefined
}

// elementaryOfTwo encloses a function of two arguments. One that it does not know is undefined.
func elementaryOfTwo(op expr.Op, a, b span) span {
	switch {
	case !a.defined() || !b.defined():
		return undefined
	case op == expr.Angle:
		return angle(a, b)
	case op == expr.RealPow:
		return realPower(a, b)
	}
	return undefined
}

// realPower is exp(b·log a) for a > 0, and 0 for a = 0 and b > 0.
func realPower(a, b span) span {
	switch {
	case a.lo < 0 || a.lo == 0 && b.lo <= 0:
		return undefined
	case a.hi == 0:
		return point(0)
	}
	// At a = 0 the logarithm is unbounded below, and so the power reaches 0.
	return rising(mp.Exp, b.mul(rising(mp.Log, a)))
}

// angle is undefined unless the rectangle misses the origin and the negative x axis.
func angle(y, x span) span {
	quarterTurn := rising(mp.Asin, point(1))
	switch {
	case x.lo > 0:
		return rising(mp.Atan, y.div(x))
	case y.lo > 0:
		return quarterTurn.sub(rising(mp.Atan, x.div(y)))
	case y.hi < 0:
		return quarterTurn.neg().sub(rising(mp.Atan, x.div(y)))
	}
	return undefined
}
