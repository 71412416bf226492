// Package refute proposes counterexamples, and confirms them. Floating point
// only proposes: a point is returned once exact evaluation has shown that the
// claim fails there, or intervals that it fails at a zero which they bracket.
package refute

import (
	"context"

	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// Refuter looks for counterexamples to one problem. It is for one goroutine.
type Refuter struct {
	*problem.Problem
	// tried holds recent points, since the boxes around a tight corner all suspect the same one.
	tried     map[string]bool
	crossings int // that were looked for
	solver    solver

	hasExists bool
	doubts    int // points at which an "exists" used up its budget
}

// maxTried keeps that memory small.
const maxTried = 1 << 12

// New returns a refuter for a problem.
func New(p *problem.Problem) *Refuter {
	return &Refuter{Problem: p, tried: map[string]bool{}, hasExists: p.Goal.HasExists()}
}

// maxCrossings bounds the boxes on which a true claim is searched for one in vain.
const maxCrossings = 200

// Examine returns a counterexample that a decision points to, or nil.
func (r *Refuter) Examine(ctx context.Context, d *decide.Decision) problem.Point {
	for _, point := range d.Suspects {
		if r.confirm(ctx, point) {
			return point
		}
	}
	if d.Step.Kind != certificate.Split {
		return nil
	}
	// Splits never reach a lone zero, at which such a claim fails.
	if r.crossings < maxCrossings && r.OnlyExcludesZero(d.Box) {
		r.crossings++
		if point := r.atCrossing(ctx, d.Box); point != nil {
			return point
		}
	}
	return r.solveIfDue(ctx, d.Box)
}

// confirm reports whether a point is a counterexample. It remembers those that are not.
func (r *Refuter) confirm(ctx context.Context, point problem.Point) bool {
	text := point.String()
	if r.tried[text] {
		return false
	}
	if r.refutes(ctx, point) {
		return true
	}
	if len(r.tried) > maxTried {
		clear(r.tried)
	}
	r.tried[text] = ctx.Err() == nil
	return false
}

func (r *Refuter) refutes(ctx context.Context, point problem.Point) bool {
	e := exact.At(ctx, point.Nodes())
	defer e.Close()
	if r.hasExists {
		return r.refutesExists(ctx, e, point)
	}
	return confirm.Refutes(e, r.Goal.Statement)
}

// maxCornerVariables keeps the corners of the domain to a few hundred exact evaluations.
const maxCornerVariables = 8

// Corners returns how many corners of the domain are worth a try. A claim often has
// a lone point without a value there, which subdivision would take long to reach.
func (r *Refuter) Corners() int { return 1 << min(len(r.Domain), maxCornerVariables) }

// AtCorner returns the corner with a number below [Refuter.Corners] if it is a counterexample, and else nil.
func (r *Refuter) AtCorner(ctx context.Context, corner int) problem.Point {
	// The binary digits of the number say which variables are at their high ends. The last corner has them all.
	high, all := expr.VarSet(corner), expr.VarSet(r.Corners()-1)
	point := r.Centre(r.Root(), certificate.Pattern{Low: all &^ high, High: high})
	if r.refutes(ctx, point) {
		return point
	}
	return nil
}
