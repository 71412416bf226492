package replay

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// factTarget returns what a fact of a leaf asks to be shown. A radicand has a
// lower number than any gap that holds its root, so no fact rests on itself.
func factTarget(g *goal.Goal, fact certificate.Fact, facts []certificate.Fact) target {
	gap := &g.Gaps[fact.Gap]
	t := target{node: gap.Node, gap: fact.Gap, signs: fact.Signs}
	if fact.Method == certificate.Exact || fact.Method == certificate.Below {
		t.radicands = !slices.ContainsFunc(gap.Radicands, func(needed goal.Test) bool {
			return !slices.ContainsFunc(facts, func(f certificate.Fact) bool { return f.Gap == needed.Gap && f.Signs.Within(needed.Signs) })
		})
	}
	return t
}

// maxCases bounds the cases that one leaf may ask for.
const maxCases = 4096

// leaf verifies each fact, and that together they make the routine true.
func (v *verifier) leaf(j *job) error {
	defer func() {
		for _, fact := range j.step.Facts {
			v.known[fact.Gap] = 0
		}
		clear(v.implied)
	}()
	for _, fact := range j.step.Facts {
		if fact.Method == certificate.Taylor {
			v.anchor(j.box, v.goal.Gaps[fact.Gap].Node)
		}
		if fact.Method != certificate.Below && !v.shows(j.box, factTarget(v.goal, fact, j.step.Facts), fact.Argument) {
			return fmt.Errorf("the argument does not show %d%s (%s)", fact.Gap, certificate.SignText(fact.Signs), v.goal.Gaps[fact.Gap].Origin.Text)
		}
		if v.known[fact.Gap] == 0 {
			v.known[fact.Gap] = goal.AnySign
		}
		if v.known[fact.Gap] &= fact.Signs; v.known[fact.Gap] == 0 {
			return errors.New("the facts contradict each other")
		}
	}
	for i, c := range j.step.Implications {
		gaps := v.goal.Gaps
		if !v.whole.value(v.goal.Graph.WhereSigned(gaps[c.Then.Gap].Node, gaps[c.If.Gap].Node, c.If.Signs.Direction())).has(c.Then.Signs) {
			return fmt.Errorf("the sign of gap %d does not imply %d%s (%s)", c.If.Gap, c.Then.Gap, certificate.SignText(c.Then.Signs), gaps[c.Then.Gap].Origin.Text)
		}
		v.implied[c.Then.Gap] = append(v.implied[c.Then.Gap], &j.step.Implications[i])
	}
	formula := &v.anyRoutine
	if j.step.Routine != certificate.AllRoutines {
		formula = v.goal.Routines[j.step.Routine].Formula
	}
	cases := maxCases
	if len(j.step.Multiples) > 0 {
		return v.combination(j.step.Multiples, formula, &cases)
	}
	if !v.follows(formula, &cases) {
		return errors.New("the facts do not make the routine true")
	}
	return nil
}

// combination verifies that a sum of multiples of gaps is defined and positive. Then at
// each point some gap has the sign of its weight, and each of those must make the formula true.
func (v *verifier) combination(multiples []certificate.Multiple, formula *goal.Formula, cases *int) error {
	sum := make([]weighted, 0, 8)
	for _, m := range multiples {
		sum = append(sum, weighted{float64(m.Weight), v.models.of(v.scheme().Gaps[m.Gap])})
		known := v.known[m.Gap]
		if v.known[m.Gap] = goal.Positive; m.Weight < 0 {
			v.known[m.Gap] = goal.Negative
		}
		follows := v.follows(formula, cases)
		if v.known[m.Gap] = known; !follows {
			return fmt.Errorf("the facts and the sign of gap %d do not make the routine true", m.Gap)
		}
	}
	if !v.models.isPositive(v.modelLane, sum...) {
		var origins []string
		for _, m := range multiples {
			origins = append(origins, v.goal.Gaps[m.Gap].Origin.Text)
		}
		return fmt.Errorf("the model does not show that the sum is positive (%s)", strings.Join(origins, "; "))
	}
	return nil
}

// follows reports whether f is true for all signs that the facts allow.
func (v *verifier) follows(f *goal.Formula, cases *int) bool {
	holds, pivot := v.decide(f)
	if *cases--; holds || pivot == nil || *cases < 0 {
		return holds
	}
	known := v.known[pivot.Gap]
	defer func() { v.known[pivot.Gap] = known }()
	for _, part := range []goal.Signs{known & pivot.Signs, known &^ pivot.Signs} {
		if v.known[pivot.Gap] = part; !v.follows(f, cases) {
			return false
		}
	}
	return true
}

// decide reports whether the known signs make f true. If not, but some of
// them would, it returns a test that is true for some and false for others.
func (v *verifier) decide(f *goal.Formula) (holds bool, pivot *goal.Test) {
	if f.Kind == goal.Single {
		holds, pivot = v.decideTest(&f.Test)
		for _, c := range v.implied[f.Gap] {
			if !holds && c.Then.Signs.Within(f.Signs) {
				conditionHolds, undecided := v.decideTest(&c.If)
				holds, pivot = conditionHolds, cmp.Or(pivot, undecided)
			}
		}
		return holds, pivot
	}
	for _, part := range f.Parts {
		switch holds, undecided := v.decide(part); {
		case holds && f.Kind == goal.Any:
			return true, nil
		case !holds && undecided == nil && f.Kind == goal.All:
			return false, nil
		case !holds && pivot == nil:
			pivot = undecided
		}
	}
	return f.Kind == goal.All && pivot == nil, pivot
}

func (v *verifier) decideTest(t *goal.Test) (holds bool, pivot *goal.Test) {
	known := v.known[t.Gap]
	if known&t.Signs == 0 {
		return false, nil
	}
	return known.Within(t.Signs), t
}
