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

// viewBits is the precision of a view's numbers.
const viewBits = 256

func (f *finder) survey(cell *series.Cell) *view {
	v := &view{Cell: cell}
	for _, gap := range cell.Gaps {
		if gap != nil {
			v.live |= gap.Vars
		}
	}
	for _, change := range cell.Changes {
		if v.live.Has(change.Var) {
			v.live = v.live&^(1<<change.Var) | change.Value.Vars
		}
	}
	for i, side := range cell.Sides {
		v.lo, v.hi = append(v.lo, f.near(side.Lo)), append(v.hi, f.near(side.Hi))
		if v.lo[i] == nil || v.hi[i] == nil {
			v.unbounded |= v.live & (1 << i)
		} else if side.Open {
			v.faces |= v.live & (1 << i)
		}
	}
	return v
}

// near returns a rational near a constant, or nil if it has none.
func (f *finder) near(constant *expr.Node) *big.Rat {
	if constant == nil {
		return nil
	}
	if constant.Op == expr.Const {
		return constant.Rat
	}
	c := series.New(f.ctx, nil, series.Symbolic(viewBits), series.MaxWork)
	r := c.Rational(constant)
	if r == nil {
		lo, _, _ := c.Bounds(constant)
		r, _ = lo.Rat(nil)
	}
	f.Work += overhead + c.Work()
	return r
}

// exponent is about the binary logarithm of |r|.
func exponent(r *big.Rat) int { return r.Num().BitLen() - r.Denom().BitLen() }

func powerOfTwo(n int) *big.Rat {
	r := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(n, -n))))
	if n < 0 {
		r.Inv(r)
	}
	return r
}

// octaves returns about the binary logarithm of the ratio of a side's ends, if they have one sign.
func (v *view) octaves(i int) int {
	if v.lo[i] == nil || v.hi[i] == nil || v.lo[i].Sign()*v.hi[i].Sign() <= 0 {
		return 0
	}
	return max(exponent(v.hi[i])-exponent(v.lo[i]), exponent(v.lo[i])-exponent(v.hi[i]))
}

// wide reports whether some side spans so many octaves that its middle is no place for a series.
func (v *view) wide() bool {
	for i := range v.live.All {
		if v.octaves(i) > 2 {
			return true
		}
	}
	return false
}

// between returns the number that lies a share of the way along a side. An
// infinite side is taken as far as a few times its finite end.
func (v *view) between(i int, share *big.Rat) *big.Rat {
	lo, hi := v.lo[i], v.hi[i]
	reach := func(end *big.Rat) *big.Rat { return new(big.Rat).Add(new(big.Rat).Abs(end), big.NewRat(3, 1)) }
	if lo == nil && hi == nil {
		lo = big.NewRat(-1, 1)
	}
	if lo == nil {
		lo = new(big.Rat).Sub(hi, reach(hi))
	} else if hi == nil {
		hi = new(big.Rat).Add(lo, reach(lo))
	}
	x := new(big.Rat).Sub(hi, lo)
	return x.Add(lo, x.Mul(x, share))
}

// inside returns a coordinate that is no special one, and another for each variable.
func (v *view) inside(i int) *big.Rat {
	return v.between(i, big.NewRat(int64(3001+(1571*(i+1))%4001), 10007))
}

// narrowness returns by about how many bits every side is narrower than its distance from 0.
func (v *view) narrowness() int {
	bits := series.MaxBits
	for i := range v.live.All {
		if v.unbounded.Has(i) {
			return 0
		}
		bits = min(bits, exponent(v.inside(i))-exponent(new(big.Rat).Sub(v.hi[i], v.lo[i])))
	}
	return max(bits-2, 0)
}
