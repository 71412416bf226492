// Package steps finds a certificate for the checker in Coq.
//
// It states the claim in Coq's own terms, runs the ordinary search on that, and translates the tree step by step.
// Coq accepts the result: the search leaves slack for Coq's Taylor models, and package wide rehearses the intervals.
package steps

import (
	"context"
	"fmt"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/plan"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/search/problem"
)

// Claim is a statement as Coq's checker has it.
type Claim struct {
	Graph *term.Graph
	// Formula is an "or" that groups to the right. Each of its first alternatives says that a hypothesis is false.
	Formula    *term.Formula
	Hypotheses int
	// Box is the ranges of the variables. For each end, the formula has an alternative that is true beyond it.
	Box   term.Box
	Names []string
}

// Certificate is the record of that name in Certificate.v.
type Certificate struct {
	Box   term.Box
	Link  *data.Node
	Steps []Step
	Boxes int
}

// exporter holds what all attempts at one claim share.
type exporter struct {
	*Claim
	rehearsal *wide.Rehearsal
	whole     *wide.Box
	planner   *plan.Planner
}

// MaxBoxes bounds a tree, so that Coq can check it in some hours.
const MaxBoxes = 5_000_000

// Find returns a certificate that Coq accepts, or says what stands in the way.
func Find(ctx context.Context, c *Claim) (_ *Certificate, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case term.TooLarge:
			err = fault
		default:
			panic(fault)
		}
	}()
	e := &exporter{Claim: c, rehearsal: wide.New(c.Graph), planner: plan.New(ctx, c.Graph, c.Names, c.Box)}
	e.whole = e.rehearsal.On(c.Box)
	for v, name := range c.Names {
		if _, _, ok := e.whole.Bounds(v); !ok {
			return nil, fmt.Errorf("the intervals of Coq cannot hold the range of %s", name)
		}
	}
	form := normalize(c, e.whole, jumps)
	if form == nil {
		form = normalize(c, e.whole, noKinks)
	}
	if len(form.routines) == 0 {
		return nil, ErrStuck
	}
	tree, err := search(ctx, c, form, problem.Implications, MaxBoxes)
	if err != nil {
		return nil, err
	}
	found, obstacle := e.translate(ctx, form, tree)
	if obstacle == nil {
		return found, nil
	}
	// The tree needs a step that Coq lacks. One without series may exist, but seldom is far larger.
	const leastBoxes, growth = 20_000, 10
	maxBoxes := min(leastBoxes+growth*tree.boxes, MaxBoxes)
	for _, form := range []*normalForm{form, normalize(c, e.whole, allKinks)} {
		if found := e.withoutSeries(ctx, form, maxBoxes); found != nil {
			return found, nil
		}
	}
	return nil, obstacle
}

// withoutSeries returns nil if it fails.
func (e *exporter) withoutSeries(ctx context.Context, form *normalForm, maxBoxes int64) *Certificate {
	if form == nil {
		return nil
	}
	tree, err := search(ctx, e.Claim, form, problem.Implications|problem.Series, maxBoxes)
	if err != nil {
		return nil
	}
	found, _ := e.translate(ctx, form, tree) // the first obstacle is the one to report
	return found
}

func (e *exporter) translate(ctx context.Context, form *normalForm, tree *tree) (*Certificate, error) {
	t := &translator{exporter: e, ctx: ctx, form: form, tree: tree}
	if err := t.subtree(obligation{box: e.Box}); err != nil {
		return nil, err
	}
	return &Certificate{e.Box, form.link, t.out, int(tree.boxes)}, nil
}

// Derive returns a certificate whose one step is a derivation of the whole claim.
func Derive(ctx context.Context, c *Claim) (*Certificate, error) {
	tree, splits, err := plan.New(ctx, c.Graph, c.Names, c.Box).Find(c.Formula, c.Box, plan.MaxSplits)
	if err != nil {
		return nil, err
	}
	return &Certificate{c.Box, omitted.link, []Step{{Kind: Other, Data: data.Make("Exactly", tree)}}, 2*splits + 1}, nil
}
