package export

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// modelsPreamble defines "misses", which lists the trials in which Coq does not show that a term lies
// between two numbers. It has each side 4 units in the last place wider than the search had.
const modelsPreamble = `From Coq Require Import QArith Floats List.
From Interval Require Import Float.
From Tricover.checker Require Import Models Term Enclosure.
Import ListNotations.
Definition wider '(lo, hi) : I.type := Ibnd (Nat.iter 4 next_down lo) (Nat.iter 4 next_up hi).
Definition shows '(t, order, sides, lo, hi) :=
  let inputs := box_inputs (fun v => wider (entry v sides (nan, nan))) in
  let m := hd unknown (gap_models (scheme_of [t]) order inputs [1%positive]) in
  let less x := combination order [(1%float, m); (PrimFloat.opp x, plus_one)] in
  andb (is_positive (less lo)) (is_negative (less hi)).
Definition misses (trials : list (Z * _)) := map fst (filter (fun trial => negb (shows (snd trial))) trials).
`

// Whatever bounds the search finds with slack, Coq must find.
func (w workshop) modelsAreAsTightAsTheSearchs(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	source := modelsPreamble
	var trials, descriptions []string
	for len(trials) < 10**samples {
		function := modelledExpression(rng, 1+rng.IntN(3))
		trial, isDefined := modelTrial(t, rng, function)
		if !isDefined {
			continue
		}
		source += fmt.Sprintf("Definition trial%d := (%[1]d%%Z, %s).\n", len(trials), trial)
		trials = append(trials, fmt.Sprint("trial", len(trials)))
		descriptions = append(descriptions, function+": "+trial)
	}
	said, accepted := w.compile(t, source+"Eval vm_compute in misses ["+strings.Join(trials, "; ")+"].\n")
	require.True(t, accepted, said)
	require.Contains(t, said, ": list Z")
	for _, number := range regexp.MustCompile(`\d+`).FindAllString(said, -1) {
		var miss int
		_, err := fmt.Sscan(number, &miss)
		require.NoError(t, err)
		assert.Fail(t, "Coq's model is wider", descriptions[miss])
	}
}

var modelledShapes = []string{
	"@ + @", "@ - @", "@ * @", "@ * @", "@ / @", "@ / (2 + @^2)", "@^2", "@^5", "-@", "1 / @", "@ * (1 / @)",
	"sqrt(@)", "sqrt(1 + @^2)", "sqrt(@)^2", "sqrt(max(0, @))",
	"sqrt(1 - max(-1, min(1, @))^2)", "abs(@)", "min(@, @)", "max(@, @)",
	"atan(@)", "atan(@ / @)", "sin(@)", "cos(@)", "exp(@)", "log(@)", "atanc_sqrt(@ / 64)",
	"atanc_sqrt(1 + @ / 64)", "atanc_sqrt(@ / 64 - 1/7)",
	"x * y * z + @ - (z * y + 1) * x", "((x + y) * (x + y) * z + 1) / (1 + z * x * x + z * y * (y + 2 * x)) + @",
}

// modelledExpression returns a random expression in x, y and z, of the operations that Coq's terms have.
func modelledExpression(rng *rand.Rand, depth int) string {
	if depth == 0 {
		leaves := []string{"x", "x", "y", "y", "z", "z", "pi", "sqrt(2)", fmt.Sprintf("%d/7", 1+rng.IntN(20))}
		return leaves[rng.IntN(len(leaves))]
	}
	shape := modelledShapes[rng.IntN(len(modelledShapes))]
	for strings.Contains(shape, "@") {
		shape = strings.Replace(shape, "@", "("+modelledExpression(rng, depth-1)+")", 1)
	}
	return shape
}

// modelTrial bounds a function on a random box as the search does, and writes that down for "shows".
func modelTrial(t *testing.T, rng *rand.Rand, function string) (trial string, isDefined bool) {
	const variables = "var x in [0, 1] var y in [0, 1] var z in [0, 1]"
	g := claimtest.Goal(claimtest.Parse(t, fmt.Sprintf("claim c { %s show %s + x / 1e9 > 0 }", variables, function)))
	last, s := len(g.Gaps)-1, scheme.New(t.Context(), g, scheme.Current)
	compiler := model.Compiler{Scheme: s, Variables: 3, Order: 1 + rng.IntN(6), Constants: new(tape.Constants)}
	compiler.Slack = true
	compiled, err := compiler.Compile(t.Context(), s.Gaps[last:])
	require.NoError(t, err)

	kernel := asm.Available()[0]
	machine := model.NewMachine(kernel, tape.NewFunctions(kernel), 3)
	width := []float64{1, 0x1p-2, 0x1p-4, 0x1p-8, 0x1p-20, 0x1p-50, 0}[rng.IntN(7)]
	var sides []string
	for v := range 3 {
		lo := []float64{0, 1, math.Pi, -width / 2, 4 * rng.NormFloat64(), rng.Float64(), rng.Float64()}[rng.IntN(7)]
		machine.SetSide(0, v, lo, lo+width)
		sides = append(sides, fmt.Sprintf("(%x, %x)", lo, lo+width))
	}
	machine.Run(compiled, 1)
	var q model.Quadratic
	machine.Read(&q, 0, 0)
	lo, hi := q.Least(1)-q.Radius, q.Radius-q.Least(-1)
	trial = fmt.Sprintf("(%s, %d%%nat, [%s]%%float, (%x)%%float, (%x)%%float)",
		coqTerm(g.Gaps[last].Node), compiler.Order, strings.Join(sides, "; "), lo, hi)
	return trial, hi-lo < 1e100
}

var coqOperations = map[expr.Op]string{
	expr.Add: "Binary Add", expr.Sub: "Binary Sub", expr.Mul: "Binary Mul",
	expr.Min: "Binary Min", expr.Max: "Binary Max",
	expr.Neg: "Unary Neg", expr.Sqrt: "Unary Sqrt", expr.Root: "Unary Sqrt", expr.Abs: "Unary Abs",
	expr.Sin: "Unary Sin", expr.Cos: "Unary Cos", expr.Atan: "Unary Atan", expr.Exp: "Unary Exp",
	expr.Log: "Unary Ln", expr.AtancSqrt: "Unary (Atanc 0)",
}

func coqTerm(n *expr.Node) string {
	switch {
	case n.Op == expr.Const:
		return fmt.Sprintf("(Num (%s # %s))", n.Rat.Num(), n.Rat.Denom())
	case n.Op == expr.Pi:
		return "Pi"
	case n.Op == expr.Var:
		return fmt.Sprintf("(Var %d)", n.N+1)
	case n.Op == expr.Pow:
		return fmt.Sprintf("(Unary (Pow %d) %s)", n.N, coqTerm(n.A))
	case n.Op == expr.Div:
		return fmt.Sprintf("(Binary Mul %s (Unary Inv %s))", coqTerm(n.A), coqTerm(n.B))
	case n.B == nil:
		return fmt.Sprintf("(%s %s)", coqOperations[n.Op], coqTerm(n.A))
	}
	return fmt.Sprintf("(%s %s %s)", coqOperations[n.Op], coqTerm(n.A), coqTerm(n.B))
}
