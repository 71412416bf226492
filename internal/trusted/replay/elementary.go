package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// angles remembers sines and cosines, since neighbouring boxes share their ends.
type angles [256]struct {
	x        float64
	sin, cos mp.Bounds
	known    bool
}

func (memo *angles) at(x float64) (sin, cos mp.Bounds) {
	entry := &memo[math.Float64bits(x)*0x9E3779B97F4A7C15>>56]
	if !entry.known || entry.x != x {
		entry.x, entry.known = x, true
		entry.sin, entry.cos = mp.SinCos(x)
	}
	return entry.sin, entry.cos
}

// wave encloses sin or cos. Its extremes are π apart, at the zeros of its
// derivative, whose sign is exact because mp rounds correctly.
func (memo *angles) wave(op expr.Op, a span) span {
	width, pi := sumUp(a.hi, -a.lo), mp.Pi().Down
	if !(width <= 2*pi) {
		return span{-1, 1}
	}
	end := func(x float64) (value mp.Bounds, rising bool) {
		sin, cos := memo.at(x)
		if op == expr.Sin {
			return sin, cos.Down >= 0
		}
		return cos, sin.Down < 0
	}
	first, risesFirst := end(a.lo)
	last, risesLast := end(a.hi)
	hull := span{min(first.Down, last.Down), max(first.Up, last.Up)}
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

func rising(f func(float64) mp.Bounds, a span) span { return span{f(a.lo).Down, f(a.hi).Up} }

func falling(f func(float64) mp.Bounds, a span) span { return span{f(a.hi).Down, f(a.lo).Up} }

// elementary encloses a function of one argument. It states the domains and
// directions again, and does not take them from the table of operations.
func (memo *angles) elementary(op expr.Op, a span) span {
	unit := a.lo >= -1 && a.hi <= 1
	switch {
	case !a.defined():
	case op == expr.Sin || op == expr.Cos:
		return memo.wave(op, a)
	case op == expr.Tan:
		if cos := memo.wave(expr.Cos, a); cos.lo > 0 || cos.hi < 0 {
			return rising(mp.Tan, a)
		}
	case op == expr.Asin && unit:
		return rising(mp.Asin, a)
	case op == expr.Acos && unit:
		return falling(mp.Acos, a)
	case op == expr.Atan:
		return rising(mp.Atan, a)
	case op == expr.Exp:
		return rising(mp.Exp, a)
	case op == expr.Log && a.lo > 0:
		return rising(mp.Log, a)
	case op == expr.Cbrt:
		return rising(mp.Cbrt, a)
	case op == expr.Sinh:
		return rising(mp.Sinh, a)
	case op == expr.Cosh:
		return rising(mp.Cosh, a.abs())
	case op == expr.Tanh:
		return rising(mp.Tanh, a)
	case op == expr.Asinh:
		return rising(mp.Asinh, a)
	case op == expr.Acosh && a.lo >= 1:
		return rising(mp.Acosh, a)
	case op == expr.Atanh && a.lo > -1 && a.hi < 1:
		return rising(mp.Atanh, a)
	case op == expr.AtancSqrt && a.lo > -1:
		return falling(func(x float64) mp.Bounds { return mp.AtancSqrt(0, x) }, a)
	case op == expr.AtancSqrt1 && a.lo > -1:
		return rising(func(x float64) mp.Bounds { return mp.AtancSqrt(1, x) }, a)
	case op == expr.AtancSqrt2 && a.lo > -1:
		return falling(func(x float64) mp.Bounds { return mp.AtancSqrt(2, x) }, a)
	}
	return undefined
}

// elementaryOfTwo encloses a function of two arguments.
func elementaryOfTwo(op expr.Op, a, b span) span {
	switch {
	case !a.defined() || !b.defined():
	case op == expr.Angle:
		return angle(a, b)
	case op == expr.RealPow && a.lo == 0 && a.hi == 0 && b.lo > 0:
		return point(0)
	case op == expr.RealPow && (a.lo > 0 || a.lo == 0 && b.lo > 0):
		// At a = 0 the logarithm is unbounded below, and so the power reaches 0.
		return rising(mp.Exp, b.mul(rising(mp.Log, a)))
	}
	return undefined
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
