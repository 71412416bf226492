package search

import (
	"math"

	"github.com/tricover/tricover/internal/certificate"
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

// shown is the score of a test that needs nothing more.
var shown = math.Inf(1)

// Scores that only rank tests, where there is no ratio to go by.
const (
	// unrated is for a test that holds at the centre, and has no mean-value form.
	unrated = 0x1p-6
	// faint keeps a ratio that underflows away from 0, which means something else.
	faint = 0x1p-40
	// touching is for a test that is tight at a corner. No split will show it,
	// so any routine that holds at the centre goes first.
	touching = 0x1p-60
)

// score sets a test's candidate, and reports whether it fails on the whole box.
func (w *worker) score(l *lane, test int32, at int) (failed bool) {
	t := &w.terms[test]
	f := w.gaps[t.gap]
	whole, middle := w.slopes.of(f), w.centres.of(f).at(0, l.slot)
	value, way := whole.at(0, at), direction(t.signs, middle)
	c := &l.arguments[test]
	*c = candidate{score: -1, slopes: at, argument: certificate.Argument{Method: certificate.Slope}}
	if t.signs == goal.Zero && value.defined() && middle.signs()&goal.Zero != 0 && l.fixed == 0 && f.vanishes() {
		c.score, c.argument.Method = shown, certificate.Exact
		return false
	}
	if way == 0 || !value.defined() {
		if c.margin = middle.toward(way).lo; middle.clears(t.signs) {
			c.score = unrated
		} else if middle.defined() && !middle.violates(t.signs) {
			c.score = 0
		}
		return false
	}
	middle = middle.toward(way)
	loss := l.slopeLoss(f, whole, at, certificate.Pattern{})
	c.margin = middle.lo
	switch {
	case middle.lo > loss:
		c.score = shown
	case -middle.hi > loss && t.signs.Direction() != 0:
		return true
	case middle.lo > 0:
		if plain := middle.lo - value.toward(way).lo; !(loss < plain) {
			loss = plain
		}
		c.score = max(middle.lo/loss, faint)
	case middle.hi >= 0:
		c.score = 0
	case loss > 0:
		c.score = middle.hi/loss - faint
	}
	return false
}

// planProbes asks for a gap's value on the face toward which it is monotone,
// and on a small box at the corner where it seems least.
func (w *worker) planProbes(l *lane, test int32, at int) {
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
}

// byFace is the mean-value form on the face toward which a gap is monotone.
func (w *worker) byFace(p *probe) {
	l, signs := p.lane, w.terms[p.test].signs
	c, value := &l.arguments[p.test], p.value.toward(signs.Direction())
	atCorner := p.node.Vars&^l.fixed == p.Moved()
	switch {
	case value.lo > p.loss || atCorner && p.loss == 0 && p.value.satisfies(signs):
		c.score, c.argument.Pattern = shown, p.Pattern
	case atCorner && value == span{} && !goal.Zero.Within(signs):
		c.score = touching / 2 // a strict test fails there, and no attempt can help
	case atCorner && value.lo <= 0 && value.hi >= 0:
		c.score = touching
	}
}
