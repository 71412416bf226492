// Package findseries looks for the text of a step "series": a subdivision of a
// box in exact numbers, with changes of variables, on whose cells a series shows
// the claim. Nothing here is believed: each step goes through package series.
//
// A series about the middle of a cell shows what holds there with a margin. A
// place where no margin is left, such as a point of equality or a pole, is
// called delicate. The search finds such places by probing tiny cells around
// likely ones. It then changes a variable so that the place lies at the open
// end of a side (0, T], which is called a face. A series in that variable about
// 0 keeps its first coefficients exact, and so can see a sign right up to the place.
package findseries

import (
	"context"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// Result is what a search found.
type Result struct {
	// Text proves the obligation, unless it is empty.
	Text string
	// Suspects are points at which the obligation may fail.
	Suspects [][]*expr.Node
	// Work is what the search took, as [series.Calculus.Work] counts.
	Work int
}

// Find looks for a proof of an obligation, and gives up after about the budget's work.
// Its result depends on nothing else, unless the context ends.
func Find(ctx context.Context, o *series.Obligation, budget int) Result {
	f := &finder{
		ctx: ctx, budget: budget, landmarks: landmarks(o),
		harmless: map[probedPlace]bool{}, numbers: map[string]*big.Rat{},
	}
	if !f.solve(o.Whole(), path{bits: leastBits, maxOrder: highestOrder}) {
		return f.Result
	}
	if text := textOf(f.steps); len(text) <= series.MaxText {
		f.Text = text
	}
	return f.Result
}

type finder struct {
	Result
	ctx       context.Context
	budget    int
	landmarks [][]*expr.Node
	steps     []series.Step
	overran   bool                 // the last method tried was too much work
	harmless  map[probedPlace]bool // those that were found not to be delicate
	numbers   map[string]*big.Rat  // near the constants so written
}

const (
	// maxSteps keeps the text within its limit.
	maxSteps = series.MaxText / 16
	// overhead is the work of setting up a calculus.
	overhead = 100
)

func (f *finder) spent() bool {
	return f.Work > f.budget || len(f.steps) > maxSteps || f.ctx.Err() != nil
}

// charge counts the work of a calculus that is done with.
func (f *finder) charge(c *series.Calculus) { f.Work += overhead + c.Work() }

// solve appends the steps for a cell. It never goes back on a step that leaves
// cells, since the first cell that fails mostly shows that all ways would.
func (f *finder) solve(cell *series.Cell, p path) bool {
	if f.spent() {
		return false
	}
	step, found := f.choose(f.viewOf(cell), &p)
	if !found {
		return false
	}
	f.steps = append(f.steps, step)
	if step.Kind == series.Holds {
		return true
	}
	parts, valid := f.apply(cell, step)
	if !valid {
		return false
	}
	p.follow(step, len(f.steps))
	for _, part := range parts {
		if !f.solve(part, p) {
			return false
		}
	}
	return true
}

func (f *finder) apply(cell *series.Cell, step series.Step) (parts []*series.Cell, valid bool) {
	f.Work += overhead
	return cell.Apply(f.ctx, step)
}

// choose returns the step for a cell, unless the cell seems hopeless. It notes in the path what it finds out.
func (f *finder) choose(v *view, p *path) (_ series.Step, found bool) {
	if step, found := f.leaf(v, p, v.plainMethods(p)); found {
		return step, true
	}
	if step, found := p.unfinishedChange(v); found {
		return step, true
	}
	if hopeful := f.measure(v, p); !hopeful {
		return series.Step{}, false
	}
	if step, found := f.leaf(v, p, v.seriesMethods(p)); found {
		return step, true
	}
	if step, found := f.delicatePlace(v, p); found {
		return step, true
	}
	if v.unbounded != 0 {
		return f.towardBounded(v), true
	}
	if step, found := f.ratioAtCorner(v, p); found {
		p.ratios++
		return step, p.ratios <= maxRatios
	}
	return f.cut(v, p)
}

// maxRatios bounds the ratios on the way to a cell. Some corners would ask for them without end.
const maxRatios = 4

// measure finds out what precision and what order a cell needs. If none will do, it reports suspects.
func (f *finder) measure(v *view, p *path) (hopeful bool) {
	if v.live == 0 {
		f.suspect(v, nil)
		return false
	}
	if holdsInside := f.measureMargin(v, p); !holdsInside {
		f.suspect(v, nil)
		return false
	}
	if v.faces == 0 || v.unbounded != 0 {
		return true
	}
	return f.measureContact(v, p)
}

func whole(n int64) *expr.Node { return expr.Literal(big.NewRat(n, 1)) }

// only returns the set of one variable.
func only(i int) expr.VarSet { return 1 << i }

// before returns the set of the variables with lesser numbers.
func before(i int) expr.VarSet { return only(i) - 1 }
