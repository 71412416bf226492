package scheme_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

func schemeOf(t *testing.T, variables, show string) (*goal.Goal, *scheme.Scheme) {
	g := claimtest.Goal(claimtest.Parse(t, "claim c { var "+variables+" in [0, 1] show "+show+" }"))
	return g, scheme.New(t.Context(), g, scheme.Current)
}

// meaning writes a node as the expression that its documentation gives it, and simplifies nothing.
type meaning map[*scheme.Node]*expr.Node

func (m meaning) of(n *scheme.Node) *expr.Node {
	if m[n] == nil {
		m[n] = m.write(n)
	}
	return m[n]
}

func (m meaning) write(n *scheme.Node) *expr.Node {
	unary := func(op expr.Op, a *expr.Node) *expr.Node { return &expr.Node{Op: op, A: a} }
	ofPair := func(op expr.Op, first int) *expr.Node {
		return &expr.Node{Op: op, A: m.of(n.Operands[first]), B: m.of(n.Operands[first+1])}
	}
	switch n.Op {
	case scheme.Constant:
		return n.Expression
	case scheme.Fold:
		return ofPair(n.Expression.Op, 0)
	case scheme.Variable:
		return &expr.Node{Op: expr.Var, N: n.Var}
	case scheme.Coefficient:
		return expr.Literal(coefficient(n.Var))
	case scheme.Sum:
		sum := ofPair(expr.Mul, 0)
		for i := 2; i < len(n.Operands); i += 2 {
			sum = &expr.Node{Op: expr.Add, A: sum, B: ofPair(expr.Mul, i)}
		}
		return sum
	case scheme.Quotient:
		return ofPair(expr.Div, 0)
	case scheme.Root:
		return unary(expr.Root, m.of(n.Operands[0]))
	case scheme.Abs:
		return unary(expr.Abs, m.of(n.Operands[0]))
	case scheme.Arctangent:
		return unary(expr.Atan, ofPair(expr.Div, 0))
	case scheme.Call:
		return unary(n.Expression.Op, m.of(n.Operands[0]))
	}
	return &expr.Node{Op: expr.Div, A: expr.Double(0), B: expr.Double(0)}
}

func coefficient(number int) *big.Rat { return big.NewRat(int64(2*number-3), 7) }

// agree requires that each gap has the value of its node at a point, if that has one. It returns how many have.
func agree(t *testing.T, g *goal.Goal, s *scheme.Scheme, x, y float64, about string) (defined int) {
	e := exact.At(t.Context(), []*expr.Node{expr.Double(x), expr.Double(y)})
	defer e.Close()
	for i, n := range s.Gaps {
		node, gap := meaning{}.of(n), expr.WithCoefficients(coefficient)(g.Gaps[i].Node)
		if e.Status(node) != exact.Defined {
			continue
		}
		defined++
		require.NotEqual(t, exact.Undefined, e.Status(gap), "gap %d of %s at %v, %v", i, about, x, y)
		got, want := e.Bounds(node), e.Bounds(gap)
		require.False(t, got.Up < want.Down || want.Up < got.Down, "gap %d of %s at %v, %v", i, about, x, y)
	}
	return defined
}

func TestEachRewritingKeepsTheValueAndAddsNone(t *testing.T) {
	var longSum []string
	for k := range 3 * scheme.MaxPairs {
		longSum = append(longSum, fmt.Sprintf("%d * abs(x - %d * y)", k+2, k))
	}
	for _, f := range []string{
		"min(x, y) + 3 * max(x, -y)", "sqrt(x)^2 + sqrt(y)^3", "(2 * sqrt(x)) * (3 * sqrt(x))", "(x - y)^7 - x^2",
		"x^y",
		"atan(3 * (x / y)) + atan(x + y)", "atan2(y, x)", "atan2(y, abs(x))", "x / pi + y / (1 - sqrt(2))",
		"asin(x) + acos(y)", "asin(min(2 * y, 1)) + acos(max(x, -1))", "sqrt(max(x, 0))",
		"log(x) - log(x) + y", "0 * (1 / x) + y", "x * 3^400 * y * 5^-300 + x * y / 7^200",
		"sin(x*y*(x + y)) - cos(x^2*y + y^2*x) + exp(x^2*y - y^2*x)", strings.Join(longSum, " + "),
	} {
		g, s := schemeOf(t, "x, y", f+" > 1/7")
		defined := 0
		for _, x := range []float64{-1.5, -0.25, 0, 0.5} {
			for _, y := range []float64{-0.75, 0, 0.5, 1} {
				agree(t, g, scheme.New(t.Context(), g, scheme.Earlier), x, y, f)
				defined += agree(t, g, s, x, y, f)
			}
		}
		assert.Greater(t, defined, 2*len(g.Gaps)-1, f)
	}
}

func TestRandomGapsHaveTheValuesOfTheirNodes(t *testing.T) {
	random, defined := rand.New(rand.NewPCG(1, 2)), 0
	for i := range 300 {
		show := claimtest.Expression(random, 1+random.IntN(3), true) + " > 1/7"
		if i%4 == 0 {
			show = "exists(w in [x, pi]: w * " + show + " + w^2)"
		}
		g, s := schemeOf(t, "x, y", show)
		defined += agree(t, g, s, float64(random.IntN(17)-8)/4, float64(random.IntN(17)-8)/8, show)
	}
	assert.Greater(t, defined, 300)
}

// The bounds for rounding errors count on this.
func TestNoSumHasMorePairsThanTheLimit(t *testing.T) {
	_, s := schemeOf(t, "x", "sum(k in 1..500: sin(k * x)) > 0")
	longest := 0
	var visit func(*scheme.Node)
	visit = func(n *scheme.Node) {
		longest = max(longest, len(n.Operands)/2)
		for _, operand := range n.Operands {
			require.Less(t, operand.ID, n.ID)
			visit(operand)
		}
	}
	visit(s.Gaps[0])
	assert.Equal(t, scheme.MaxPairs, longest)
}

func TestTheLimitsOnTheOrder(t *testing.T) {
	for _, c := range []struct {
		variables, show string
		highest         int
	}{
		{"x[1..6]", "x[1] > 0", 6},  // 924 coefficients
		{"x[1..7]", "x[1] > 0", 5},  // 792, and then 1,716
		{"x[1..48]", "x[1] > 0", 2}, // 1,225
		{"x[1..6]", "sum(k in 1..150: sin(k * x[1])) > 0", 4},
	} {
		_, s := schemeOf(t, c.variables, c.show)
		assert.True(t, s.Allows(c.highest), c)
		assert.False(t, s.Allows(c.highest+1), c)
	}
}

func TestACallHasTheDerivativesOfItsFunction(t *testing.T) {
	_, s := schemeOf(t, "x", "log(x) > 0")
	e := exact.At(t.Context(), []*expr.Node{expr.Double(0.5)})
	defer e.Close()
	var values []float64
	for _, derivative := range s.Derivatives(s.Gaps[0], 4)[1:] {
		values = append(values, e.Near(derivative))
	}
	assert.Equal(t, []float64{2, -4, 16, -96}, values)
}
