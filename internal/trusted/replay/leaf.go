package replay

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// factTarget returns what a fact of a leaf asks to be shown.
func factTarget(g *goal.Goal, fact certificate.Fact, facts []certificate.Fact) target {
	gap := &g.Gaps[fact.Gap]
	t := target{node: gap.Node, gap: fact.Gap, signs: fact.Signs}
	// Only an exact argument asks about the radicands, here or in a subtree. A radicand has
	// a lower number than any gap that holds its root, so no fact rests on itself.
	if fact.Method == certificate.Exact || fact.Method == certificate.Below {
		t.radicands = statesAll(facts, gap.Radicands)
	}
	return t
}

// statesAll reports whether each of the tests follows from one of the facts.
func statesAll(facts []certificate.Fact, tests []goal.Test) bool {
	for _, test := range tests {
		states := func(fact certificate.Fact) bool { return fact.Gap == test.Gap && fact.Signs.Within(test.Signs) }
		if !slices.ContainsFunc(facts, states) {
			return false
		}
	}
	return true
}

// leaf verifies a step "by": each fact and implication, and that together they make the routine true.
func (v *verifier) leaf(j *job) error {
	defer v.known.forget(j.step)
	if err := v.learnFacts(j); err != nil {
		return err
	}
	if err := v.learnImplications(j.step); err != nil {
		return err
	}
	routine := &v.anyRoutine
	if j.step.Routine != certificate.AllRoutines {
		routine = v.goal.Routines[j.step.Routine].Formula
	}
	if len(j.step.Cases) == 0 {
		return v.arm(routine, j.step.Multiples)
	}
	return v.cases(routine, &caseTree{j.step.Cases, j.step.Multiples})
}

// learnFacts verifies the facts of a leaf, but for those that have a subtree of their own.
func (v *verifier) learnFacts(j *job) error {
	for _, fact := range j.step.Facts {
		t := factTarget(v.goal, fact, j.step.Facts)
		if fact.Method == certificate.Taylor {
			v.anchor(j.box, t.node)
		}
		if fact.Method != certificate.Below && !v.shows(j.box, t, fact.Argument) {
			return fmt.Errorf("the argument does not show %s", v.describe(fact.Test))
		}
		signs := v.known.possible(fact.Gap) & fact.Signs
		if signs == 0 {
			return errors.New("the facts contradict each other")
		}
		v.known.signs[fact.Gap] = signs
	}
	return nil
}

// learnImplications verifies those of a leaf. Each encloses its second gap at just the points
// where the first has the given sign.
func (v *verifier) learnImplications(step *certificate.Step) error {
	for i := range step.Implications {
		implication := &step.Implications[i]
		condition, consequence := implication.If, implication.Then
		u, f := v.goal.Gaps[condition.Gap].Node, v.goal.Gaps[consequence.Gap].Node
		restricted := v.goal.Graph.WhereSigned(f, u, condition.Signs.Direction())
		if !v.whole.value(restricted).has(consequence.Signs) {
			return fmt.Errorf("the sign of gap %d does not imply %s", condition.Gap, v.describe(consequence))
		}
		v.known.implied[consequence.Gap] = append(v.known.implied[consequence.Gap], implication)
	}
	return nil
}

func (v *verifier) describe(t goal.Test) string {
	return fmt.Sprintf("%d%s (%s)", t.Gap, certificate.SignText(t.Signs), v.goal.Gaps[t.Gap].Origin.Text)
}

// caseTree is what is left of a step's cases, and of the multiples that their arms take.
type caseTree struct {
	cases     []certificate.Case
	multiples []certificate.Multiple
}

// next removes the first case, with its multiples.
func (t *caseTree) next() (certificate.Case, []certificate.Multiple) {
	c := t.cases[0]
	multiples := t.multiples[:c.Multiples]
	t.cases, t.multiples = t.cases[1:], t.multiples[c.Multiples:]
	return c, multiples
}

// skip removes the first subtree.
func (t *caseTree) skip() {
	if c, _ := t.next(); c.IsFork() {
		t.skip()
		t.skip()
	}
}

// cases verifies and removes the first subtree. The gap of a fork must be known to be defined,
// so that at each point it has a sign of the fork's test or one of the others.
func (v *verifier) cases(routine *goal.Formula, tree *caseTree) error {
	c, multiples := tree.next()
	if !c.IsFork() {
		return v.arm(routine, multiples)
	}
	gap := c.If.Gap
	before := v.known.signs[gap]
	if before == 0 {
		return fmt.Errorf("no fact says that gap %d is defined, so its signs are not all the cases", gap)
	}
	defer func() { v.known.signs[gap] = before }()
	for _, signs := range [2]goal.Signs{before & c.If.Signs, before &^ c.If.Signs} {
		if signs == 0 { // no point is in this case
			tree.skip()
			continue
		}
		v.known.signs[gap] = signs
		if err := v.cases(routine, tree); err != nil {
			return err
		}
	}
	return nil
}

// arm verifies that the routine is true at the points of the box where the gaps have the known signs.
func (v *verifier) arm(routine *goal.Formula, multiples []certificate.Multiple) error {
	v.known.casesLeft = maxCases
	if len(multiples) > 0 {
		return v.combination(routine, multiples)
	}
	if !v.known.entails(routine) {
		return errors.New("the facts do not make the routine true")
	}
	return nil
}

// combination verifies that a sum of multiples of gaps is defined and positive. Then at
// each point some gap has the sign of its weight, and each of those must make the routine true.
func (v *verifier) combination(routine *goal.Formula, multiples []certificate.Multiple) error {
	sum := make([]weighted, 0, 8) // enough for most, and on the stack
	for _, m := range multiples {
		sign := goal.Positive
		if m.Weight < 0 {
			sign = goal.Negative
		}
		if !v.known.entailsWhere(goal.Test{Gap: m.Gap, Signs: sign}, routine) {
			return fmt.Errorf("the facts and the sign of gap %d do not make the routine true", m.Gap)
		}
		sum = append(sum, weighted{float64(m.Weight), v.modelOf(m.Gap)})
	}
	if v.models.isPositive(v.modelLane, sum...) {
		return nil
	}
	var origins []string
	for _, m := range multiples {
		origins = append(origins, v.goal.Gaps[m.Gap].Origin.Text)
	}
	return fmt.Errorf("the model does not show that the sum is positive (%s)", strings.Join(origins, "; "))
}

func (v *verifier) modelOf(gap int) *model { return v.models.of(v.models.scheme.Gaps[gap]) }
