package decide

import (
	"context"
	"fmt"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// exactly shows a target by its exact sign at a corner, or by an identity on a face.
func (d *Decider) exactly(ctx context.Context, l *lane) bool {
	t := l.Target
	if t.Function == nil || l.violated || !l.atCentre || t.Node.Vars&^l.Fixed != 0 && (!l.defined || !goal.Zero.Within(t.Signs)) ||
		!d.holdsExactly(ctx, l.Box, t) {
		return false
	}
	l.take(certificate.Holds, certificate.Argument{Method: certificate.Exact})
	return true
}

// exactQuestion is a target and the values of its fixed variables. The boxes
// around a tight corner all ask the same one.
type exactQuestion struct {
	problem.Target
	place string
}

// maxExactFacts keeps the memory of answers small. Those that matter come again soon.
const maxExactFacts = 1 << 12

// holdsExactly needs the target to be defined on the box, unless that is a point.
func (d *Decider) holdsExactly(ctx context.Context, b *problem.Box, t problem.Target) bool {
	point, question := make([]*expr.Node, len(b.Sides)), exactQuestion{Target: t}
	for v := range (t.Node.Vars & b.Fixed).All {
		coordinate := d.Coordinate(b, v, certificate.Pattern{})
		point[v], question.place = coordinate.Node, question.place+fmt.Sprint(v, "=", coordinate.Text, ";")
	}
	if holds, known := d.exactFacts[question]; known {
		return holds
	}
	e, holds := exact.At(ctx, point), false
	defer e.Close()
	if t.Node.Vars&^b.Fixed != 0 {
		holds = e.Vanishes(t.Node, t.Radicands)
	} else if sign, found := e.Sign(t.Node); found {
		holds = goal.Sign(sign).Within(t.Signs)
	}
	if len(d.exactFacts) > maxExactFacts {
		clear(d.exactFacts)
	}
	if ctx.Err() == nil {
		d.exactFacts[question] = holds
	}
	return holds
}
