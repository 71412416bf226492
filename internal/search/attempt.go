package search

import (
	"slices"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/expr"
)

// attemptBudgets gives the boxes that an attempt may take, by how many times
// its target is a derivative. They shrink, since attempts nest.
var attemptBudgets = []int{40, 16, 6, 4, 3, 3, 3, 3, 3}

// byDerivative tries to prove a slope's sign with a tree of its own, where
// intervals cannot see it because the slope is itself tight.
func (w *worker) byDerivative(l *lane) {
	t := l.target
	if l.doubt.violated || !l.doubt.defined || !l.doubt.atCorner || t.signs.Direction() == 0 ||
		t.derived+1 >= len(attemptBudgets) || t.order() < 2 || l.depth >= maxDepth {
		return
	}
	for v := range l.doubt.corner.Moved().All {
		if w.attempt(l.box, w.derivedTarget(t, v, l.doubt.corner.High.Has(v))) {
			l.take(certificate.Derive, certificate.Argument{Pattern: certificate.Pattern{Low: l.doubt.corner.Low & (1 << v), High: l.doubt.corner.High & (1 << v)}})
			return
		}
	}
}

// byAttempts makes a leaf of the best routine if each test that it lacks has a short tree.
func (w *worker) byAttempts(l *lane) {
	split, outcome := l.step, l.outcome
	var needed []int32
	w.eachNeeded(l, w.routines[l.doubt.routine], func(test int32) { needed = append(needed, test) })
	for _, test := range needed {
		l.arguments[test].score, l.arguments[test].argument = shown, certificate.Argument{Method: certificate.Below}
	}
	w.leaf(l, l.doubt.routine)
	if slices.ContainsFunc(l.step.Facts, func(fact certificate.Fact) bool {
		return fact.Method == certificate.Below && !w.attempt(l.box, w.factTarget(fact, l.step.Facts))
	}) {
		l.step, l.outcome = split, outcome
	}
}

// attempt reports whether the search would prove a target on the box within
// its budget. If so, the search proper will take the very same steps.
func (w *worker) attempt(b *box, t target) bool {
	if w.assistant == nil {
		w.assistant = w.newWorker(w.ctx)
		w.assistant.library, w.assistant.elementary, w.assistant.settled, w.assistant.speculative = w.library, w.elementary, w.settled, true
	}
	open := []*box{w.child(b, t, 0)}
	for budget := attemptBudgets[t.derived]; len(open) > 0; budget-- {
		if w.ctx.Err() != nil {
			panic(abandoned{})
		}
		if len(open) > budget {
			return false
		}
		l := &w.assistant.decide(open[:1])[0]
		if l.outcome != stepped {
			return false
		}
		open = w.subtrees(open[1:], l.box, &l.step)
	}
	return true
}

// abandoned is what an attempt panics with when the search is cancelled. It
// must not count as failed, or the tree would depend on the moment.
type abandoned struct{}

// guard, when deferred, turns the panics that end a search into errors.
func (w *worker) guard(err *error) {
	switch cause := recover(); cause {
	case nil:
	case abandoned{}:
		*err = w.ctx.Err()
	case expr.ErrTooLarge:
		*err = expr.ErrTooLarge
	default:
		panic(cause)
	}
}
