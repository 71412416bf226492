package decide

import (
	"context"
	"slices"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/findalgebra"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// byAlgebra looks at the whole domain of an algebraic claim, if a trial of the cheap arguments does not finish it.
// How much it may do depends on the signs that splits never will.
type byAlgebra struct{ *scout }

const (
	// The work of a try, as package algebra counts it: where splits will probably
	// finish, where they may not, and where they cannot. A million take about a second.
	briefAlgebra, longAlgebra, fullAlgebra = 10_000, 1_000_000, 8_000_000

	maxAlgebraNodes = 2000
	// scoutedVariables is the most for which the simple points of a box are few enough to look at.
	scoutedVariables = 5
	// manyVariables is more than splits usually manage, and more than the dear part of algebra takes on.
	manyVariables = 9
)

func (a *byAlgebra) try(ctx context.Context, l *lane) error {
	isLeaf := l.Outcome == Stepped && l.Step.Subtrees() == 0
	if l.Depth > 0 || isLeaf || !allowsAlgebra(l.claim) {
		return nil
	}
	work, err := a.allowance(ctx, l)
	if work == 0 || err != nil {
		return err
	}
	open, err := a.leftOpen(ctx, l.Box, rootTrial)
	if open == 0 {
		return err
	}
	text := findalgebra.Find(ctx, l.claim.Goal, work)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if text == "" {
		l.claim.AlgebraFails.Store(true)
		return nil
	}
	l.Step.Reset()
	l.take(certificate.By, certificate.Argument{Method: certificate.Algebra})
	l.Step.Routine, l.Step.Text = certificate.AllRoutines, text
	return nil
}

func allowsAlgebra(p *problem.Problem) bool {
	step := certificate.Step{Argument: certificate.Argument{Method: certificate.Algebra}}
	if p.Version < step.Version() || p.Slack || p.AlgebraFails.Load() {
		return false
	}
	nodes, isAlgebraic := 0, true
	for _, gap := range p.Goal.Gaps {
		gap.Node.Walk(func(n *expr.Node) bool {
			nodes++
			isAlgebraic = isAlgebraic && findalgebra.IsAlgebraic(n) && nodes <= maxAlgebraNodes
			return isAlgebraic
		})
	}
	return isAlgebraic
}

// allowance returns the work that the claim is worth, which may be none.
func (a *byAlgebra) allowance(ctx context.Context, l *lane) (int, error) {
	p := l.claim
	isOnSurface := slices.ContainsFunc(p.Goal.Routines, func(r goal.Routine) bool {
		return r.Formula.Kind == goal.Single && r.Formula.Signs == problem.NonZero
	})
	switch variables := len(p.Domain); {
	case !p.IsBounded() || l.Outcome == Stuck || variables >= manyVariables:
		return fullAlgebra, nil
	case isOnSurface:
		return longAlgebra, nil
	case variables > scoutedVariables:
		return 0, nil
	}
	isTroubled, err := a.isTroubled(ctx, l.Box, p.Variables()&^l.Fixed)
	if isTroubled {
		return longAlgebra, nil
	}
	return briefAlgebra, err
}

// Algebra returns the text of the step, if the search proves a goal by algebra, and otherwise "".
func Algebra(ctx context.Context, g *goal.Goal) (_ string, err error) {
	defer expr.Recover(&err)
	p := problem.New(g, asm.Available()[0])
	if !allowsAlgebra(p) {
		return "", nil
	}
	d := New(p)
	lanes, err := d.beforeSeries(ctx, []*problem.Box{p.Root()})
	if err != nil || lanes[0].Step.Method != certificate.Algebra {
		return "", err
	}
	return lanes[0].Step.Text, nil
}
