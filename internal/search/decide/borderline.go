package decide

import (
	"context"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// Trials are dear, and one that failed on a box mostly fails on its halves.
// So they thin out along a path of borderline boxes.
const (
	eagerTrials         = 24 // boxes that all get one
	boxesBetweenTrials  = 32 // after those
	levelsBetweenTrials = 3  // on the claim, where one trial takes several subtrees
)

// examiner orders the arguments for a borderline box.
type examiner struct {
	exact  *exactSigns
	trials *trials
}

func newExaminer(p *problem.Problem, doubles *pipeline, exact *exactSigns) *examiner {
	e := &examiner{exact: exact}
	e.trials = &trials{pool: problem.Pool{Problem: p}, doubles: doubles, examiner: e}
	return e
}

// examine looks for a better step on a borderline box than the one that doubles
// gave: an exact argument, or a short tree that the usual steps would not find.
func (e *examiner) examine(ctx context.Context, l *lane) (err error) {
	if e.exact.showsTarget(ctx, l) {
		l.holdBy(certificate.Exact)
		return nil
	}
	if l.atCentre {
		l.Suspects = append(l.Suspects, l.claim.Centre(l.Box, certificate.Pattern{}))
	}
	if l.atCorner {
		l.Suspects = append(l.Suspects, l.claim.Centre(l.Box, l.corner))
	}
	l.Borderline++
	isLastChance := l.Outcome == Stuck
	isDue := l.Borderline <= eagerTrials || l.Borderline%boxesBetweenTrials == 0
	switch {
	case !isDue && !isLastChance:
	case l.HasTarget():
		err = byDerivative{e.trials}.try(ctx, l)
	case l.tight && (l.Depth%levelsBetweenTrials == 0 || isLastChance):
		err = byShortTrees{e.trials}.try(ctx, l)
	}
	if err != nil {
		return err
	}
	// What was cut short must not count as failed, or the tree would depend on the moment.
	return ctx.Err()
}
