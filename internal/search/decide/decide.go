// Package decide chooses the step to take on a box. It starts no goroutine and
// does no input or output.
//
// Each argument is a value with its own state, in a file of its own. The decider
// only puts them in order, so that a box gets dearer arguments as cheaper ones fail.
// Enclosures in doubles come first, a batch at a time. A box is borderline if they
// cannot tell the sign of a test even at a point; only there do exact arithmetic
// and trial subtrees start.
package decide

import (
	"context"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// Outcome is what came of looking at a box.
type Outcome uint8

// The outcomes.
const (
	pending  Outcome = iota
	Stepped          // the step is taken
	Stuck            // no step is left to take
	Deferred         // ask again
)

// Decision is what to do with a box. It lasts until the decider is used again.
type Decision struct {
	eval.Site
	Outcome Outcome
	Step    certificate.Step
	// Suspects are points that may be counterexamples.
	Suspects []problem.Point
	// Wasted is the work, as package series counts it, of the series that were tried on the box in vain.
	Wasted int
}

// Decider decides the boxes of one problem. It is for one goroutine.
type Decider struct {
	*problem.Problem
	doubles    *pipeline
	leavesOnly *pipeline
	examiner   *examiner
	algebra    *byAlgebra
	series     *bySeries
	witnesses  *witnesses

	lanes     []lane
	decisions []*Decision
}

// New returns a decider for a problem.
func New(p *problem.Problem) *Decider {
	e, exact := newEnclosures(p), newExactSigns(p)
	witnesses := newWitnesses(p)
	beforeSubtrees := []argument{
		witnesses, byValue{e}, byMeanValue{e, exact}, byConditions{e}, &byCases{cases{enclosures: e}},
	}
	afterSubtrees := []argument{&byMonotonicity{probes: probes{enclosures: e}}, newByModels(e), splitClaims{e}}
	onTargets := []argument{
		targetsBySlopes{e},
		&targetsByModel{enclosures: e},
		&splitClearTargets{probes{enclosures: e}},
		&targetsByCurvatures{probes: probes{enclosures: e}},
	}
	doubles := newPipeline(onTargets, beforeSubtrees, []argument{bySubtrees{}}, afterSubtrees)
	examiner := newExaminer(p, doubles, exact)
	scout := newScout(p, e, examiner)
	return &Decider{
		Problem:    p,
		doubles:    doubles,
		leavesOnly: newPipeline(onTargets, beforeSubtrees, afterSubtrees),
		examiner:   examiner,
		algebra:    &byAlgebra{scout},
		series:     &bySeries{scout},
		witnesses:  witnesses,
		lanes:      newLanes(p, asm.Lanes),
	}
}

// Decide decides up to [asm.Lanes] boxes. Borderline boxes are slow, and tend to
// end the search, so all but the first are deferred. The error is the context's,
// or [expr.ErrTooLarge].
func (d *Decider) Decide(ctx context.Context, boxes []*problem.Box) (_ []*Decision, err error) {
	defer expr.Recover(&err)
	lanes, err := d.beforeSeries(ctx, boxes)
	if err != nil {
		return nil, err
	}
	for i := range lanes {
		if err := d.series.try(ctx, &lanes[i]); err != nil {
			return nil, err
		}
	}
	d.witnesses.finish(lanes)
	return d.decisions, nil
}

func (d *Decider) beforeSeries(ctx context.Context, boxes []*problem.Box) ([]lane, error) {
	lanes := d.start(boxes)
	if err := d.doubles.run(ctx, lanes); err != nil {
		return nil, err
	}
	if err := d.examineFirstBorderline(ctx, lanes); err != nil {
		return nil, err
	}
	for i := range lanes {
		if err := d.algebra.try(ctx, &lanes[i]); err != nil {
			return nil, err
		}
	}
	return lanes, nil
}

// InDoubles is Decide without the work on borderline boxes.
func (d *Decider) InDoubles(ctx context.Context, boxes []*problem.Box) (_ []*Decision, err error) {
	defer expr.Recover(&err)
	lanes := d.start(boxes)
	err = d.doubles.run(ctx, lanes)
	d.witnesses.finish(lanes)
	return d.decisions, err
}

// LeafOrSplit is InDoubles with no step that leaves a target.
func (d *Decider) LeafOrSplit(ctx context.Context, boxes []*problem.Box) (_ []*Decision, err error) {
	defer expr.Recover(&err)
	lanes := d.start(boxes)
	err = d.leavesOnly.run(ctx, lanes)
	d.witnesses.finish(lanes)
	return d.decisions, err
}

func (d *Decider) start(boxes []*problem.Box) []lane {
	d.decisions = d.decisions[:0]
	for i, b := range boxes {
		d.lanes[i].start(b)
		d.decisions = append(d.decisions, &d.lanes[i].Decision)
	}
	return d.lanes[:len(boxes)]
}

func (d *Decider) examineFirstBorderline(ctx context.Context, lanes []lane) error {
	var first *lane
	for i := range lanes {
		switch l := &lanes[i]; {
		case !l.isBorderline():
		case first == nil:
			first = l
		default:
			l.Outcome = Deferred
		}
	}
	if first == nil {
		return nil
	}
	return d.examiner.examine(ctx, first)
}
