package export

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// bestBound returns t − c for the greatest c, to the last bit, for which an argument shows that this is not negative.
func bestBound(g *term.Graph, t *term.Term, shows func(*term.Term, goal.Signs) bool) (best *term.Term) {
	lo, hi := big.NewRat(-1024, 1), big.NewRat(1024, 1)
	for range 140 {
		middle := new(big.Rat).Add(lo, hi)
		middle.Quo(middle, big.NewRat(2, 1))
		if gap := g.Binary(term.Sub, t, g.Rat(middle)); shows(gap, goal.Zero|goal.Positive) {
			best, lo = gap, middle
		} else {
			hi = middle
		}
	}
	return best
}

// Coq must accept each argument for each operation, on the best bound that the rehearsal allows.
func (w workshop) acceptsWhatIsRehearsed(t *testing.T) {
	g, rng := term.NewGraph(), rand.New(rand.NewPCG(3, 4))
	x, y := g.Var(0), g.Var(1)
	terms := []*term.Term{g.Power(x, 2), g.Power(x, 5), g.Mul(x, x), g.Div(x, y), g.Mul(g.Pi, x), g.Atanc(x, 0)}
	for _, op := range []term.Op{term.Inv, term.Sqrt, term.Abs, term.Sin, term.Cos, term.Atan, term.Exp, term.Ln} {
		terms = append(terms, g.Mul(g.Unary(op, x), y))
	}
	terms = append(terms, g.Binary(term.Min, x, y), g.Binary(term.Max, x, y), g.Add(g.Unary(term.Step, x), y))
	side := func() term.Side {
		denominator := []int64{1, 4, 7}[rng.IntN(3)]
		lo := rng.Int64N(12) - 3
		return term.Side{Lo: g.Fraction(lo, denominator), Hi: g.Fraction(lo+1+rng.Int64N(3), denominator)}
	}
	var source strings.Builder
	source.WriteString(`From Coq Require Import QArith List.
		From Tricover.checker Require Import Term Signs Box Circuit Target.
		Definition shows step a b c d t :=
		  let range v lo hi rest := with_end (with_end rest v Lower lo) v Upper hi in
		  let box := range 1%positive a b (range 2%positive c d everywhere) in
		  if take_target_step (1 :: 2 :: nil)%positive step box (function_of t) (Signs false true true)
		  then true else false.
`)
	definitions, cases := data.NewWriter(&source), 0
	for _, u := range terms {
		for i := range *samples / 10 {
			box := term.Box{side(), side()}
			b, signed := wide.New(g).On(box), []*term.Term{u, g.Neg(u)}[i%2]
			arguments := []func(*term.Term, goal.Signs) bool{b.ByValue, b.BySlope, b.ByTaylor}
			for k, step := range []string{"HoldsByValue", "HoldsBySlope", "HoldsByTaylor"} {
				if gap := bestBound(g, signed, arguments[k]); gap != nil {
					cases++
					name := fmt.Sprint("case", cases)
					definitions.Define(name, data.Make("shows", step, box[0].Lo, box[0].Hi, box[1].Lo, box[1].Hi, gap))
					fmt.Fprintf(&source, "Goal %s = true. now vm_compute. Qed.\n", name)
				}
			}
		}
	}
	require.Greater(t, cases, len(terms))
	said, accepted := w.compile(t, source.String())
	assert.True(t, accepted, said)
}
