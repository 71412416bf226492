package decide

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// probed says what a probe is for.
type probed struct {
	lane *lane
	test int32
	loss float64 // of the mean-value form on its face; infinite if that need not be the lowest
}

func (d *Decider) planProbe(f *problem.Function, face certificate.Pattern, purpose probed) {
	d.probes, d.probed = append(d.probes, eval.Probe{Site: &purpose.lane.Site, Function: f, Face: face}), append(d.probed, purpose)
}

// byMonotonicity tries the mean-value form on the face toward which a gap is
// monotone. It also looks whether the gap is tight at a corner.
func (d *Decider) byMonotonicity(ctx context.Context, lanes []*lane) error {
	d.probes, d.probed = d.probes[:0], d.probed[:0]
	for _, l := range lanes {
		if l.Depth%levelsBetweenFullProbes == 0 {
			for _, test := range l.Tests {
				d.planFaces(l, test)
			}
		} else if l.best.score > 0 {
			d.eachNeeded(l, l.best.routine, func(test int32) { d.planFaces(l, test) })
		}
	}
	if err := d.eval.Probe(ctx, d.probes); err != nil {
		return err
	}
	for i := range d.probes {
		d.rateFace(&d.probes[i], d.probed[i])
	}
	for _, l := range lanes {
		d.reassess(l)
	}
	return nil
}

// levelsBetweenFullProbes says how often all routines are probed, and not only the best.
// One that is tight may hold on the whole box, though others that never will come before it.
const levelsBetweenFullProbes = 4 * levelsBetweenTrials

// findTightRoutine marks the first that holds at the centre, and lacks a test that may hold with equality at a corner.
func (d *Decider) findTightRoutine(l *lane) {
	for r, at := range d.Routines {
		if !l.tight && d.assess(l, at).score > 0 {
			l.tightRoutine = int32(r)
			d.eachNeeded(l, l.tightRoutine, func(test int32) {
				l.tight = l.tight || l.ratings[test].tightAtCorner && goal.Zero.Within(d.Terms[test].Signs)
			})
		}
	}
}

func (d *Decider) planFaces(l *lane, test int32) {
	jet, way := d.eval.Jet(eval.Slopes, d.GapOf(test), &l.Site), d.Terms[test].Signs.Direction()
	if way == 0 || l.shows(test) || l.ratings[test].score <= 0 || !jet.Value().Defined() {
		return
	}
	face := downhill(&jet, way, nil)
	if corner := lowestCorner(&jet, way); corner.Moved() != face.Moved() {
		d.planProbe(jet.Function, corner, probed{l, test, math.Inf(1)})
	}
	if face.Moved() != 0 {
		d.planProbe(jet.Function, face, probed{l, test, jet.MeanValueLoss(face)})
	}
}

func (d *Decider) rateFace(p *eval.Probe, purpose probed) {
	l, signs := purpose.lane, d.Terms[purpose.test].Signs
	r, value := &l.ratings[purpose.test], p.Value.Toward(signs.Direction())
	atCorner := p.Function.Node.Vars&^l.Fixed == p.Face.Moved()
	r.tightAtCorner = r.tightAtCorner || atCorner && value.Lo <= 0 && value.Hi >= 0
	switch {
	case value.Lo > purpose.loss || atCorner && purpose.loss == 0 && p.Value.Satisfies(signs):
		r.score, r.argument.Pattern = shown, p.Face
	case purpose.loss == math.Inf(1) && !d.isSmall(l, p.Function):
		// On a large box, another routine may well take that corner.
	case atCorner && value == problem.Span{} && !goal.Zero.Within(signs):
		r.score = touching / 2 // a strict test fails there, and no subtree can help
	case atCorner && value.Lo <= 0 && value.Hi >= 0:
		r.score = touching
	}
}

// toFace moves a target to a face toward which it is monotone, if the pattern names one.
func (l *lane) toFace(face certificate.Pattern) bool {
	if face.Moved() == 0 || l.Target.Signs.Direction() == 0 {
		return false
	}
	l.take(certificate.Face, certificate.Argument{Pattern: face})
	return true
}

// downhill returns the ends at which direction·f is least, for the variables
// whose slope keeps its sign. The slack, if given, widens each slope.
func downhill(jet *eval.Jet, direction int, slack []float64) (p certificate.Pattern) {
	for i, v := range jet.Vars {
		if !jet.HasSlopes() || !jet.Free().Has(v) {
			continue
		}
		slope, need := jet.Slope(i).Toward(direction), 0.0
		if slack != nil {
			need = slack[i]
		}
		if slope.Lo >= need {
			p.Low |= 1 << v
		} else if slope.Hi <= -need {
			p.High |= 1 << v
		}
	}
	return p
}

// lowestCorner guesses where direction·f is least, from the middles of its slopes.
func lowestCorner(jet *eval.Jet, direction int) (p certificate.Pattern) {
	for i, v := range jet.Vars {
		if !jet.HasSlopes() || !jet.Free().Has(v) {
			continue
		}
		if slope := jet.Slope(i).Toward(direction); slope.Hi >= -slope.Lo {
			p.Low |= 1 << v
		} else {
			p.High |= 1 << v
		}
	}
	return p
}

// smallSide is the share of its range below which a side counts as narrow. It
// takes five halvings, by which the cheap arguments have had their chance.
const smallSide = 0.03

// isSmall reports whether the box is narrow in every variable of f.
func (d *Decider) isSmall(l *lane, f *problem.Function) bool {
	v := d.Widest(l.Box, f.Node.Vars&^l.Fixed)
	return v >= 0 && d.RelativeWidth(l.Box, v) < smallSide
}
