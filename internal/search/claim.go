package search

import (
	"math"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/goal"
)

// candidate is how an open test stands on one box.
type candidate struct {
	// score is +∞ if the argument shows the test. Otherwise it is the margin at
	// the centre over the loss, so that 1 would be enough: positive only if the
	// test surely holds at the centre, and 0 if doubles cannot tell.
	score    float64
	margin   float64
	argument certificate.Argument
	slopes   int // the lane's slot in that stage
}

var shown = math.Inf(1)

// touching is the score of a test that is tight at a corner. No split will show
// it, so any routine that holds at the centre goes first.
const touching = 0x1p-60

const (
	// smallSide is the share of its range below which a side counts as narrow.
	smallSide = 0.03
	// worthNarrowing is the least share of a side that an assumption must rule out to get a cut.
	worthNarrowing = 0.3
	// fairDepth is where routines begin to take turns; see [worker.bestPart].
	fairDepth = 20
)

// decideClaims takes boxes on which any routine may be the one that holds. Each
// round spends more on the tests, and on fewer of them.
func (w *worker) decideClaims(lanes []*lane) {
	w.wantOpenTests(lanes)
	w.onBoxes(&w.whole, 0, lanes)
	w.atCentres(&w.centres, lanes)
	for _, l := range lanes {
		w.byValue(l)
	}
	if lanes = unsettled(lanes); len(lanes) == 0 {
		return
	}
	w.wantOpenTests(lanes)
	w.onBoxes(&w.slopes, 1, lanes)
	w.probes = w.probes[:0]
	for at, l := range lanes {
		w.bySlope(l, at)
	}
	w.runProbes()
	for i := range w.probes {
		w.byFace(&w.probes[i])
	}
	lanes = unsettled(lanes)
	w.byTaylor(lanes)
	for _, l := range lanes {
		w.conclude(l)
	}
}

// byTaylor tries the second-order form on what the best routines lack. It is
// dear, and pays where a gap has anchors or its box has become small.
func (w *worker) byTaylor(lanes []*lane) {
	w.wanted.clear()
	w.curved, w.probes = w.curved[:0], w.probes[:0]
	for _, l := range lanes {
		best, before := w.assess(l, 0), len(w.probes)
		if best.score <= touching || best.score == shown {
			continue
		}
		w.eachNeeded(l, w.routines[best.routine], func(test int32) {
			f := w.gaps[w.terms[test].gap]
			if (w.isSmall(l, f) || len(f.anchors()) > 0) && f.order() == 2 {
				w.wanted.add(f)
				w.probes = append(w.probes, probe{lane: l, function: f, test: test})
			}
		})
		if len(w.probes) > before {
			w.curved = append(w.curved, l)
		}
	}
	if len(w.curved) == 0 {
		return
	}
	w.onBoxes(&w.seconds, 2, w.curved)
	for at, i := 0, 0; i < len(w.probes); i++ {
		p := &w.probes[i]
		if w.curved[at] != p.lane {
			at++
		}
		whole, centre := w.secondOrder(p.function)
		way := direction(w.terms[p.test].signs, centre.at(0, at))
		if way != 0 && whole.at(0, at).defined() && centre.at(0, at).toward(way).lo > p.lane.taylorLoss(p.function, whole, centre, at, way, w.drift[:len(p.vars)]) {
			c := &p.lane.arguments[p.test]
			c.score, c.argument = shown, certificate.Argument{Method: certificate.Taylor}
		}
	}
}

// isSmall reports whether the box is narrow in every variable of f. The cheap
// arguments have then had their chance, and dearer ones are worth a try.
func (w *worker) isSmall(l *lane, f *function) bool {
	v := w.widest(l.box, f.node.Vars&^l.fixed)
	return v >= 0 && w.relativeWidth(l.box, v) < smallSide
}

func (w *worker) wantOpenTests(lanes []*lane) {
	w.wanted.clear()
	for _, l := range lanes {
		for _, test := range l.tests {
			w.wanted.add(w.gaps[w.terms[test].gap])
		}
	}
}

func (w *worker) byValue(l *lane) {
	if l.arguments == nil {
		l.arguments = make([]candidate, len(w.terms))
	}
	changed := false
	for _, test := range l.tests {
		t := &w.terms[test]
		switch signs := w.whole.of(w.gaps[t.gap]).at(0, l.slot).signs(); {
		case signs == 0:
		case signs.Within(t.signs):
			l.status[test], changed = holds, true
		case signs&t.signs == 0:
			l.status[test], changed = fails, true
		}
	}
	if changed {
		w.settle(l)
	}
	if l.status[0] == holds {
		w.leaf(l, w.firstHolding(l, 0))
	}
}

