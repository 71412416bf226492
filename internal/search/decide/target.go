package decide

import (
	"context"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// targetsBySlopes tries plain evaluation, the mean-value form and monotonicity.
type targetsBySlopes struct{ *enclosures }

func (a targetsBySlopes) try(ctx context.Context, lanes []*lane) error {
	if err := a.ofObligations(ctx, lanes, eval.Centres, eval.Slopes); err != nil {
		return err
	}
	for _, l := range lanes {
		jet := a.Jet(eval.Slopes, l.Target.Function, &l.Site)
		middle := a.Value(eval.Centres, l.Target.Function, &l.Site)
		way := direction(l.Target.Signs, middle)
		l.Margin = middle.Toward(way).Lo
		loss := jet.MeanValueLoss(certificate.Pattern{})
		switch {
		case jet.Value().Satisfies(l.Target.Signs):
			l.holdBy(certificate.Value)
		case way == 0 || !jet.Value().Defined() || jet.Free() == 0: // slopes can show nothing
		case l.Margin > loss:
			l.holdBy(certificate.Slope)
		default:
			plainLoss := l.Margin - jet.Value().Toward(way).Lo
			l.progress.score = l.Margin / min(loss, plainLoss)
			l.moveToFace(downhill(&jet, way, nil))
		}
	}
	return nil
}

// moveToFace moves a target to a face toward which it is monotone, if the pattern names one.
func (l *lane) moveToFace(face certificate.Pattern) {
	if face.Moved() != 0 && l.Target.Signs.Direction() != 0 {
		l.take(certificate.Face, certificate.Argument{Pattern: face})
	}
}
