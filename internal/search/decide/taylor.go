package decide

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// targetsByCurvatures takes the targets that may be tight, and splits those that it cannot show.
// Second derivatives give a form that needs no exact margin, more faces, and concavity.
type targetsByCurvatures struct {
	probes
	drift [expr.MaxVariables]float64
}

func (a *targetsByCurvatures) try(ctx context.Context, lanes []*lane) error {
	if err := a.ofObligations(ctx, lanes, eval.CentreSlopes, eval.Curvatures); err != nil {
		return err
	}
	for _, l := range lanes {
		a.decide(l)
	}
	return a.answer(ctx, func(p *eval.Probe, why purpose) {
		l := why.lane
		if !p.Value.Clears(l.Target.Signs) {
			l.corner, l.atCorner = p.Face, true
			l.violated = l.violated || p.Value.Violates(l.Target.Signs)
		}
	})
}

func (a *targetsByCurvatures) decide(l *lane) {
	whole := a.Jet(eval.Curvatures, l.Target.Function, &l.Site)
	centre := a.Jet(eval.CentreSlopes, l.Target.Function, &l.Site)
	signs, middle := l.Target.Signs, centre.Value()
	way := direction(signs, middle)
	l.defined = whole.Value().Defined()

	v, concave := l.steepest(&whole), false
	if way != 0 && l.defined && v != noVariable {
		drift := a.drift[:len(whole.Vars)]
		loss := whole.TaylorLoss(&centre, way, drift)
		if l.Margin > loss {
			l.holdBy(certificate.Taylor)
		} else if loss < math.Inf(1) {
			l.moveToFace(downhill(&centre, way, drift))
			v, concave = l.mostCurved(&whole, &centre, way, drift)
		}
	}
	if l.isSettled() {
		return
	}
	// A concave function is least on one of two opposite faces.
	if concave && signs.Direction() != 0 && l.Depth < maxDepth {
		l.Step.Kind, l.Step.Var, l.Outcome = certificate.Ends, v, Stepped
	} else {
		l.split(a.fairSide(l, v))
	}
	l.atCentre, l.violated = !middle.Clears(signs), middle.Violates(signs)
	// The lowest corner shows early where a test is false, or tight.
	if corner := lowestCorner(&centre, way); way != 0 && corner.Moved() != 0 {
		a.ask(l.Target.Function, corner, purpose{lane: l})
	}
}

// mostCurved returns the variable that weighs most in the second-order form,
// and whether direction·f is concave in it.
func (l *lane) mostCurved(whole, centre *eval.Jet, direction int, drift []float64) (best int, concave bool) {
	most := -1.0
	for i, v := range whole.Vars {
		if l.Fixed.Has(v) {
			continue
		}
		isConcave := whole.Curvature(i, i).Toward(direction).Hi <= 0
		weight := float64((drift[i] + float64(centre.Slope(i).Magnitude()/2)) * l.Reach[v])
		if isConcave {
			weight *= 2 // two faces are less work than two halves
		}
		if weight > most {
			best, most, concave = v, weight, isConcave
		}
	}
	return best, concave
}
