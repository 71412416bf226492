package search

import (
	"math"

	"github.com/tricover/tricover/internal/certificate"
)

// decideTargets takes boxes on which a single test must hold.
func (w *worker) decideTargets(lanes []*lane) {
	w.wanted.clear()
	for _, l := range lanes {
		w.wanted.add(l.target.function)
	}
	w.onBoxes(&w.seconds, 2, lanes)
	w.probes = w.probes[:0]
	for _, l := range lanes {
		whole, centre := w.secondOrder(l.target.function)
		w.decideTarget(l, whole, centre)
	}
	w.runProbes()
	for i := range w.probes {
		p := &w.probes[i]
		if l := p.lane; !p.value.clears(l.target.signs) {
			l.doubt.corner, l.doubt.atCorner = p.Pattern, true
			l.doubt.violated = l.doubt.violated || p.value.violates(l.target.signs)
			l.suspend()
		}
	}
}

func (w *worker) decideTarget(l *lane, whole, centre results) {
	f, signs, at := l.target.function, l.target.signs, l.slot
	value, middle := whole.at(0, at), centre.at(0, at)
	if value.satisfies(signs) {
		l.take(certificate.Holds, certificate.Argument{Method: certificate.Value})
		return
	}
	way := direction(signs, middle)
	l.margin = middle.toward(way).lo
	v := w.steepest(l, f, whole, at)
	concave := false
	if way != 0 && value.defined() && v >= 0 {
		if l.margin > l.slopeLoss(f, whole, at, certificate.Pattern{}) {
			l.take(certificate.Holds, certificate.Argument{Method: certificate.Slope})
			return
		}
		face := l.downhill(f, whole, at, way, nil)
		if drift := w.drift[:len(f.vars)]; hasSeconds(f, whole) {
			loss := l.taylorLoss(f, whole, centre, at, way, drift)
			if l.margin > loss {
				l.take(certificate.Holds, certificate.Argument{Method: certificate.Taylor})
				return
			}
			centred := l.downhill(f, centre, at, way, drift)
			face.Low, face.High = face.Low|centred.Low&^face.Moved(), face.High|centred.High&^face.Moved()
			if loss < math.Inf(1) {
				v, concave = l.mostCurved(f, whole, centre, way, drift)
			}
		}
		if face.Moved() != 0 && signs.Direction() != 0 {
			l.take(certificate.Face, certificate.Argument{Pattern: face})
			return
		}
	}
	if concave && signs.Direction() != 0 && l.depth < maxDepth {
		l.step.Kind, l.step.Var, l.outcome = certificate.Ends, v, stepped
	} else {
		w.split(l, v, f.node.Vars)
	}
	l.doubt.defined = value.defined()
	if !middle.clears(signs) {
		l.doubt.atCentre, l.doubt.violated = true, middle.violates(signs)
		l.suspend()
	}
	// The lowest corner shows early where a test is false, or tight.
	if corner := l.lowestCorner(f, centre, at, way); way != 0 && corner.Moved() != 0 {
		w.probes = append(w.probes, probe{lane: l, function: f, Pattern: corner})
	}
}

// mostCurved returns the variable that weighs most in the second-order form,
// and whether direction·f is concave in it.
func (l *lane) mostCurved(f *function, whole, centre results, direction int, drift []float64) (best int, concave bool) {
	most := -1.0
	for i, v := range f.vars {
		if l.fixed.Has(v) {
			continue
		}
		curvature := whole.second(f, i, i, l.slot).toward(direction)
		weight := (drift[i] + float64(centre.at(1+i, l.slot).magnitude()/2)) * l.reach[v]
		if curvature.hi <= 0 {
			weight *= 2 // two faces are less work than two halves
		}
		if weight > most {
			best, most, concave = v, weight, curvature.hi <= 0
		}
	}
	return best, concave
}
