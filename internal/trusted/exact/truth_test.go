package exact

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Of two sure values, "or" takes the later in this list, and "and" the earlier.
var byTruth = []Truth{False, Neither, True}

func TestAConnectiveOfSetsHasJustTheValuesOfTheirMembers(t *testing.T) {
	sets := []Truth{False, Neither, True, False | Neither, False | True, Neither | True, False | Neither | True}
	for _, a := range sets {
		for _, b := range sets {
			var or, and Truth
			for i, x := range byTruth {
				for j, y := range byTruth {
					if a.MayBe(x) && b.MayBe(y) {
						or |= byTruth[max(i, j)]
						and |= byTruth[min(i, j)]
					}
				}
			}
			assert.Equal(t, or, a.or(b), "%03b or %03b", a, b)
			assert.Equal(t, and, a.and(b), "%03b and %03b", a, b)
		}
	}
}

func TestAnExistsIsUndecidedUntilItIsAssumed(t *testing.T) {
	g := expr.NewGraph(1000)
	s := &expr.Statement{Graph: g, Origins: map[*expr.Node]expr.Origin{}}
	const w = expr.MaxVariables
	for _, hi := range []*expr.Node{g.Int(1), g.Inf(1)} {
		isPositive := g.Binary(expr.Less, g.Int(0), g.Var(w))
		exists := s.Exists(w, expr.Variable{Lo: g.Int(0), Hi: hi}, isPositive, expr.Origin{})
		number := g.If(exists, g.Int(5), g.Int(1))

		plain := At(t.Context(), nil)
		assert.Equal(t, False|True, plain.Truth(exists))
		assert.Equal(t, Unknown, plain.Status(number))
		plain.Close()

		informed := At(t.Context(), nil)
		informed.Assume(exists, True)
		assert.Equal(t, 5.0, informed.Near(number))
		informed.Close()
	}
}
