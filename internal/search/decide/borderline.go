package decide

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

// Trials are dear, and one that failed on a box mostly fails on its halves.
// So they thin out along a path of borderline boxes.
const (
	eagerTrials         = 24 // boxes that all get one
	boxesBetweenTrials  = 32 // after those
	levelsBetweenTrials = 3  // on the claim, where one trial takes several subtrees
)

// examine looks for a better step on a borderline box than the one that doubles
// gave: an exact argument, or a short tree that the usual steps would not find.
func (d *Decider) examine(ctx context.Context, l *lane) (err error) {
	if d.exactly(ctx, l) {
		return nil
	}
	if l.atCentre {
		l.Suspects = append(l.Suspects, d.Centre(l.Box, certificate.Pattern{}))
	}
	if l.atCorner {
		l.Suspects = append(l.Suspects, d.Centre(l.Box, l.corner))
	}
	switch l.Borderline++; {
	case l.Borderline > eagerTrials && l.Borderline%boxesBetweenTrials != 0 && l.Outcome != Stuck:
	case l.Target.Function != nil:
		err = d.byDerivative(ctx, l)
	case l.tight && (l.Depth%levelsBetweenTrials == 0 || l.Outcome == Stuck):
		err = d.byTrials(ctx, l)
	}
	// What was cut short must not count as failed, or the tree would depend on the moment.
	if err == nil {
		err = ctx.Err()
	}
	return err
}
