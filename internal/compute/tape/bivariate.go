package tape

import (
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// The functions of two arguments are identities in those of one, taken lane by
// lane. Each argument occurs once in an identity, so only rounding widens it.

func (f *Functions) applyToTwo(op expr.Op, dst, a, b *asm.Register, lanes int) {
	if op == expr.Angle {
		f.angle(dst, a, b, lanes)
	} else {
		f.realPower(dst, a, b, lanes)
	}
}

// angle is atan(y/x) to the right of the origin, and ±π/2 − atan(x/y) above and below it.
func (f *Functions) angle(dst, ys, xs *asm.Register, lanes int) {
	var turns [asm.Lanes]float64 // the multiple of π to add
	for lane := range lanes {
		y, x := read(ys, lane), read(xs, lane)
		ratio := interval.Empty()
		switch {
		case x.Lo() > 0:
			ratio = y.Div(x)
		case y.Lo() > 0 || y.Hi() < 0:
			ratio = x.Div(y).Neg()
			turns[lane] = math.Copysign(0.5, y.Lo())
		}
		write(dst, lane, ratio)
	}
	f.apply(function{op: expr.Atan}, dst, dst, lanes)
	for lane, turn := range turns[:lanes] {
		if turn != 0 {
			write(dst, lane, read(dst, lane).Add(interval.Pi().Mul(interval.Point(turn))))
		}
	}
}

// realPower is exp(y·log x). Where x reaches 0 and y > 0, the logarithm is
// unbounded below, and so the power reaches 0.
func (f *Functions) realPower(dst, xs, ys *asm.Register, lanes int) {
	logs := &f.scratch
	f.apply(function{op: expr.Log}, logs, xs, lanes)
	var isZero [asm.Lanes]bool
	for lane := range lanes {
		x, y, log := read(xs, lane), read(ys, lane), read(logs, lane)
		if x.Lo() == 0 && y.Lo() > 0 && !y.IsEmpty() {
			log = x.Log()
			isZero[lane] = x.Hi() == 0
		}
		write(dst, lane, y.Mul(log))
	}
	f.apply(function{op: expr.Exp}, dst, dst, lanes)
	for lane := range lanes {
		if isZero[lane] {
			dst.Set(lane, 0, 0)
		}
	}
}

func read(r *asm.Register, lane int) interval.Interval { return interval.New(r.Bounds(lane)) }

func write(r *asm.Register, lane int, x interval.Interval) {
	if x.IsEmpty() {
		r.Set(lane, math.NaN(), math.NaN())
	} else {
		r.Set(lane, x.Lo(), x.Hi())
	}
}
