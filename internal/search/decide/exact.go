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
	answers map[exactQuestion]goal.Signs
}

// exactQuestion is a function and the values of its fixed variables. The boxes
// around a tight corner all ask the same one.
type exactQuestion struct {
	function  *problem.Function
	radicands bool
	place     string
}

// maxAnswers keeps the memory of answers small. Those that matter come again soon.
const maxAnswers = 1 << 12

func newExactSigns(p *problem.Problem) *exactSigns {
	return &exactSigns{claim: p, answers: map[exactQuestion]goal.Signs{}}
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
	isPoint := t.Node.Vars&^b.Fixed == 0
	point, question := make([]*expr.Node, len(b.Sides)), exactQuestion{function: t.Function}
	// An identity is dear, so questions that have the same answer must be equal.
	question.radicands = !isPoint && t.Radicands && hasRoot(t.Node)
	for v := range (t.Node.Vars & b.Fixed &^ expr.Coefficients).All {
		coordinate := a.claim.Coordinate(b, v, certificate.Pattern{})
		point[v] = coordinate.Node
		question.place += fmt.Sprint(v, "=", coordinate.Text, ";")
	}
	if len(t.Witnesses) > 0 {
		question.place += fmt.Sprint(b.Coefficients)
	}
	sign, isKnown := a.answers[question]
	if !isKnown {
		f := expr.WithCoefficients(b.Coefficients.Rat)(t.Node)
		sign = exactSign(ctx, f, point, isPoint, question.radicands)
	}
	if len(a.answers) > maxAnswers {
		clear(a.answers)
	}
	if ctx.Err() == nil { // an answer that was cut short is none
		a.answers[question] = sign
	}
	return sign != 0 && sign.Within(t.Signs)
}

// exactSign returns the one sign that a function has at a point or on a face, or none if it finds none.
func exactSign(ctx context.Context, f *expr.Node, point []*expr.Node, isPoint, radicands bool) goal.Signs {
	e := exact.At(ctx, point)
	defer e.Close()
	if isPoint {
		if sign, found := e.Sign(f); found {
			return goal.Sign(sign)
		}
	} else if e.Vanishes(f, radicands) {
		return goal.Zero
	}
	return 0
}

func hasRoot(f *expr.Node) (found bool) {
	f.Walk(func(n *expr.Node) bool {
		found = found || n.Op == expr.Root
		return !found
	})
	return found
}
