package export

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// The twin must hold what Coq computes on any narrower interval too, so each is tried with its lower end alone.
func (w workshop) staysWithinItsTwin(t *testing.T) {
	g, rng := term.NewGraph(), rand.New(rand.NewPCG(1, 2))
	x, y := g.Var(0), g.Var(1)
	terms := []*term.Term{
		g.Pi, g.Fraction(-1, 3), g.Raise(g.Fraction(7, 3), 90), g.Power(x, 2), g.Power(x, 3), g.Power(x, 14),
	}
	for op := term.Neg; op <= term.Max; op++ {
		if op >= term.Add {
			terms = append(terms, g.Binary(op, x, y))
		} else if op != term.Pow && op != term.Atanc {
			terms = append(terms, g.Unary(op, x))
		}
	}
	var source strings.Builder
	source.WriteString(`From Coq Require Import QArith Floats List.
		From Interval Require Import Float.
		From Tricover.checker Require Import Term Enclosure.
		Import ListNotations. Local Set Warnings "-inexact-float".
		Definition escapes t '(a, b, c, d, lo, hi) :=
		  existsb (fun x => negb (I.subset (enclose t (fun v => if Pos.eqb v 1 then x else Ibnd c d)) (Ibnd lo hi)))
		          (Ibnd a b :: if is_infinity a then [] else [Ibnd a a]).
`)
	definitions := data.NewWriter(&source)
	for i, u := range terms {
		definitions.Define(fmt.Sprint("t", i), data.Make("id", u))
		for range (*samples + 99) / 100 {
			var cases []string
			for range min(*samples, 100) {
				a, b := randomInterval(rng), randomInterval(rng)
				if twin := g.NewEvaluator(term.OnBox, []term.Interval{a, b}).Enclose(u); twin.IsDefined() {
					cases = append(cases, fmt.Sprintf("(%s, %s, %s)", coqEnds(a), coqEnds(b), coqEnds(twin)))
				}
			}
			require.NotEmpty(t, cases)
			const check = "Goal (t%d, filter (escapes t%[1]d) [%s]%%float) = (t%[1]d, []). now vm_compute. Qed.\n"
			fmt.Fprintf(&source, check, i, strings.Join(cases, "; "))
		}
	}
	said, accepted := w.compile(t, source.String())
	assert.True(t, accepted, said)
}

func randomInterval(rng *rand.Rand) term.Interval {
	var lo float64
	switch rng.IntN(5) {
	case 0:
		lo = float64(rng.IntN(5) - 2)
	case 1:
		lo = float64(rng.IntN(21)-10)*math.Pi/2 + math.Ldexp(rng.NormFloat64(), -rng.IntN(50))
	case 2:
		lo = math.Ldexp(rng.NormFloat64(), rng.IntN(2000)-1000)
	default:
		lo = math.Ldexp(rng.NormFloat64(), rng.IntN(24)-12)
	}
	x := term.Interval{Lo: lo, Hi: lo + math.Ldexp(rng.Float64(), 3-rng.IntN(2)*rng.IntN(60))}
	switch rng.IntN(20) {
	case 0:
		x.Lo = math.Inf(-1)
	case 1:
		x.Hi = math.Inf(1)
	}
	return x
}

func coqEnds(x term.Interval) string {
	return strings.NewReplacer("+Inf", "infinity", "-Inf", "neg_infinity").Replace(fmt.Sprintf("%x, %x", x.Lo, x.Hi))
}
