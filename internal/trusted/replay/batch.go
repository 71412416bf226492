package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// batch is plain interval evaluation on several boxes at once, each node when
// first asked. Sums and products are rounded outward cheaply, so a step that
// fails by these enclosures is tried again by the tightest ones.
type batch struct {
	scalar  *evaluator // for the constants and the other operations
	sites   []*site
	known   []*[lanes]span // by node ID
	touched []int32        // the IDs that are known
	spans   arena[[lanes]span]
}

func (b *batch) start(sites []*site) {
	for _, id := range b.touched {
		b.known[id] = nil
	}
	b.sites, b.touched = sites, b.touched[:0]
	b.spans.reset()
}

// outward covers ends that were rounded to nearest, which errs by at most half a unit in the last
// place or, in an underflow, by less than tiny. It makes NaN of an end that overflowed inward.
func outward(lo, hi float64) span {
	return span{lo - (math.Abs(lo)*0x1p-52 + tiny), hi + (math.Abs(hi)*0x1p-52 + tiny)}
}

// value returns the enclosures of n, by lane. An enclosure is undefined if either end is NaN.
func (b *batch) value(n *expr.Node) []span {
	if int(n.ID) >= len(b.known) {
		b.known = append(b.known, make([]*[lanes]span, int(n.ID)+1-len(b.known))...)
	}
	if b.known[n.ID] == nil {
		result := b.spans.take()
		b.compute(result[:len(b.sites)], n)
		b.known[n.ID] = result
		b.touched = append(b.touched, n.ID)
	}
	return b.known[n.ID][:len(b.sites)]
}

func (b *batch) compute(result []span, n *expr.Node) {
	switch {
	case n.Vars == 0:
		constant := b.scalar.constants.enclose(n)
		for i := range result {
			result[i] = constant
		}
	case n.Op == expr.Var:
		for i := range result {
			result[i] = b.sites[i].box[n.N].hull()
		}
	case n.Op == expr.Coefficient:
		for i := range result {
			result[i] = encloseFraction(b.sites[i].coefficients.At(n.N))
		}
	case n.Op == expr.If: // each box has its own branch, so it is left to the second try
		for i := range result {
			result[i] = undefined
		}
	case n.B == nil:
		for i, x := range b.value(n.A) {
			result[i] = b.scalar.unary(n, x.orUndefined())
		}
	default:
		combine(result, n.Op, b.value(n.A), b.value(n.B))
	}
}

func combine(result []span, op expr.Op, a, b []span) {
	switch op {
	case expr.Add:
		for i, x := range a {
			result[i] = outward(x.lo+b[i].lo, x.hi+b[i].hi)
		}
	case expr.Sub:
		for i, x := range a {
			result[i] = outward(x.lo-b[i].hi, x.hi-b[i].lo)
		}
	case expr.Mul:
		for i, x := range a {
			p, q, r, s := x.lo*b[i].lo, x.lo*b[i].hi, x.hi*b[i].lo, x.hi*b[i].hi
			result[i] = outward(min(p, q, r, s), max(p, q, r, s)) // NaN if any of them is
		}
	default:
		for i, x := range a {
			result[i] = binary(op, x.orUndefined(), b[i].orUndefined())
		}
	}
}
