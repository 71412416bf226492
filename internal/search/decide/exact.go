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

// exactSigns shows a target by its exact sign at a corner, or by an identity on a face.
type exactSigns struct {
	claim   *problem.Problem
	answers map[exactQuestion]bool
}

// exactQuestion is a target and the values of its fixed variables. The boxes
// around a tight corner all ask the same one.
type exactQuestion struct {
	problem.Target
	place string
}

// maxAnswers keeps the memory of answers small. Those that matter come again soon.
const maxAnswers = 1 << 12

func newExactSigns(p *problem.Problem) *exactSigns {
	return &exactSigns{claim: p, answers: map[exactQuestion]bool{}}
}

// showsTarget reports whether exact arithmetic shows the target of a borderline lane.
func (a *exactSigns) showsTarget(ctx context.Context, l *lane) bool {
	if !l.HasTarget() || l.violated || !l.atCentre {
		return false
	}
	isPoint := l.Target.Node.Vars&^l.Fixed == 0
	mayVanish := l.defined && goal.Zero.Within(l.Target.Signs)
	return (isPoint || mayVanish) && a.holds(ctx, l.Box, l.Target)
}

// holds needs the target to be defined on the box, unless that is a point.
func (a *exactSigns) holds(ctx context.Context, b *problem.Box, t problem.Target) bool {
	point, question := make([]*expr.Node, len(b.Sides)), exactQuestion{Target: t}
	for v := range (t.Node.Vars & b.Fixed &^ expr.Coefficients).All {
		coordinate := a.claim.Coordinate(b, v, certificate.Pattern{})
		point[v] = coordinate.Node
		question.place += fmt.Sprint(v, "=", coordinate.Text, ";")
	}
	if len(t.Witnesses) > 0 {
		question.place += fmt.Sprint(b.Coefficients)
	}
	if holds, known := a.answers[question]; known {
		return holds
	}
	e, holds := exact.At(ctx, point), false
	defer e.Close()
	f := expr.WithCoefficients(b.Coefficients.Rat)(t.Node)
	if t.Node.Vars&^b.Fixed != 0 {
		holds = e.Vanishes(f, t.Radicands)
	} else if sign, found := e.Sign(f); found {
		holds = goal.Sign(sign).Within(t.Signs)
	}
	if len(a.answers) > maxAnswers {
		clear(a.answers)
	}
	if ctx.Err() == nil { // an answer that was cut short is none
		a.answers[question] = holds
	}
	return holds
}
