package decide

import (
	"cmp"
	"context"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// bySubtrees gives each open test a tree of its own, once the claim has no
// alternative left and they must all hold on the whole box.
func (d *Decider) bySubtrees(_ context.Context, lanes []*lane) error {
	for _, l := range lanes {
		if l.best.forced {
			d.delegate(l, l.best.routine)
		}
	}
	return nil
}

// delegate ends the box with a routine, and leaves what that lacks to subtrees.
func (d *Decider) delegate(l *lane, routine int32) {
	d.eachNeeded(l, routine, func(test int32) { l.show(test, certificate.Below) })
	d.leaf(l, routine)
}

// evaluateTargets is evaluate for the targets of the lanes.
func (d *Decider) evaluateTargets(ctx context.Context, q eval.Quantity, lanes []*lane) error {
	for _, l := range lanes {
		d.eval.Want(l.Target.Function)
	}
	return d.evaluate(ctx, q, lanes)
}

// targetsBySlopes tries plain evaluation, the mean-value form and monotonicity.
func (d *Decider) targetsBySlopes(ctx context.Context, lanes []*lane) error {
	if err := cmp.Or(d.evaluateTargets(ctx, eval.Centres, lanes), d.evaluateTargets(ctx, eval.Slopes, lanes)); err != nil {
		return err
	}
	for _, l := range lanes {
		jet, middle := d.eval.Jet(eval.Slopes, l.Target.Function, &l.Site), d.eval.Value(eval.Centres, l.Target.Function, &l.Site)
		way := direction(l.Target.Signs, middle)
		switch l.Margin = middle.Toward(way).Lo; {
		case jet.Value().Satisfies(l.Target.Signs):
			l.take(certificate.Holds, certificate.Argument{Method: certificate.Value})
		case way == 0 || !jet.Value().Defined() || jet.Free() == 0:
		case l.Margin > jet.MeanValueLoss(certificate.Pattern{}):
			l.take(certificate.Holds, certificate.Argument{Method: certificate.Slope})
		default:
			l.toFace(downhill(&jet, way, nil))
		}
	}
	return nil
}
