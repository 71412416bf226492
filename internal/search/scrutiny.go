package search

import (
	"fmt"
	"slices"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/exact"
	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/goal"
)

// doubt is why a box is delicate.
type doubt struct {
	// otherwise is the outcome if scrutiny finds nothing.
	otherwise outcome
	// atCentre and atCorner say where doubles do not show the claim or target
	// to hold with room to spare, and violated that they show the target to fail there.
	atCentre, atCorner, violated bool
	corner                       certificate.Pattern

	defined bool // the target is, on the whole box

	tight   bool // the routine may hold, with equality somewhere
	routine int32
}

func (l *lane) suspend() {
	if l.outcome != delicate {
		l.doubt.otherwise, l.outcome = l.outcome, delicate
	}
}

// scrutinize turns to real numbers: it looks for a counterexample, an exact
// argument, or a short tree that the usual steps would not find.
func (w *worker) scrutinize(l *lane) {
	l.outcome = l.doubt.otherwise
	if w.speculative && l.doubt.violated {
		l.outcome = stuck
		return
	}
	if w.patience == 0 {
		return
	}
	w.patience--
	if l.target.function != nil && w.exactly(l) {
		l.take(certificate.Holds, certificate.Argument{Method: certificate.Exact})
		return
	}
	if !w.speculative && (l.doubt.atCentre && w.refute(l, certificate.Pattern{}) || l.doubt.atCorner && w.refute(l, l.doubt.corner)) {
		return
	}
	// Attempts are dear, and one that failed on a box mostly fails on its halves.
	switch l.doubts++; {
	case l.doubts > 24 && l.doubts%32 != 0 && l.outcome != stuck:
	case l.target.function != nil:
		w.byDerivative(l)
	case l.doubt.tight && (l.depth%3 == 0 || l.outcome == stuck):
		w.byAttempts(l)
	}
}

type exactKey struct {
	target
	place string
}

// exactly tries the exact sign at a corner, or an identity on a face.
func (w *worker) exactly(l *lane) bool {
	t := l.target
	free := t.node.Vars &^ l.fixed
	if l.doubt.violated || !l.doubt.atCentre || free != 0 && (!l.doubt.defined || !goal.Zero.Within(t.signs)) {
		return false
	}
	point := make([]*expr.Node, len(l.sides))
	key := exactKey{target: t}
	for v := range (t.node.Vars & l.fixed).All {
		coordinate := w.coordinate(l, v, certificate.Pattern{})
		point[v], key.place = coordinate.Node, key.place+fmt.Sprint(v, "=", coordinate.Text, ";")
	}
	ok, known := w.settled[key]
	if !known {
		e := exact.At(point)
		defer e.Close()
		if free != 0 {
			ok = e.Vanishes(t.node, t.radicands)
		} else if sign, found := e.Sign(t.node); found {
			ok = goal.Sign(sign).Within(t.signs)
		}
		w.remember(key, ok)
	}
	return ok
}

func (w *worker) remember(key exactKey, answer bool) {
	if len(w.settled) > 1<<12 {
		clear(w.settled)
	}
	w.settled[key] = answer
}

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
