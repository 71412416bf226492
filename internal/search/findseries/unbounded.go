package findseries

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// towardBounded returns a step toward a cell without infinite sides. It keeps one period
// of a periodic variable. Any other side is cut at ±1, and what lies beyond is inverted.
func (f *finder) towardBounded(v *view) series.Step {
	unbounded := slices.Collect(v.unbounded.All)
	for _, i := range unbounded {
		if step, found := f.period(v, i); found {
			return step
		}
	}
	i := unbounded[0]
	lo, hi := v.lo[i], v.hi[i]
	switch {
	case hi == nil && lo != nil && lo.Cmp(big.NewRat(1, 1)) >= 0:
		return series.Step{Kind: series.Invert, Var: i}
	case hi == nil:
		return series.Step{Kind: series.Cut, Var: i, At: whole(1)}
	case hi.Cmp(big.NewRat(-1, 1)) > 0:
		return series.Step{Kind: series.Cut, Var: i, At: whole(-1)}
	}
	return series.Step{Kind: series.At, Var: i, At: whole(0)} // which turns the side round
}

// likelyPeriods are tried both as they are and times π.
var likelyPeriods = []int64{2, 4, 6, 8, 12, 20, 24}

// period looks for one that is common to the gaps in which variable i is in a sine, cosine or tangent.
func (f *finder) period(v *view, i int) (_ series.Step, found bool) {
	var waves []int
	for j, gap := range v.Gaps {
		if gap != nil && hasWave(gap, i) {
			waves = append(waves, j)
		}
	}
	if len(waves) == 0 {
		return series.Step{}, false
	}
	for _, n := range likelyPeriods {
		for _, period := range []*expr.Node{series.Binary(expr.Mul, whole(n), series.Pi), whole(n)} {
			step := series.Step{Kind: series.Period, Var: i, At: period}
			parts, valid := f.apply(v.Cell, step)
			isLost := func(gap int) bool { return parts[0].Gaps[gap] == nil }
			// The step drops the gaps without that period, and one of those may be what makes the claim true.
			if valid && !slices.ContainsFunc(waves, isLost) && f.holdsAtSamples(parts[0]) {
				return step, true
			}
		}
	}
	return series.Step{}, false
}

// holdsAtSamples reports whether the obligation holds at some points that are spread over a cell.
func (f *finder) holdsAtSamples(cell *series.Cell) bool {
	// Each side has 17 stations, at no special places. Each variable visits them with its own stride.
	const stations, spacing, first, prime = 17, 59, 7, 1009
	v := f.viewOf(cell)
	for sample := range stations - 1 {
		at := place{}
		for i := range v.live.All {
			station := (1 + sample*(2*i+1)) % stations
			at[i] = expr.Literal(v.along(i, int64(first+station*spacing), prime))
		}
		if !f.holds(v.point(at), series.Symbolic(leastBits)) {
			return false
		}
	}
	return true
}

func hasWave(f *expr.Node, v int) (found bool) {
	f.Walk(func(n *expr.Node) bool {
		if n.Vars.Has(v) && (n.Op == expr.Sin || n.Op == expr.Cos || n.Op == expr.Tan) {
			found = true
		}
		return n.Vars.Has(v)
	})
	return found
}
