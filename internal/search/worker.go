package search

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/asm"
	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/tape"
)

// maxDepth leaves room to halve a side down to the smallest doubles.
const maxDepth = 2500

// outcome is what came of looking at a box.
type outcome uint8

const (
	pending  outcome = iota
	stepped          // the lane's step is taken
	delicate         // doubles cannot tell; see [worker.scrutinize]
	stuck            // no step is left to take
	refuted
)

// lane is a box in a batch, and what is being found out about it.
type lane struct {
	*box
	outcome outcome
	step    certificate.Step
	centre  []side
	reach   []float64 // from the centre to the ends

	slot      int         // in the first stages, which every lane goes through
	arguments []candidate // by term
	doubt     doubt
	point     Point // if refuted
}

// worker decides boxes, a batch at a time. It is for one goroutine.
type worker struct {
	*Problem
	*library
	pool
	ctx        context.Context
	elementary *tape.Functions

	lanes          [asm.Lanes]lane
	group, curved  []*lane
	wanted         functionSet
	probes         []probe
	whole, centres stage
	slopes, faces  stage
	seconds        stage
	drift          [expr.MaxVariables]float64
	used           []int32

	// assistant runs this worker's attempts, and is itself speculative: to it
	// a point that violates a test is a failure, not a counterexample.
	assistant   *worker
	speculative bool
	// surveying keeps to leaves that need no subtree.
	surveying bool
	// patience is how many more delicate boxes to scrutinize.
	patience int
	settled  map[exactKey]bool
}

func (p *Problem) newWorker(ctx context.Context) *worker {
	return &worker{
		Problem: p, ctx: ctx, elementary: tape.NewFunctions(p.kernel), patience: math.MaxInt, settled: map[exactKey]bool{},
		library: &library{compiler: tape.Compiler{Variables: len(p.domain), Graph: p.goal.Graph, Constants: &p.constants}},
	}
}

func (l *lane) start(b *box) {
	l.box, l.outcome, l.doubt, l.point = b, pending, doubt{}, nil
	l.step = certificate.Step{Facts: l.step.Facts[:0]}
	l.centre, l.reach = append(l.centre[:0], b.sides...), l.reach[:0]
	for v, s := range b.sides {
		reach := 0.0
		switch middle := s.middle(); {
		case b.fixed.Has(v):
		case s.lo <= middle && middle <= s.hi && middle-middle == 0:
			l.centre[v], reach = side{middle, middle}, side{s.lo - middle, s.hi - middle}.magnitude()
		default:
			// The checker has no centre here, so no centred form may succeed.
			middle = s.between(0.33, 0.67)
			l.centre[v], reach = side{middle, middle}, math.NaN()
		}
		l.reach = append(l.reach, reach)
	}
}

// decide finds the outcomes of up to [asm.Lanes] boxes. Scrutiny is slow and
// tends to end the search, so only the first delicate box gets it; the others
// stay delicate, to be asked about again.
func (w *worker) decide(boxes []*box) []lane {
	lanes := w.lanes[:len(boxes)]
	for i, b := range boxes {
		lanes[i].start(b)
	}
	for _, claims := range [2]bool{true, false} {
		w.group = w.group[:0]
		for i := range lanes {
			if l := &lanes[i]; (l.target.function == nil) == claims {
				l.slot, w.group = len(w.group), append(w.group, l)
			}
		}
		switch {
		case len(w.group) == 0:
		case claims:
			w.decideClaims(w.group)
		default:
			w.decideTargets(w.group)
		}
	}
	scrutinized := false
	for i := range lanes {
		if l := &lanes[i]; l.outcome == delicate && (!scrutinized || w.patience == 0) {
			w.scrutinize(l)
			scrutinized = true
		}
	}
	return lanes
}

// unsettled keeps the lanes that have no outcome yet.
func unsettled(lanes []*lane) []*lane {
	kept := lanes[:0]
	for _, l := range lanes {
		if l.outcome == pending {
			kept = append(kept, l)
		}
	}
	return kept
}

// split plans to halve variable v; failing that, the widest of the others.
// The lane is stuck if none of them can be halved.
func (w *worker) split(l *lane, v int, others expr.VarSet) {
	l.step.Kind, l.step.Facts, l.outcome = certificate.Split, l.step.Facts[:0], stuck
	for others &^= l.fixed; l.depth < maxDepth && (v >= 0 || others != 0); v = -1 {
		if v < 0 {
			v = w.widest(l.box, others)
		}
		if at, ok := w.cut(l.box, v); ok {
			l.step.Var, l.step.At, l.outcome = v, at, stepped
			return
		}
		others &^= 1 << v
	}
}

func (p *Problem) widest(b *box, among expr.VarSet) int {
	best, most := -1, -1.0
	for v := range among.All {
		if width := p.relativeWidth(b, v); width > most {
			best, most = v, width
		}
	}
	return best
}

// steepest returns the variable along which f can change most on the box, or
// −1 if it has none. Where slopes are unbounded it is the widest such variable.
func (w *worker) steepest(l *lane, f *function, whole results, at int) int {
	free := f.node.Vars &^ l.fixed
	if len(whole) <= len(f.vars) {
		return w.widest(l.box, free)
	}
	best, most, wild := -1, -1.0, expr.VarSet(0)
	for i, v := range f.vars {
		switch change := whole.at(1+i, at).magnitude() * l.reach[v]; {
		case !free.Has(v):
		case !(change < math.Inf(1)):
			wild |= 1 << v
		case change > most:
			best, most = v, change
		}
	}
	if wild != 0 {
		return w.widest(l.box, wild)
	}
	return best
}
