package decide

import (
	"context"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
)

// byValue settles the tests that plain interval evaluation decides.
type byValue struct{ *enclosures }

func (a byValue) try(ctx context.Context, lanes []*lane) error {
	if err := a.ofObligations(ctx, lanes, eval.Values); err != nil {
		return err
	}
	for _, l := range lanes {
		changed := false
		for _, test := range l.Tests {
			signs, wanted := a.Value(eval.Values, l.claim.GapOf(test), &l.Site).Signs(), l.claim.Terms[test].Signs
			switch {
			case signs == 0: // the gap may be undefined
			case signs.Within(wanted):
				l.Status[test], changed = problem.Holds, true
			case signs&wanted == 0:
				l.Status[test], changed = problem.Fails, true
			}
		}
		if changed {
			l.settle()
		}
		if l.Status[problem.WholeClaim] == problem.Holds {
			l.leaf(l.claim.Terms[l.holdingPart(problem.WholeClaim)].Routine)
		}
	}
	return nil
}
