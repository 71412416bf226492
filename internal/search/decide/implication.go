package decide

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// findConditions looks at the tests whose gaps may have a pole in the box. If one
// holds wherever its divisor has a strict sign, cases and combinations need only that sign.
func (d *Decider) findConditions(ctx context.Context, lanes []*lane) error {
	each := func(visit func(l *lane, test int32, c problem.Condition)) (found bool) {
		for _, l := range lanes {
			for _, test := range l.Tests {
				if f := d.GapOf(test); d.Version > 1 && !d.eval.Value(eval.Values, f, &l.Site).Defined() {
					for _, c := range f.Conditions() {
						visit(l, test, c)
						found = true
					}
				}
			}
		}
		return found
	}
	if !each(func(_ *lane, _ int32, c problem.Condition) { d.eval.Want(c.Where); d.eval.Want(d.Gaps[c.Gap]) }) {
		return nil
	}
	if err := d.evaluate(ctx, eval.Conditionals, lanes); err != nil {
		return err
	}
	each(func(l *lane, test int32, c problem.Condition) {
		r, signs := &l.ratings[test], d.eval.Value(eval.Conditionals, d.Gaps[c.Gap], &l.Site).Signs()
		if !r.isConditional() && signs&c.Signs != 0 && d.eval.Value(eval.Conditionals, c.Where, &l.Site).Satisfies(d.Terms[test].Signs) {
			r.condition, r.conditionSigns = c.Test, signs
		}
	})
	return nil
}

// entails reports whether a fact makes an open term true, by itself or as its condition.
func (d *Decider) entails(l *lane, fact goal.Test, at int32) bool {
	t := &d.Terms[at]
	if t.Kind != goal.Single || l.Status[at] != problem.Open {
		return false
	}
	return fact.Gap == int(t.Gap) && fact.Signs.Within(t.Signs) || fact == l.ratings[at].condition
}

// addImplication says in the step that an open test follows from its condition, if it has one.
func (d *Decider) addImplication(l *lane, test int32) {
	r := &l.ratings[test]
	implication := certificate.Implication{If: r.condition, Then: d.Terms[test].Test()}
	if r.isConditional() && !slices.Contains(l.Step.Implications, implication) {
		l.Step.Implications = append(l.Step.Implications, implication)
	}
}

// modelCondition gives a test the model of its condition. It drops the condition
// instead if that fails at the centre, and the test has a model of its own.
func (d *Decider) modelCondition(l *lane, r *rating) {
	if !r.isConditional() {
		return
	}
	f := d.Gaps[r.condition.Gap]
	if centre, _ := d.eval.RoughModel(f, &l.Site); r.model.Defined() && !(centre*float64(r.condition.Signs.Direction()) > 0) {
		r.condition = goal.Test{}
	} else {
		d.eval.ReadModel(r.model, f, &l.Site)
	}
}

// enough returns what a combination must show to make an open test true.
func (d *Decider) enough(l *lane, test int32) goal.Test {
	if r := &l.ratings[test]; r.isConditional() {
		return r.condition
	}
	return d.Terms[test].Test()
}

// comesWith reports whether an open term is true wherever the condition of another is.
func (d *Decider) comesWith(l *lane, at, other int32) bool {
	return d.Terms[other].Kind == goal.Single && l.ratings[other].isConditional() && d.entails(l, l.ratings[other].condition, at)
}
