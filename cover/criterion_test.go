package cover

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
)

// A new criterion may use whatever the language offers.
func TestACriterionMayUseEveryOperation(t *testing.T) {
	spelled := map[expr.Op]string{
		expr.Pi: "pi * r1", expr.Neg: "-r1", expr.Pow: "r1^3", expr.If: "if(r1 < r2, r1, 2) + if(r2 < r1, 3, r2)",
		expr.Diff: "diff(r1^2 * atan2(r1, r2), r1)", expr.Acosh: "acosh(1 + r1)", expr.Guard: "r1^0",
	}
	for op := range expr.Operations {
		text, row := spelled[op], op.Operation()
		switch {
		case text != "":
		case row.Notation == expr.Internal || op.GivesTruth():
			continue
		case row.Notation == expr.Symbol:
			text = "r1 " + row.Name + " r2"
		default:
			text = fmt.Sprintf("%s(%s)", row.Name, []string{"r1", "r1, r2"}[row.Arity-1])
		}
		root, err := language.ParseExpression("test", text, situationNames, "", language.Options{})
		if assert.NoError(t, err) {
			want := enclose.On(t.Context(),
				[]interval.Interval{{}, {}, interval.Point(0.3), interval.Point(0.7), {}}).Of(root)
			assert.InEpsilon(t, want.Mid(), evaluate(linearize(root), situation{r1: 0.3, r2: 0.7}), 1e-14, text)
		}
	}
}

func TestTheMarginOfATruthValue(t *testing.T) {
	never := math.Inf(-1)
	for text, want := range map[string]float64{
		"r1 < r2": 2, "r2 <= r1": -2, "r1 == r2": -2, "not r1 == r2": 2, "not r1 < r2": -2, "not not r1 < r2": 2,
		"r1 < r2 and r1 < 2": 1, "r1 < r2 or r1 < 2": 2, "not (r1 < r2 and r1 < 0)": 1, "not (r1 < r2 or r1 < 0)": -2,
		"sqrt(-r1) < 1": never, "not sqrt(-r1) < 1": never, "not log(-r1) < 1": never,
		"not (sqrt(-r1) < 1 and r2 < r1)": 2,
	} {
		assert.Equal(t, want, criterionOf("triangle.claim", text)(situation{r1: 1, r2: 3}), text)
	}
}
