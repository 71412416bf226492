package prover

import (
	"context"
	"io"
	"slices"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
)

// vacuityBoxes keeps the question to a fraction of a second. Most claims are
// answered in a few boxes, by a point that meets their assumptions.
const vacuityBoxes = 10_000

// IsVacuous reports whether a short search shows that no point meets the claim's assumptions.
func IsVacuous(ctx context.Context, c *claim.Claim) bool {
	g := (*language.Claim)(c).Goal()
	if len(g.Assumptions) == 0 {
		return false
	}
	statement := *g.Statement
	statement.Show = &expr.Node{Op: expr.Less, A: expr.Double(1), B: expr.Double(0)}
	absurd := new(*g)
	absurd.Statement, absurd.Routines = &statement, g.Routines[:len(g.Assumptions)]
	p := problem.New(absurd, asm.Available()[0])
	p.Version = 1 // the later arguments take longer to prepare than most claims take to answer
	short := schedule.Options{Jobs: 1, MaxBoxes: vacuityBoxes, Quick: true}
	outcome := schedule.Locally(ctx, p, io.Discard, short)
	return outcome.Point == nil && outcome.Err == nil
}

// onlyAssumptions reports whether each leaf of a proof says that an assumption is false.
func onlyAssumptions(proved *Result) bool {
	return !slices.ContainsFunc(proved.Routines, func(r Routine) bool { return !r.Assumption && r.Leaves > 0 })
}
