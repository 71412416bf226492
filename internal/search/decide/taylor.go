package decide

import (
	"cmp"
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// targetsByCurvatures takes the targets that may be tight. Second derivatives
// give a form that needs no exact margin, more faces, and concavity.
func (d *Decider) targetsByCurvatures(ctx context.Context, lanes []*lane) error {
	if err := cmp.Or(d.evaluateTargets(ctx, eval.CentreSlopes, lanes), d.evaluateTargets(ctx, eval.Curvatures, lanes)); err != nil {
		return err
	}
	d.probes, d.probed = d.probes[:0], d.probed[:0]
	for _, l := range lanes {
		d.byCurvatures(l)
	}
	if err := d.eval.Probe(ctx, d.probes); err != nil {
		return err
	}
	for i, p := range d.probes {
		if l := d.probed[i].lane; !p.Value.Clears(l.Target.Signs) {
			l.corner, l.atCorner, l.violated = p.Face, true, l.violated || p.Value.Violates(l.Target.Signs)
		}
	}
	return nil
}

func (d *Decider) byCurvatures(l *lane) {
	whole, centre := d.eval.Jet(eval.Curvatures, l.Target.Function, &l.Site), d.eval.Jet(eval.CentreSlopes, l.Target.Function, &l.Site)
	signs, middle, drift := l.Target.Signs, centre.Value(), d.drift[:len(whole.Vars)]
	way, v, concave := direction(signs, middle), d.steepest(l, &whole), false
	if l.defined = whole.Value().Defined(); way != 0 && l.defined && v >= 0 {
		switch loss := whole.TaylorLoss(&centre, way, drift); {
		case l.Margin > loss:
			l.take(certificate.Holds, certificate.Argument{Method: certificate.Taylor})
			return
		case loss == math.Inf(1):
		case l.toFace(downhill(&centre, way, drift)):
			return
		default:
			v, concave = mostCurved(l, &whole, &centre, way, drift)
		}
	}
	// A concave function is least on one of two opposite faces.
	if concave && signs.Direction() != 0 && l.Depth < maxDepth {
		l.Step.Kind, l.Step.Var, l.Outcome = certificate.Ends, v, Stepped
	} else {
		d.split(l, v, l.Target.Node.Vars)
	}
	l.atCentre, l.violated = !middle.Clears(signs), middle.Violates(signs)
	// The lowest corner shows early where a test is false, or tight.
	if corner := lowestCorner(&centre, way); way != 0 && corner.Moved() != 0 {
		d.planProbe(l.Target.Function, corner, probed{lane: l})
	}
}

// mostCurved returns the variable that weighs most in the second-order form,
// and whether direction·f is concave in it.
func mostCurved(l *lane, whole, centre *eval.Jet, direction int, drift []float64) (best int, concave bool) {
	most := -1.0
	for i, v := range whole.Vars {
		if l.Fixed.Has(v) {
			continue
		}
		curvature := whole.Curvature(i, i).Toward(direction)
		weight := float64((drift[i] + float64(centre.Slope(i).Magnitude()/2)) * l.Reach[v])
		if curvature.Hi <= 0 {
			weight *= 2 // two faces are less work than two halves
		}
		if weight > most {
			best, most, concave = v, weight, curvature.Hi <= 0
		}
	}
	return best, concave
}
