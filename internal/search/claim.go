package search

import (
	"math"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/expr"
)

// smallSide is the share of its range below which a side counts as narrow.
const smallSide = 0.03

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

// byValue settles the tests that plain evaluation decides.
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
		if failed := w.score(l, test, at); failed {
			l.status[test], changed = fails, true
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
		w.eachNeeded(l, w.routines[best.routine], func(test int32) { w.planProbes(l, test, at) })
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
