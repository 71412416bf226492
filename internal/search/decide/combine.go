package decide

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// alternative is a test that would make the claim hold where it does, and the
// sign that its gap then has.
type alternative struct {
	test  int32
	sign  float64
	scale float64 // the reciprocal of what its model loses
}

// maxAlternatives keeps a combination within what the roundings of [model.Quadratic] allow.
const maxAlternatives = 16

// What a model loses is its radius and some of its bend, which Least cannot bound
// exactly. A trace of its slopes keeps an exact model from outweighing all others.
const bendLoss, slopeLoss = 0.1, 1e-6

// combiner finds combinations.
type combiner struct {
	sum          model.Quadratic
	alternatives []alternative
	incomplete   bool // the claim has other alternatives than those
	minimax      minimax
	multipliers  [maxAlternatives]float64
	used         []int32
}

// combine looks for multiples of the alternatives whose sum is positive on the
// box. Failing that, it blames the variable that the best sum loses most by. An
// alternative that is not needed has no part in that sum, so nothing is split for it.
func (d *combiner) combine(l *lane) {
	d.alternatives, d.incomplete = d.alternatives[:0], false
	if d.findAlternatives(l, 0); len(d.alternatives) == 0 {
		return
	}
	d.minimax.reset()
	for _, a := range d.alternatives {
		q := l.ratings[a.test].model
		d.minimax.addPlane(a.sign*a.scale, q.Centre(), q.Linear())
	}
	multipliers := d.multipliers[:len(d.alternatives)]
	d.minimax.solve(len(l.Sides), multipliers)
	if d.addUp(l, multipliers); len(d.used) == 0 {
		return
	}
	switch least := d.sum.Least(1); {
	case least > d.sum.Radius:
		d.combinedLeaf(l)
		return
	case slices.ContainsFunc(d.used, func(test int32) bool { return l.ratings[test].tightAtCorner }):
		// No model will show it, however small its radius gets.
	case least > 0 || !d.incomplete && len(d.used) == len(d.alternatives):
		// Only the radius is in the way, or no other alternative is kept waiting.
		l.blamed = l.mostBlamed(&d.sum)
	}
	l.Step.Multiples = l.Step.Multiples[:0]
}

// addUp rounds the multipliers for the step, and leaves the sum in d.sum.
func (d *combiner) addUp(l *lane, multipliers []float64) {
	d.sum.Clear(len(l.Sides))
	d.used = d.used[:0]
	largest := 0.0
	for i, a := range d.alternatives {
		largest = max(largest, multipliers[i]*a.scale)
	}
	for i, a := range d.alternatives {
		if weight := float32(a.sign * multipliers[i] * a.scale / largest); weight < 0 || weight > 0 {
			l.Step.Multiples, d.used = append(l.Step.Multiples, certificate.Multiple{Weight: weight, Gap: l.enough(a.test).Gap}), append(d.used, a.test)
			d.sum.Add(float64(weight), l.ratings[a.test].model)
		}
	}
}

// findAlternatives collects the tests of a formula that are all that it lacks.
func (d *combiner) findAlternatives(l *lane, at int32) {
	switch t := &l.claim.Terms[at]; {
	case l.Status[at] != problem.Open:
	case t.Kind == goal.Single:
		d.addAlternatives(l, at)
	case t.Kind == goal.Any:
		for part := at + 1; part < t.End; part = l.claim.Terms[part].End {
			d.findAlternatives(l, part)
		}
	default:
		lacking := int32(0)
		for part := at + 1; part < t.End; part = l.claim.Terms[part].End {
			if l.assess(part).score == shown || d.isExcused(l, part) {
				continue
			}
			switch {
			case lacking == 0 || l.comesWith(lacking, part):
				lacking = part
			case !l.comesWith(part, lacking):
				d.incomplete = true
				return
			}
		}
		if lacking != 0 {
			d.findAlternatives(l, lacking)
		}
	}
}

// isExcused reports whether a term is a test whose gap is defined, and makes
// another routine true wherever the test fails.
func (d *combiner) isExcused(l *lane, at int32) bool {
	q := l.ratings[at].model
	return l.claim.Terms[at].Excused && l.Status[at] == problem.Open && q != nil && q.Defined() && !l.ratings[at].isConditional()
}

func (d *combiner) addAlternatives(l *lane, test int32) {
	q, signs := l.ratings[test].model, l.enough(test).Signs
	if q == nil || !q.Defined() || signs == goal.Zero || len(d.alternatives)+2 > maxAlternatives {
		d.incomplete = true
		return
	}
	bend, loss := q.Bend(), q.Radius
	for v, slope := range q.Linear() {
		loss += float64(bendLoss*bend[v]) + float64(slopeLoss*math.Abs(slope))
	}
	if signs&goal.Positive != 0 {
		d.alternatives = append(d.alternatives, alternative{test, 1, 1 / loss})
	}
	if signs&goal.Negative != 0 {
		d.alternatives = append(d.alternatives, alternative{test, -1, 1 / loss})
	}
}

// combinedLeaf ends the box with the multiples in its step, and the facts that
// make each of their tests enough.
func (d *combiner) combinedLeaf(l *lane) {
	l.Step.Kind, l.Step.Routine, l.Step.Order, l.Outcome = certificate.By, certificate.AllRoutines, l.modelOrder, Stepped
	for _, test := range d.used {
		l.addImplication(test)
		for at := l.claim.Routines[l.claim.Terms[test].Routine]; at != test; {
			parent := &l.claim.Terms[at]
			for part := at + 1; part < parent.End; part = l.claim.Terms[part].End {
				switch {
				case part <= test && test < l.claim.Terms[part].End:
					at = part
				case parent.Kind == goal.Any:
				case l.comesWith(part, test):
					l.addImplication(part)
				case d.isExcused(l, part):
					l.addFact(certificate.Fact{Test: goal.Test{Gap: int(l.claim.Terms[part].Gap), Signs: goal.AnySign}, Argument: certificate.Argument{Method: certificate.Model}})
				default:
					l.eachTest(part, func(shown int32) { l.addShown(shown) })
				}
			}
		}
	}
}
