package decide

import (
	"context"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// trialBudgets gives the boxes that a trial may take, by how many times its
// target is a derivative. They shrink, since trials nest.
var trialBudgets = []int{40, 16, 6, 4, 3, 3, 3, 3, 3}

// maxNestedBoxes bounds a trial together with all those inside it, whose budgets multiply.
// One that succeeds has not cut an inner one short, so those come out the same on their own.
const maxNestedBoxes = 400

// byDerivative proves a slope's sign with a tree of its own, where intervals
// cannot see it because the slope is itself tight.
func (d *Decider) byDerivative(ctx context.Context, l *lane) error {
	t := l.Target
	if l.violated || !l.defined || !l.atCorner || t.Signs.Direction() == 0 || t.Derived+1 >= len(trialBudgets) || t.Order() < 2 || l.Depth >= maxDepth {
		return nil
	}
	for v := range l.corner.Moved().All {
		proved, err := d.trial(ctx, l.Box, d.DerivedTarget(t, v, l.corner.High.Has(v)), trialBudgets[t.Derived+1])
		if proved {
			l.take(certificate.Derive, certificate.Argument{Pattern: certificate.Pattern{Low: l.corner.Low & (1 << v), High: l.corner.High & (1 << v)}})
		}
		if proved || err != nil {
			return err
		}
	}
	return nil
}

// byTrials makes a leaf of the tight routine if each test that it lacks has a short tree.
func (d *Decider) byTrials(ctx context.Context, l *lane) error {
	step, outcome := l.Step, l.Outcome
	d.delegate(l, l.tightRoutine)
	for _, fact := range l.Step.Facts {
		if fact.Method != certificate.Below {
			continue
		}
		if proved, err := d.trial(ctx, l.Box, d.FactTarget(fact, l.Step.Facts), trialBudgets[0]); !proved {
			l.Step, l.Outcome = step, outcome
			return err
		}
	}
	return nil
}

// trial reports whether the search would prove a target, or the claim, on the box within a
// budget of boxes. If so, the search proper will take the very same steps.
func (d *Decider) trial(ctx context.Context, b *problem.Box, t problem.Target, budget int) (bool, error) {
	if d.trials == 0 {
		d.trialBoxes = budget + maxNestedBoxes
	}
	d.trials++
	defer func() { d.trials-- }()
	lanes := make([]lane, 1)
	l, open := &lanes[0], []*problem.Box{d.pool.Child(b, t, 0)}
	for ; len(open) > 0; budget-- {
		if d.trialBoxes--; len(open) > budget || d.trialBoxes < 0 {
			return false, nil
		}
		l.start(open[0])
		err := d.inDoubles(ctx, lanes, forClaims)
		if err == nil && l.isBorderline() && !l.violated {
			err = d.examine(ctx, l)
		}
		if err != nil || l.violated || l.Outcome != Stepped || d.trialBoxes < 0 {
			return false, err
		}
		open = d.pool.Subtrees(open[1:], l.Box, &l.Step)
	}
	return true, nil
}
