package decide

import (
	"context"
	"slices"
)

// An argument looks at the pending lanes of a batch, and settles those that it can.
// What it learns of the others, it leaves in them for the arguments after it.
type argument interface {
	try(ctx context.Context, lanes []*lane) error
}

// pipeline tries arguments in doubles, in order.
type pipeline struct {
	onClaims, onTargets []argument
	pending             []*lane
}

func newPipeline(onTargets []argument, onClaims ...[]argument) *pipeline {
	return &pipeline{onClaims: slices.Concat(onClaims...), onTargets: onTargets}
}

func (p *pipeline) run(ctx context.Context, lanes []lane) error {
	if err := p.tryAll(ctx, p.onClaims, p.gather(lanes, false)); err != nil {
		return err
	}
	if err := p.tryAll(ctx, p.onTargets, p.gather(lanes, true)); err != nil {
		return err
	}
	return ctx.Err()
}

// gather returns the lanes that have a target, or those that have none.
func (p *pipeline) gather(lanes []lane, withTarget bool) []*lane {
	p.pending = p.pending[:0]
	for i := range lanes {
		if lanes[i].HasTarget() == withTarget {
			p.pending = append(p.pending, &lanes[i])
		}
	}
	return p.pending
}

func (p *pipeline) tryAll(ctx context.Context, arguments []argument, lanes []*lane) error {
	for _, a := range arguments {
		if len(lanes) == 0 {
			break
		}
		if err := a.try(ctx, lanes); err != nil {
			return err
		}
		lanes = slices.DeleteFunc(lanes, (*lane).isSettled)
	}
	return nil
}
