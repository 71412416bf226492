package goal_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
)

func holds(e *exact.Evaluator, g *goal.Goal, f *goal.Formula) bool {
	partHolds := func(part *goal.Formula) bool { return holds(e, g, part) }
	switch f.Kind {
	case goal.Any:
		return slices.ContainsFunc(f.Parts, partHolds)
	case goal.All:
		return !slices.ContainsFunc(f.Parts, func(part *goal.Formula) bool { return !partHolds(part) })
	}
	sign, known := e.Sign(g.Gaps[f.Gap].Node)
	return known && goal.Sign(sign).Within(f.Signs)
}

// Prover and checker share the normal form, so it is held against the statement itself.
func TestARoutineHoldsOnlyWhereTheStatementDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	statements := []string{
		"show diff(if(x < y, x, 2 * x) + 1 / y, x) > 0", "show if(x < y, x, 1)^0 + diff(log(y), x) > 0",
	}
	for range 600 {
		assumption, conclusion := claimtest.Formula(rng), claimtest.Formula(rng)
		statements = append(statements, fmt.Sprintf("assume %s show %s", assumption, conclusion))
	}
	agreed, missed := 0, 0
	for _, statement := range statements {
		g := claimtest.Goal(claimtest.Parse(t, "claim c { var x, y in [-1, 1] "+statement+" }"))
		for i := range 9 {
			x, y := float64(i%3-1), float64(i/3-1)
			e := exact.At(t.Context(), []*expr.Node{expr.Double(x), expr.Double(y)})
			for _, routine := range g.Routines {
				want := exact.True
				if routine.Assumption {
					want = exact.False
				}
				truth := e.Truth(routine.Source)
				if holds(e, g, routine.Formula) {
					require.NotZero(t, truth&want, "%s of %s at (%v, %v)", routine.Name, statement, x, y)
					agreed++
				} else if truth == want {
					missed++
				}
			}
			e.Close()
		}
	}
	assert.Greater(t, agreed, 3000)
	assert.Less(t, missed, agreed/100, "a routine is lost only where a sign cannot be found")
}

func sumOfIfs(from, count int) string {
	var terms []string
	for i := range count {
		terms = append(terms, fmt.Sprintf("if(x < %d/100, %[1]d, x)", from+i))
	}
	return strings.Join(terms, " + ")
}

func TestTooManyBranchesAreNotMade(t *testing.T) {
	for _, show := range []string{
		sumOfIfs(1, 17) + " <= 1000", sumOfIfs(1, 200) + " <= 1000",
		"if(x < 2, " + sumOfIfs(1, 15) + ", " + sumOfIfs(20, 15) + ") <= 1000",
		sumOfIfs(1, 15) + " <= 1000 and " + sumOfIfs(1, 15) + " >= 0",
	} {
		var err error
		allocations := testing.AllocsPerRun(1, func() {
			_, err = language.Parse("c.claim", "claim c { var x in [0, 1] show "+show+" }", language.Options{})
		})
		assert.NoError(t, err)
		assert.Less(t, allocations, 50_000.0, "making the branches takes millions")
	}
}

func TestIfsThatDoNotMultiplyOutAreAccepted(t *testing.T) {
	table, shared := "x", "x"
	for i := range 100 {
		table = fmt.Sprintf("if(x < %d/100, %[1]d, %s)", i, table)
		shared += fmt.Sprintf(" + if(x < 1/%d, %d, x)", 2+i%3, i)
	}
	for _, sum := range []string{table, shared, "(" + table + ") * (1 + if(x < 1/2, 1, 2))"} {
		claimtest.Parse(t, "claim c { var x in [0, 1] show "+sum+" < 1e9 }")
	}
}
