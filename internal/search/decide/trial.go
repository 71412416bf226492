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

// trials runs the search ahead on a small budget, to learn whether a step would pay.
type trials struct {
	pool     problem.Pool
	doubles  *pipeline
	examiner *examiner
	// running counts those in progress, and boxesLeft what they may still take together.
	running, boxesLeft int
}

// begin starts a trial. The outermost sets the allowance for them all.
func (t *trials) begin(allowance int) {
	if t.running == 0 {
		t.boxesLeft = allowance
	}
	t.running++
}

func (t *trials) end() { t.running-- }

// proves reports whether the search would prove a target on the box within a
// budget of boxes. If so, the search proper will take the very same steps.
func (t *trials) proves(ctx context.Context, b *problem.Box, target problem.Target, budget int) (bool, error) {
	t.begin(budget + maxNestedBoxes)
	defer t.end()
	lanes := newLanes(t.pool.Problem, 1)
	l, open := &lanes[0], []*problem.Box{t.pool.Child(b, target, 0)}
	for ; len(open) > 0; budget-- {
		t.boxesLeft--
		if len(open) > budget || t.boxesLeft < 0 {
			return false, nil
		}
		l.start(open[0])
		err := t.doubles.run(ctx, lanes)
		if err == nil && l.isBorderline() && !l.violated {
			err = t.examiner.examine(ctx, l)
		}
		if err != nil || l.violated || l.Outcome != Stepped || t.boxesLeft < 0 {
			return false, err
		}
		open = t.pool.Subtrees(open[1:], l.Box, &l.Step)
	}
	return true, nil
}

// byDerivative proves a slope's sign with a tree of its own, where intervals
// cannot see it because the slope is itself tight.
type byDerivative struct{ *trials }

func (a byDerivative) try(ctx context.Context, l *lane) error {
	t := l.Target
	isTightBound := l.defined && l.atCorner && !l.violated && t.Signs.Direction() != 0
	if !isTightBound || t.Derived+1 >= len(trialBudgets) || t.Order() < 2 || l.Depth >= maxDepth {
		return nil
	}
	for v := range l.corner.Moved().All {
		slope := l.claim.DerivedTarget(t, v, l.corner.High.Has(v))
		proved, err := a.proves(ctx, l.Box, slope, trialBudgets[slope.Derived])
		if err != nil {
			return err
		}
		if proved {
			face := certificate.Pattern{Low: l.corner.Low & (1 << v), High: l.corner.High & (1 << v)}
			l.take(certificate.Derive, certificate.Argument{Pattern: face})
			return nil
		}
	}
	return nil
}

// byShortTrees makes a leaf of the tight routine if each test that it lacks has a short tree.
type byShortTrees struct{ *trials }

func (a byShortTrees) try(ctx context.Context, l *lane) error {
	step, outcome := l.Step, l.Outcome
	l.delegate(l.tightRoutine)
	for _, fact := range l.Step.Facts {
		if fact.Method != certificate.Below {
			continue
		}
		proved, err := a.proves(ctx, l.Box, l.claim.FactTarget(fact, l.Step.Facts), trialBudgets[0])
		if !proved {
			l.Step, l.Outcome = step, outcome
			return err
		}
	}
	return nil
}
