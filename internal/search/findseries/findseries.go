// Package findseries looks for the text of a step "series": a subdivision of a
// box in exact numbers, with changes of variables, on whose cells a series shows
// the claim. Nothing here is believed: each step goes through package series.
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
	f := &finder{ctx: ctx, budget: budget, landmarks: landmarks(o), probed: map[string]bool{}, numbers: map[string]*big.Rat{}}
	if f.solve(o.Whole(), path{bits: leastBits, maxOrder: 40}) {
		if text := textOf(f.steps); len(text) <= series.MaxText {
			f.Text = text
		}
	}
	return f.Result
}

type finder struct {
	Result
	ctx       context.Context
	budget    int
	landmarks [][]*expr.Node
	steps     []series.Step
	overran   bool                // the last method tried was too much work
	probed    map[string]bool     // places where nothing delicate was found
	numbers   map[string]*big.Rat // near the constants so written
}

// path is what a cell inherits.
type path struct {
	depth int
	// cuts counts those of each variable since it last changed.
	cuts [expr.MaxVariables]uint8
	// sinceChange counts the cuts since any variable changed, and chart names those changes.
	sinceChange, chart int
	// contact is the order that the faces need, once it is known.
	contact int
	// level is set where the obligation holds with nothing to spare, by an identity.
	level  bool
	ratios int
	bits   int
	// pending holds the coordinates of a delicate place that are not yet faces.
	pending place
	// sorting holds the variables that are being put in order.
	sorting expr.VarSet
	// margin is about how many bits plain intervals lose against the margin at an ordinary point.
	margin int
	// maxOrder is the highest that has not proved too much work.
	maxOrder int
}

const (
	leastBits = 128
	// One of n variables is cut minCuts + maxCuts/n² times before the search gives up.
	minCuts, maxCuts = 6, 32
	// maxSteps keeps the text within its limit.
	maxSteps = series.MaxText / 16
)

// leafBits is the precision that suits the margin.
func (p *path) leafBits() int {
	if p.margin <= coarseReach-10 {
		return series.MinBits
	}
	return p.bits
}

func (f *finder) spent() bool {
	return f.Work > f.budget || len(f.steps) > maxSteps || f.ctx.Err() != nil
}

// solve appends the steps for a cell. It never goes back on a step that leaves
// cells, since the first cell that fails mostly shows that all ways would.
func (f *finder) solve(cell *series.Cell, p path) bool {
	if f.spent() {
		return false
	}
	v := f.survey(cell)
	step, ok := f.choose(v, &p)
	if !ok {
		return false
	}
	if f.steps = append(f.steps, step); step.Kind == series.Holds {
		return true
	}
	parts, ok := cell.Apply(f.ctx, step)
	f.Work += overhead
	if p.depth++; step.Kind == series.Cut {
		p.cuts[step.Var]++
		p.sinceChange++
	} else {
		p.cuts[step.Var], p.sinceChange, p.chart, p.contact = 0, 0, len(f.steps), 0
	}
	for _, part := range parts {
		ok = ok && f.solve(part, p)
	}
	return ok
}

// overhead is the work of setting up a calculus.
const overhead = 100

// leastLimit is the work that one method may take on any budget.
const leastLimit = 30_000

// holds reports whether a method shows the obligation on a cell.
func (f *finder) holds(cell *series.Cell, method series.Method) bool {
	limit := min(max(f.budget/6, leastLimit), series.MaxWork)
	c := cell.Calculus(f.ctx, method, limit)
	holds := cell.Holds(c)
	f.Work += overhead + c.Work()
	f.overran = c.Work() > limit
	return holds
}

// leaf returns a step with the first of some methods that holds on a cell.
func (f *finder) leaf(v *view, p *path, methods []series.Method) (series.Step, bool) {
	for _, method := range methods {
		if f.holds(v.Cell, method) {
			return series.Step{Kind: series.Holds, Method: method}, true
		}
		if f.overran {
			p.maxOrder = method.Order * 2 / 3
		}
	}
	return series.Step{}, false
}

// plainMethods returns those that take no series.
func (v *view) plainMethods(p *path) (methods []series.Method) {
	if v.live == 0 {
		return []series.Method{series.Symbolic(series.MinBits), series.Symbolic(p.bits), series.Symbolic(series.MaxBits)}
	}
	if v.unbounded == 0 && v.faces == 0 {
		methods = append(methods, series.Method{Expand: v.live, Bits: series.MinBits})
	}
	if p.sinceChange == 0 || p.level || v.unbounded != 0 || v.faces != 0 || v.wide() {
		methods = append(methods, series.Symbolic(p.leafBits()))
	}
	return methods
}

// seriesMethods returns those that do. The order suits the margin, and is the
// lower the more variables multiply the terms.
func (v *view) seriesMethods(p *path) (methods []series.Method) {
	if p.level {
		return []series.Method{series.Symbolic(p.bits)}
	}
	n, exact := v.live.Len(), max(p.contact, 2)
	order := (3+max(p.margin-v.narrowness(), 4)/2+min(p.sinceChange/n, 4))/n + 1
	add := func(expand expr.VarSet, exact, order int) {
		methods = append(methods, series.Method{Expand: expand, Exact: exact, Order: max(exact, min(order, p.maxOrder)), Bits: p.leafBits()})
	}
	if v.faces != 0 {
		add(v.faces, exact, exact+order)
	}
	if v.live != v.faces && v.unbounded == 0 && v.faces == 0 {
		add(v.live, 0, order)
	} else if v.live != v.faces && v.unbounded == 0 {
		add(v.live, exact, order+1)
	}
	return methods
}

// choose returns the step for a cell, unless the cell seems hopeless.
func (f *finder) choose(v *view, p *path) (series.Step, bool) {
	if step, ok := f.leaf(v, p, v.plainMethods(p)); ok {
		return step, true
	}
	if step, ok := v.unsorted(p.sorting); ok {
		return step, true
	}
	if i := p.pending.first(); v.live.Has(i) {
		step := series.Step{Kind: series.At, Var: i, At: p.pending[i]}
		p.pending = p.pending.without(i)
		return step, true
	}
	if p.sorting, p.pending = 0, nil; v.live == 0 || !f.soundInside(v, p) {
		f.suspect(v, nil)
		return series.Step{}, false
	}
	if v.faces != 0 && v.unbounded == 0 && !f.atFaces(v, p) {
		return series.Step{}, false
	}
	if step, ok := f.leaf(v, p, v.seriesMethods(p)); ok {
		return step, true
	}
	if step, ok := f.delicatePlace(v, p); ok {
		return step, true
	}
	if v.unbounded != 0 {
		return f.bounded(v), true
	}
	if step, ok := f.atCorners(v, p); ok {
		p.ratios++
		return step, p.ratios <= maxRatios
	}
	return f.cut(v, p)
}

func whole(n int64) *expr.Node { return expr.Literal(big.NewRat(n, 1)) }
