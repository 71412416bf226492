package solve

import (
	"cmp"
	"slices"

	"github.com/tricover/tricover/internal/smtlib/descent"
	"github.com/tricover/tricover/internal/smtlib/term"
)

// A few facts are often to blame where a system has no solution. They make a claim in fewer
// variables, and its certificate closes every other case that has them too.

// likelyConflict returns a few of the facts in which a descent finds no solution, if it finds none in all of them.
// Nothing may be unspecified.
func (s system) likelyConflict() (_ system, found bool) {
	if s.seemsSolvable() {
		return s, false
	}
	// The largest facts are the first to go. The ends of ranges cost the prover nothing, so they stay.
	candidates := s.keeping(func(fact *term.Term) bool { return !isEnd(fact) }).facts
	size := map[*term.Term]int{}
	for _, fact := range candidates {
		size[fact] = s.size(fact)
	}
	slices.SortStableFunc(candidates, func(a, b *term.Term) int { return cmp.Compare(size[b], size[a]) })
	s = s.withoutNeedless(candidates)

	used := term.Uses(s.keeping(func(fact *term.Term) bool { return !isEnd(fact) }).facts...)
	return s.relaxed(func(fact *term.Term) bool { return !isEnd(fact) || used[fact.Args[0]] > 0 }), true
}

// withoutNeedless drops the candidates that the conflict seems to do without. It tries them by halves.
func (s system) withoutNeedless(candidates []*term.Term) system {
	if len(candidates) == 0 {
		return s
	}
	fewer := s.relaxed(func(fact *term.Term) bool { return !slices.Contains(candidates, fact) })
	switch half := len(candidates) / 2; {
	case !fewer.seemsSolvable():
		return fewer
	case half == 0:
		return s
	default:
		return s.withoutNeedless(candidates[:half]).withoutNeedless(candidates[half:])
	}
}

func (s system) seemsSolvable() bool {
	at := newSite(s)
	for number := range len(margins) {
		// Room in the weak inequalities would make a conflict of those that can only be equations.
		if at.descendAnew(number, descent.Margin{Strict: margins[number].Strict}) {
			return true
		}
	}
	return false
}
