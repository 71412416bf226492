package export

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/steps"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
)

// damage is a true claim with steps that Coq accepts, and a change to them that it must refuse.
// The steps are written out, so that each kind is tried whichever the search prefers.
type damage struct {
	name, claim string
	steps       []steps.Step
	change      func(s []steps.Step)
}

func damages() []damage {
	const positive, nonnegative = goal.Positive, goal.Positive | goal.Zero
	fact := func(gap int, s goal.Signs) []goal.Test { return []goal.Test{{Gap: gap, Signs: s}} }
	by := func(leaf steps.Leaf) steps.Step {
		if leaf.Reasoning == nil {
			leaf.Reasoning = &steps.Cases{}
		}
		return steps.Step{Kind: steps.By, Order: 2, Leaf: &leaf}
	}
	target := func(s goal.Signs, rest ...steps.Step) []steps.Step {
		return append([]steps.Step{by(steps.Leaf{Below: fact(0, s)})}, rest...)
	}
	weigh := func(weight float32, gap int, rest *steps.Cases) *steps.Cases {
		return &steps.Cases{Kind: steps.Weigh, Test: goal.Test{Gap: gap}, Weight: weight, Yes: &steps.Cases{}, No: rest}
	}
	value, low, high := steps.Step{Kind: steps.HoldsByValue}, certificate.Pattern{Low: 1}, certificate.Pattern{High: 1}
	fork := &steps.Cases{Kind: steps.If, Test: fact(0, positive)[0], Yes: &steps.Cases{}, No: &steps.Cases{}}
	weaken := func(s []steps.Step) { s[0].Leaf.Below = fact(0, goal.AnySign) }
	// An argument is damaged by turning it to the first gap, whose sign would do as well, but is not always so.
	const either = "show x > 0.5 or 2 - x * x > 0"
	g := term.NewGraph()
	plainly := data.Make("Enclose", "Plain", data.List(), "NoPart")
	identity := func(with *term.Term) *data.Node {
		ring := data.Make("Then", data.Make("Apply", data.Make("Ring", with)), plainly)
		return data.Make("Exactly", data.Make("Fork", "Both", plainly, ring))
	}
	all := []damage{
		{"split", "show x * x - x + 0.8 > 0", target(positive, steps.Step{Place: big.NewRat(1, 2)}, value, value),
			func(s []steps.Step) { s[1].Place = big.NewRat(9, 10) }},
		{"below", "show x < 2", target(positive, value), weaken},
		{"face", "show x * (2 - x) + x >= x * x", target(nonnegative, steps.Step{Place: big.NewRat(1, 2)},
			steps.Step{Kind: steps.Face, Pattern: low}, value, steps.Step{Kind: steps.HoldsByModel, Order: 2}),
			func(s []steps.Step) { s[2].Pattern = high }},
		{"derive", "show 2 * x >= x * x",
			target(nonnegative, steps.Step{Kind: steps.FaceByDerivative, Pattern: low}, value, value, value),
			func(s []steps.Step) { s[1].Pattern = high }},
		{"ends", "show x - x * x + 0.1 > 0 or x * x - x + 0.1 > 0",
			target(positive, steps.Step{Kind: steps.Ends}, value, value, value, value, value),
			func(s []steps.Step) { s[0].Leaf.Below = fact(1, positive) }},
		{"exact", "show x * (x + 1) == x * x + x",
			target(goal.Zero, steps.Step{Kind: steps.Other, Data: identity(g.Zero)}),
			func(s []steps.Step) { s[1].Data = identity(g.One) }},
		{"cases", "show x > 0.5 or x <= 0.5",
			[]steps.Step{by(steps.Leaf{Valued: fact(0, goal.AnySign), Reasoning: fork})},
			func(s []steps.Step) { s[0].Leaf.Valued = nil }},
		{"combination", "show x > 0.4 or x < 0.6",
			[]steps.Step{by(steps.Leaf{Reasoning: weigh(1, 0, weigh(1, 1, &steps.Cases{Kind: steps.Contradiction}))})},
			func(s []steps.Step) { s[0].Leaf.Reasoning.Weight = 3 }},
		{"fact by value", either, []steps.Step{by(steps.Leaf{Valued: fact(1, positive)})},
			func(s []steps.Step) { s[0].Leaf.Valued = fact(0, positive) }},
		{"fact by slope", either, []steps.Step{by(steps.Leaf{Sloped: fact(1, positive)})},
			func(s []steps.Step) { s[0].Leaf.Sloped = fact(0, positive) }},
		{"fact by model", either, []steps.Step{by(steps.Leaf{Modelled: fact(1, positive)})},
			func(s []steps.Step) { s[0].Leaf.Modelled = fact(0, positive) }},
	}
	for name, kind := range map[string]steps.Kind{
		"value": steps.HoldsByValue, "slope": steps.HoldsBySlope,
		"taylor": steps.HoldsByTaylor, "model": steps.HoldsByModel,
	} {
		holds := []steps.Step{by(steps.Leaf{Below: fact(1, positive)}), {Kind: kind, Order: 2}}
		all = append(all, damage{name, either, holds,
			func(s []steps.Step) { s[0].Leaf.Below = fact(0, positive) }})
	}
	return all
}

func (w workshop) refusesDamagedSteps(t *testing.T) {
	var theorems []*Theorem
	for _, d := range damages() {
		c := (*language.Claim)(claimtest.Parse(t, "claim c { var x in [0, 1] "+d.claim+" }"))
		p, err := prove(t.Context(), c)
		require.NoError(t, err, d.name)
		p.certificate.Steps = slices.Clone(d.steps)
		theorems = append(theorems, p.theorem(t.Context(), c))
		d.change(p.certificate.Steps)
		damaged := p.theorem(t.Context(), c)
		damaged.Text = strings.Replace(damaged.Text, "\nQed.", "\nFail Qed. Abort.", 1)
		theorems = append(theorems, damaged)
		for _, theorem := range theorems[len(theorems)-2:] {
			theorem.Text = strings.Replace(theorem.Text, "\nProof.", "\nProof. idtac \""+d.name+"\".", 1)
		}
	}
	said, asExpected := w.compile(t, together(theorems))
	require.True(t, asExpected, said)
}
