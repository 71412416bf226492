package decide

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// leaf ends the box with a routine whose tests are all shown.
func (l *lane) leaf(routine int32) {
	l.Step.Kind, l.Step.Routine, l.Outcome = certificate.By, int(routine), Stepped
	l.Step.Facts = l.Step.Facts[:0]
	l.eachTest(l.claim.Routines[routine], l.addShown)
}

// addShown states a test in the step, with the argument that showed it.
func (l *lane) addShown(test int32) {
	fact := certificate.Fact{Test: l.claim.Terms[test].Test()}
	if l.Status[test] == problem.Open {
		fact.Argument = l.rating(test).argument
	}
	l.addFact(fact)
}

func (l *lane) addFact(fact certificate.Fact) {
	if fact.Method == certificate.Model {
		l.Step.Order = l.modelOrder
	}
	if !slices.ContainsFunc(l.Step.Facts, func(f certificate.Fact) bool { return f.Test == fact.Test }) {
		l.Step.Facts = append(l.Step.Facts, fact)
	}
}

// delegate ends the box with a routine, and leaves what that lacks to subtrees.
func (l *lane) delegate(routine int32) {
	l.eachNeeded(routine, func(test int32) { l.show(test, certificate.Below) })
	l.leaf(routine)
}

// bySubtrees gives each open test a tree of its own, once the claim has no
// alternative left and they must all hold on the whole box.
type bySubtrees struct{}

func (bySubtrees) try(_ context.Context, lanes []*lane) error {
	for _, l := range lanes {
		if l.best.forced && !l.hasWitness { // other witnesses are an alternative too
			l.delegate(l.best.routine)
		}
	}
	return nil
}
