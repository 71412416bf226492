package findseries

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// view is a cell with its sides in numbers.
type view struct {
	*series.Cell
	// live holds the variables on which some gap depends. Of those, faces
	// range over some (0, T], and unbounded have an infinite end.
	live, faces, unbounded expr.VarSet
	lo, hi                 []*big.Rat // near the ends; nil where infinite
}

func (f *finder) viewOf(cell *series.Cell) *view {
	v := &view{Cell: cell, live: liveVariables(cell)}
	for i, side := range cell.Sides {
		lo, hi := f.near(side.Lo), f.near(side.Hi)
		v.lo, v.hi = append(v.lo, lo), append(v.hi, hi)
		switch {
		case !v.live.Has(i):
		case lo == nil || hi == nil:
			v.unbounded |= only(i)
		case side.Open:
			v.faces |= only(i)
		}
	}
	return v
}

func liveVariables(cell *series.Cell) (live expr.VarSet) {
	for _, gap := range cell.Gaps {
		if gap != nil {
			live |= gap.Vars
		}
	}
	for _, change := range cell.Changes {
		if live.Has(change.Var) {
			live &^= only(change.Var)
			live |= change.Value.Vars
		}
	}
	return live
}

// viewBits is the precision of a view's numbers.
const viewBits = 256

// near returns a rational near a constant, or nil if it has none.
func (f *finder) near(constant *expr.Node) *big.Rat {
	if constant == nil {
		return nil
	}
	if constant.Op == expr.Const {
		return constant.Rat
	}
	c := series.New(f.ctx, nil, series.Symbolic(viewBits), series.MaxWork)
	defer f.charge(c)
	if r := c.Rational(constant); r != nil {
		return r
	}
	lo, _, _ := c.Bounds(constant)
	r, _ := lo.Rat(nil)
	return r
}

// exponent is about the binary logarithm of |r|.
func exponent(r *big.Rat) int { return r.Num().BitLen() - r.Denom().BitLen() }

func powerOfTwo(n int) *big.Rat {
	if n < 0 {
		return new(big.Rat).Inv(powerOfTwo(-n))
	}
	return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(n)))
}

// wideOctaves is the most by which the ends of a side may differ in size, for its middle to be a place for a series.
const wideOctaves = 2

// sideIsWide reports whether the ends of a side have one sign, and are more than [wideOctaves] apart.
func (v *view) sideIsWide(i int) bool {
	if v.lo[i] == nil || v.hi[i] == nil || v.lo[i].Sign()*v.hi[i].Sign() <= 0 {
		return false
	}
	octaves := exponent(v.hi[i]) - exponent(v.lo[i])
	return octaves > wideOctaves || octaves < -wideOctaves
}

// isWide reports whether some side is.
func (v *view) isWide() bool {
	for i := range v.live.All {
		if v.sideIsWide(i) {
			return true
		}
	}
	return false
}

// finiteEnds returns those of a side. An infinite side is taken as far as a few times its finite end.
func (v *view) finiteEnds(i int) (lo, hi *big.Rat) {
	reach := func(end *big.Rat) *big.Rat { return new(big.Rat).Add(new(big.Rat).Abs(end), big.NewRat(3, 1)) }
	lo, hi = v.lo[i], v.hi[i]
	if lo == nil && hi == nil {
		lo = big.NewRat(-1, 1)
	}
	if lo == nil {
		lo = new(big.Rat).Sub(hi, reach(hi))
	}
	if hi == nil {
		hi = new(big.Rat).Add(lo, reach(lo))
	}
	return lo, hi
}

// along returns the number that lies parts/of the way between the [view.finiteEnds] of a side.
func (v *view) along(i int, parts, of int64) *big.Rat {
	lo, hi := v.finiteEnds(i)
	x := new(big.Rat).Sub(hi, lo)
	x.Mul(x, big.NewRat(parts, of))
	return x.Add(lo, x)
}

// inside returns a coordinate that is no special one: from 0.3 to 0.7 of the way along
// its side, in parts of a prime, and with a stride that gives each variable another.
func (v *view) inside(i int) *big.Rat {
	const prime, least, span, stride = 10007, 3001, 4001, 1571
	return v.along(i, least+stride*int64(i+1)%span, prime)
}

// narrowness returns by about how many bits every side is narrower than its distance from 0.
func (v *view) narrowness() int {
	if v.unbounded != 0 {
		return 0
	}
	bits := series.MaxBits
	for i := range v.live.All {
		width := new(big.Rat).Sub(v.hi[i], v.lo[i])
		bits = min(bits, exponent(v.inside(i))-exponent(width))
	}
	const doubt = 2 // each exponent may be off by one
	return max(bits-doubt, 0)
}
