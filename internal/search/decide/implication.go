package decide

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// byConditions looks at the tests whose gaps may have a pole in the box. If one holds wherever
// its divisor has a strict sign, the arguments after this one need only that sign.
type byConditions struct{ *enclosures }

func (a byConditions) try(ctx context.Context, lanes []*lane) error {
	found := false
	a.eachCondition(lanes, func(l *lane, _ int32, c problem.Condition) {
		a.Want(c.Where)
		a.Want(l.claim.Gaps[c.Gap])
		found = true
	})
	if !found {
		return nil
	}
	if err := a.ofWanted(ctx, eval.Conditionals, lanes); err != nil {
		return err
	}
	a.eachCondition(lanes, a.adoptIfEnough)
	return nil
}

// eachCondition visits the conditions of each open test whose gap may be undefined.
func (a byConditions) eachCondition(lanes []*lane, visit func(l *lane, test int32, c problem.Condition)) {
	for _, l := range lanes {
		for _, test := range l.Tests {
			f := l.claim.GapOf(test)
			if !l.claim.MayUse(problem.Implications) || a.Value(eval.Values, f, &l.Site).Defined() {
				continue
			}
			for _, c := range f.Conditions() {
				visit(l, test, c)
			}
		}
	}
}

// adoptIfEnough gives a test the first condition that is possible on the box, and implies it.
func (a byConditions) adoptIfEnough(l *lane, test int32, c problem.Condition) {
	r := l.rating(test)
	signs := a.Value(eval.Conditionals, l.claim.Gaps[c.Gap], &l.Site).Signs()
	isEnough := a.Value(eval.Conditionals, c.Where, &l.Site).Satisfies(l.claim.Terms[test].Signs)
	if !r.isConditional() && signs&c.Signs != 0 && isEnough {
		r.condition, r.conditionSigns = c.Test, signs
	}
}

// addImplication says in the step that an open test follows from its condition, if it has one.
func (l *lane) addImplication(test int32) {
	r := l.rating(test)
	implication := certificate.Implication{If: r.condition, Then: l.claim.Terms[test].Test()}
	if r.isConditional() && !slices.Contains(l.Step.Implications, implication) {
		l.Step.Implications = append(l.Step.Implications, implication)
	}
}

// enough returns what must be shown to make an open test true.
func (l *lane) enough(test int32) goal.Test {
	if r := l.rating(test); r.isConditional() {
		return r.condition
	}
	return l.claim.Terms[test].Test()
}
