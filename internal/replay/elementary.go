package replay

import (
	"math"

	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/mp"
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
		return span{mp.Acos(a.hi).Down, mp.Acos(a.lo).Up}
	case op == expr.Atan:
		return rising(mp.Atan, a)
	case op == expr.Exp:
		return rising(mp.Exp, a)
	case op == expr.Log && a.lo > 0:
		return rising(mp.Log, a)
	}
	return undefined
}