// bySlope scores the open tests by the mean-value form, and asks for probes
// where the best routine might succeed with their help.
func (w *worker) bySlope(l *lane, at int) {
	changed := false
	for _, test := range l.tests {
		t := &w.terms[test]
		f := w.gaps[t.gap]
		whole, middle := w.slopes.of(f), w.centres.of(f).at(0, l.slot)
		value, way := whole.at(0, at), direction(t.signs, middle)
		c := &l.arguments[test]
		*c = candidate{score: -1, slopes: at, argument: certificate.Argument{Method: certificate.Slope}}
		if t.signs == goal.Zero && value.defined() && middle.signs()&goal.Zero != 0 && l.fixed == 0 && f.vanishes() {
			c.score, c.argument.Method = shown, certificate.Exact
			continue
		}
		if way == 0 || !value.defined() {
			if c.margin = middle.toward(way).lo; middle.clears(t.signs) {
				c.score = 0x1p-6
			} else if middle.defined() && !middle.violates(t.signs) {
				c.score = 0
			}
			continue
		}
		middle = middle.toward(way)
		loss := l.slopeLoss(f, whole, at, certificate.Pattern{})
		c.margin = middle.lo
		switch {
		case middle.lo > loss:
			c.score = shown
		case -middle.hi > loss && t.signs.Direction() != 0:
			l.status[test], changed = fails, true
		case middle.lo > 0:
			if plain := middle.lo - value.toward(way).lo; !(loss < plain) {
				loss = plain
			}
			c.score = max(middle.lo/loss, 0x1p-40)
		case middle.hi >= 0:
			c.score = 0
		case loss > 0:
			c.score = middle.hi/loss - 0x1p-40
		}
	}
	if changed {
		w.settle(l)
	}
	best := w.assess(l, 0)
	switch {
	case best.score == shown:
		w.leaf(l, best.routine)
	case w.byCases(l):
	case best.forced && !w.surveying:
		// Every open test must hold on the whole box, so each gets a tree of its own.
		w.eachNeeded(l, w.routines[best.routine], func(test int32) {
			l.arguments[test] = candidate{score: shown, argument: certificate.Argument{Method: certificate.Below}}
		})
		w.leaf(l, best.routine)
	case best.score > 0:
		w.eachNeeded(l, w.routines[best.routine], func(test int32) {
			t := &w.terms[test]
			f, way := w.gaps[t.gap], t.signs.Direction()
			if whole := w.slopes.of(f); way != 0 && whole.at(0, at).defined() {
				face := l.downhill(f, whole, at, way, nil)
				if corner := l.lowestCorner(f, whole, at, way); corner.Moved() != face.Moved() && w.isSmall(l, f) {
					w.probes = append(w.probes, probe{lane: l, function: f, Pattern: corner, test: test, loss: math.NaN()})
				}
				if face.Moved() != 0 {
					w.probes = append(w.probes, probe{lane: l, function: f, Pattern: face, test: test, loss: l.slopeLoss(f, whole, at, face)})
				}
			}
		})
	}
}

// byFace is the mean-value form on the face toward which a gap is monotone.
func (w *worker) byFace(p *probe) {
	l, signs := p.lane, w.terms[p.test].signs
	c, value := &l.arguments[p.test], p.value.toward(signs.Direction())
	atCorner := p.node.Vars&^l.fixed == p.Moved()
	switch {
	case value.lo > p.loss || atCorner && p.loss == 0 && p.value.satisfies(signs):
		c.score, c.argument.Pattern = shown, p.Pattern
	case atCorner && value == side{} && !goal.Zero.Within(signs):
		c.score = touching / 2 // a strict test fails there, and no attempt can help
	case atCorner && value.lo <= 0 && value.hi >= 0:
		c.score = touching
	}
}

// conclude ends with a leaf if the probes have made one, and else with a split.
func (w *worker) conclude(l *lane) {
	best := w.assess(l, 0)
	if best.score == shown {
		w.leaf(l, best.routine)
		return
	}
	var others expr.VarSet
	for _, test := range l.tests {
		others |= w.gaps[w.terms[test].gap].node.Vars
	}
	if best.test == 0 {
		// No routine is left, so any point of the box is a counterexample.
		l.outcome, l.margin = stuck, math.Inf(-1)
	} else {
		l.margin = l.arguments[best.test].margin
		if v := w.steepestFor(l, best.test); v < 0 || !w.narrow(l, w.relativeWidth(l.box, v)/2) {
			w.split(l, v, others)
		}
	}
	l.doubt.atCentre, l.doubt.routine = best.score <= 0, best.routine
	if l.doubt.tight = best.score == touching || best.score == 0; l.doubt.atCentre || l.doubt.tight {
		l.suspend()
	}
}

func (w *worker) steepestFor(l *lane, test int32) int {
	f := w.gaps[w.terms[test].gap]
	return w.steepest(l, f, w.slopes.of(f), l.arguments[test].slopes)
}

// narrow plans a cut that takes off a good part of the box where an assumption
// is false: one step of interval Newton on the assumption's gap. It leaves
// sides thinner than least alone, or it would chase a corner for ever.
func (w *worker) narrow(l *lane, least float64) bool {
	for r := range w.goal.Assumptions {
		test := w.routines[r]
		t := &w.terms[test]
		way := t.signs.Direction()
		if t.kind != goal.Single || way == 0 || l.status[test] != open || l.depth >= maxDepth {
			continue
		}
		f, c := w.gaps[t.gap], &l.arguments[test]
		whole, v := w.slopes.of(f), w.steepestFor(l, test)
		face := l.downhill(f, whole, c.slopes, way, nil)
		if v < 0 || !face.Moved().Has(v) || w.relativeWidth(l.box, v) < least {
			continue
		}
		slope := whole.at(1+(f.node.Vars&(1<<v-1)).Len(), c.slopes)
		shortfall := l.slopeLoss(f, whole, c.slopes, certificate.Pattern{Low: 1 << v}) - c.margin
		rate := slope.magnitude()
		if shortfall > 0 {
			rate = min(math.Abs(slope.lo), math.Abs(slope.hi))
		}
		// The assumption is false on this share of the side, at its uphill end.
		gone := 0.5 - float64(shortfall/(rate*l.reach[v])/2)
		if !(gone >= worthNarrowing) {
			continue
		}
		from, to := min(gone, 0.95)-0.15, min(gone, 0.95)-0.01
		if face.Low.Has(v) {
			from, to = 1-to, 1-from
		}
		if at := l.sides[v].between(from, to); w.canCut(l.box, v, at) {
			l.step.Kind, l.step.Var, l.step.At, l.outcome = certificate.Split, v, at, stepped
			return true
		}
	}
	return false
}
