// Package decide chooses the step to take on a box. It starts no goroutine and
// does no input or output.
//
// A box gets dearer arguments only as cheaper ones fail, and each argument has
// a file. Enclosures in doubles come first, a batch at a time. A box is
// borderline if they cannot tell the sign of a test even at a point; only there
// do exact arithmetic and trial subtrees start.
package decide

import (
	"context"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/model"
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
}

// An argument looks at pending lanes of a batch, and settles those that it can.
type argument func(d *Decider, ctx context.Context, lanes []*lane) error

// The arguments in doubles, in the order in which they are tried. The last leaves no lane pending.
var (
	forLeaves  = []argument{(*Decider).byValue, (*Decider).byMeanValue, (*Decider).findConditions, (*Decider).byCases, (*Decider).byMonotonicity, (*Decider).byModels, (*Decider).splitClaims}
	forClaims  = []argument{(*Decider).byValue, (*Decider).byMeanValue, (*Decider).findConditions, (*Decider).byCases, (*Decider).bySubtrees, (*Decider).byMonotonicity, (*Decider).byModels, (*Decider).splitClaims}
	forTargets = []argument{(*Decider).targetsBySlopes, (*Decider).targetsByModel, (*Decider).splitClearTargets, (*Decider).targetsByCurvatures}
)

// maxDepth leaves room to halve a side down to the smallest doubles.
const maxDepth = 2500

// Decider decides the boxes of one problem. It is for one goroutine.
type Decider struct {
	*problem.Problem
	eval       *eval.Evaluator
	pool       problem.Pool
	exactFacts map[exactQuestion]bool
	// trials counts those in progress, and trialBoxes what they may still take together.
	trials, trialBoxes int

	// Room to work in, so that a box allocates nothing.
	lanes, trialLanes [asm.Lanes]lane
	group             []*lane
	decisions         []*Decision
	sites             []*eval.Site
	probes            []eval.Probe
	probed            []probed
	drift             [expr.MaxVariables]float64
	used              []int32

	order        int // of the models
	modelled     []*lane
	quadratics   []*model.Quadratic
	sum          model.Quadratic
	alternatives []alternative
	incomplete   bool // the claim has other alternatives than those
	minimax      minimax
	multipliers  [maxAlternatives]float64
}

// New returns a decider for a problem.
func New(p *problem.Problem) *Decider {
	return &Decider{Problem: p, eval: eval.New(p), pool: problem.Pool{Problem: p}, exactFacts: map[exactQuestion]bool{}}
}

// Decide decides up to [asm.Lanes] boxes. Borderline boxes are slow, and tend to
// end the search, so all but the first are deferred. The error is the context's,
// or [expr.ErrTooLarge].
func (d *Decider) Decide(ctx context.Context, boxes []*problem.Box) (_ []*Decision, err error) {
	defer expr.Recover(&err)
	lanes := d.start(boxes)
	if err := d.inDoubles(ctx, lanes, forClaims); err != nil {
		return nil, err
	}
	examined := false
	for i := range lanes {
		if l := &lanes[i]; l.isBorderline() && examined {
			l.Outcome = Deferred
		} else if l.isBorderline() {
			if examined, err = true, d.examine(ctx, l); err != nil {
				return nil, err
			}
		}
	}
	for i := range lanes {
		if l := &lanes[i]; d.Version > 1 && (l.Outcome == Stuck || l.Outcome == Stepped && l.Step.Kind == certificate.Split) {
			if err := d.bySeries(ctx, l); err != nil {
				return nil, err
			}
		}
	}
	return d.decisions, nil
}

// InDoubles is Decide without the work on borderline boxes.
func (d *Decider) InDoubles(ctx context.Context, boxes []*problem.Box) (_ []*Decision, err error) {
	defer expr.Recover(&err)
	err = d.inDoubles(ctx, d.start(boxes), forClaims)
	return d.decisions, err
}

// LeafOrSplit is InDoubles with no step that leaves a target.
func (d *Decider) LeafOrSplit(ctx context.Context, boxes []*problem.Box) (_ []*Decision, err error) {
	defer expr.Recover(&err)
	err = d.inDoubles(ctx, d.start(boxes), forLeaves)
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

func (d *Decider) inDoubles(ctx context.Context, lanes []lane, onClaims []argument) error {
	for kind, arguments := range [2][]argument{onClaims, forTargets} {
		for _, try := range arguments {
			d.group = d.group[:0]
			for i := range lanes {
				if l := &lanes[i]; l.Outcome == pending && (l.Target.Function == nil) == (kind == 0) {
					d.group = append(d.group, l)
				}
			}
			if len(d.group) == 0 {
				break
			}
			if err := try(d, ctx, d.group); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// evaluate encloses a quantity of the functions that are wanted.
func (d *Decider) evaluate(ctx context.Context, q eval.Quantity, lanes []*lane) error {
	d.sites = d.sites[:0]
	for _, l := range lanes {
		d.sites = append(d.sites, &l.Site)
	}
	return d.eval.Evaluate(ctx, q, d.sites)
}

// evaluateOpenTests is evaluate for the gaps of all tests that are open in some lane.
func (d *Decider) evaluateOpenTests(ctx context.Context, q eval.Quantity, lanes []*lane) error {
	for _, l := range lanes {
		for _, test := range l.Tests {
			d.eval.Want(d.GapOf(test))
		}
	}
	return d.evaluate(ctx, q, lanes)
}
