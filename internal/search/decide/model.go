package decide

import (
	"context"
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// maxModelledTests keeps models from claims with so many open tests that plain splitting must thin them out first.
const maxModelledTests = 200

// withModels computes the Taylor models that some lanes want, and hands each such lane on.
func (d *Decider) withModels(ctx context.Context, lanes []*lane, want func(*lane) bool, use func(*lane)) (err error) {
	for len(lanes) > 0 && err == nil {
		d.modelled, d.sites = d.modelled[:0], d.sites[:0]
		for ; len(lanes) > 0 && len(d.sites) < asm.VectorLanes; lanes = lanes[1:] {
			if want(lanes[0]) {
				d.modelled, d.sites = append(d.modelled, lanes[0]), append(d.sites, &lanes[0].Site)
			}
		}
		if len(d.sites) == 0 {
			break
		}
		if err = d.eval.Model(ctx, d.sites); err == nil {
			for _, l := range d.modelled {
				use(l)
			}
		}
	}
	return err
}

// byModels tries Taylor models on the open tests, each alone and then in combination.
func (d *Decider) byModels(ctx context.Context, lanes []*lane) (err error) {
	if d.order, err = d.eval.ModelOrder(ctx); d.order == 0 {
		return err
	}
	return d.withModels(ctx, lanes, func(l *lane) bool {
		if l.best.test == 0 || len(l.Tests) > maxModelledTests {
			return false
		}
		for _, test := range l.Tests {
			d.eval.Want(d.GapOf(test)) // also if it is shown: then the tape serves all parts of the box
			if r := &l.ratings[test]; r.isConditional() {
				d.eval.Want(d.Gaps[r.condition.Gap])
			}
		}
		return true
	}, func(l *lane) {
		if d.rateByModels(l); l.Outcome == pending && l.Status[0] == problem.Open {
			d.combine(l)
		}
	})
}

// signsByModel returns the signs that a gap may have, and none if it may be undefined.
// Unless it is clearly of one sign, its model is left in q.
func (d *Decider) signsByModel(l *lane, f *problem.Function, q *model.Quadratic) goal.Signs {
	centre, deviation := d.eval.RoughModel(f, &l.Site)
	way := 1
	if centre < 0 {
		way = -1
	}
	if math.Abs(centre) > deviation {
		return goal.Sign(way)
	}
	switch d.eval.ReadModel(q, f, &l.Site); {
	case !q.Defined():
		return 0
	case math.Abs(centre) > q.Radius && q.Least(float64(way)) > q.Radius:
		return goal.Sign(way)
	}
	return goal.AnySign
}

func (d *Decider) rateByModels(l *lane) {
	changed := false
	for len(d.quadratics) < len(l.Tests) {
		d.quadratics = append(d.quadratics, new(model.Quadratic))
	}
	for i, test := range l.Tests {
		if l.shows(test) {
			continue
		}
		switch signs, wanted := d.signsByModel(l, d.GapOf(test), d.quadratics[i]), d.Terms[test].Signs; {
		case signs != 0 && signs.Within(wanted):
			l.show(test, certificate.Model)
		case signs != 0 && signs&wanted == 0:
			l.Status[test], changed = problem.Fails, true
		default:
			l.ratings[test].model = d.quadratics[i]
			d.modelCondition(l, &l.ratings[test])
		}
	}
	if changed {
		d.settle(l)
	}
	d.reassess(l)
}

// targetsByModel tries the model of each target that is a gap.
func (d *Decider) targetsByModel(ctx context.Context, lanes []*lane) (err error) {
	if d.order, err = d.eval.ModelOrder(ctx); d.order == 0 {
		return err
	}
	return d.withModels(ctx, lanes, func(l *lane) bool {
		if l.Target.Gap >= 0 {
			d.eval.Want(l.Target.Function)
		}
		return l.Target.Gap >= 0
	}, func(l *lane) {
		if signs := d.signsByModel(l, l.Target.Function, &d.sum); signs != 0 && signs.Within(l.Target.Signs) {
			l.Step.Order = d.order
			l.take(certificate.Holds, certificate.Argument{Method: certificate.Model})
		} else if signs&l.Target.Signs != 0 || signs == 0 {
			l.blamed = d.mostBlamed(l, &d.sum)
		}
	})
}

// A model's own terms count too in the choice of a split, by about as much as
// halving gains from them. Trees change by a few percent over a tenfold range of these.
const bendWeight, slopeWeight = 0.15, 0.05

// roundingOnly is the share of a radius below which the width of the box is not to blame for it.
const roundingOnly = 0x1p-10

// mostBlamed returns the variable whose halving helps a model most, or −1 if
// none will: it has overflowed, or its radius is all rounding errors.
func (d *Decider) mostBlamed(l *lane, q *model.Quadratic) int {
	bend := d.drift[:len(l.Sides)]
	q.Bend(bend)
	best, most, total := -1, 0.0, 0.0
	for v, slope := range q.Linear() {
		weight := q.Blame[v] + float64(bendWeight*bend[v]) + float64(slopeWeight*math.Abs(slope))
		if total += weight; weight > most && !l.Fixed.Has(v) {
			best, most = v, weight
		}
	}
	if !(total < math.Inf(1)) || q.Defined() && total < q.Radius*roundingOnly {
		return -1
	}
	return best
}
