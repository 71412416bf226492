package language

import (
	"context"
	"errors"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/syntax"
	"github.com/tricover/tricover/internal/trusted/unroll"
)

// expand builds the claim's normal form. What is too large is refused at the claim's name. Once the context has
// ended, exact arithmetic gives up, so that neither a goal nor an error can be believed: then there is neither.
func (c *Claim) expand(ctx context.Context) error {
	normal, err := c.normalForm(ctx)
	switch {
	case ctx.Err() != nil:
		return nil
	case errors.Is(err, expr.ErrTooLarge):
		return c.item.Title.Fault("'%s' is too large once its definitions, derivatives and branches are expanded; "+
			"the limits are %d nodes and %d comparisons", c.Name(), maxNodes, goal.MaxTests)
	}
	c.goal = normal
	return err
}

func (c *Claim) normalForm(ctx context.Context) (_ *goal.Goal, err error) {
	defer expr.Recover(&err)
	defer syntax.Catch(&err)
	spent := &c.program.spent
	unroller := unroll.New(ctx)
	c.core = unroller.Claim(c.item)
	spent.steps += unroller.Steps()

	// A claim that formats 1 and 2 can state is expanded as they have it, so that their checkpoints fit.
	// If that is wrong for it, it is expanded again, except for the certificates of those formats: see diff.go.
	x := newExpander(ctx, spent)
	x.variesWholeBody = !c.item.Extended
	x.claim(c.core)
	c.corrected = x.misreadPower && !isEarly(c.program.format)
	if c.corrected {
		x = newExpander(ctx, spent)
		x.claim(c.core)
	}
	c.written = x.written
	return x.Goal()
}

// claim fills in the statement.
func (x *Expander) claim(it *syntax.Item) {
	f := x.Declare(it)
	for _, assumption := range it.Assumptions {
		x.Assumptions = append(x.Assumptions, x.Operand(assumption, f, syntax.Truth, "'assume'"))
	}
	x.Show = x.Operand(it.Result, f, syntax.Truth, "'show'")
	x.AssumeOpenEnds(it, f)
	if it.Source != nil {
		x.nameAlternatives(it.Result, f)
	}
}

// Goal returns the normal form of the statement. The expander has then done its work.
func (x *Expander) Goal() (*goal.Goal, error) {
	if misplaced := x.MisplacedExists(); misplaced != nil {
		return nil, x.faultOf(misplaced)
	}
	normal, err := goal.New(x.ctx, x.Statement)
	x.spent.nodes += x.Graph.Size()
	x.Graph.SetLimit(maxDerivedNodes)
	return normal, err
}

// refuseExistsIn fails if a constant that is about to be worked out holds an "exists".
func (x *Expander) refuseExistsIn(constant *expr.Node) {
	if misplaced := expr.ExistsInNumber(constant); misplaced != nil {
		panic(x.faultOf(misplaced))
	}
}

func (x *Expander) faultOf(misplaced *expr.Misplaced) *syntax.Error {
	return writtenAt(x.written, misplaced.Exists).Fault("%s", misplaced.Reason)
}
