package solve

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/smtlib/term"
)

// end is a bound on one side. The zero value is none.
type end struct {
	at   *big.Rat
	open bool
}

// span is what facts say of one subject: it lies between two ends, and is none of some numbers.
type span struct {
	lo, hi end
	holes  []*big.Rat
}

// narrow adds what a comparison of the subject says.
func (s *span) narrow(comparison *term.Term) {
	bound := end{comparison.Constant, !comparison.Signs.Has(term.Equal)}
	if comparison.Signs == term.Unequal {
		s.holes = append(s.holes, bound.at)
		return
	}
	if !comparison.Signs.Has(term.Below) {
		s.lo = tighter(s.lo, bound, term.Above)
	}
	if !comparison.Signs.Has(term.Above) {
		s.hi = tighter(s.hi, bound, term.Below)
	}
}

// tighter returns the end that lies further inward.
func tighter(old, other end, inward term.Signs) end {
	if old.at == nil {
		return other
	}
	switch term.SignOf(other.at.Cmp(old.at)) {
	case inward:
		return other
	case term.Equal:
		return end{old.at, old.open || other.open}
	}
	return old
}

func (e end) admits(x *big.Rat, inward term.Signs) bool {
	if e.at == nil {
		return true
	}
	side := term.SignOf(x.Cmp(e.at))
	return side == inward || side == term.Equal && !e.open
}

func (s *span) holds(x *big.Rat) bool {
	isHole := slices.ContainsFunc(s.holes, func(hole *big.Rat) bool { return hole.Cmp(x) == 0 })
	return !isHole && s.lo.admits(x, term.Above) && s.hi.admits(x, term.Below)
}

// signsAt returns the ways in which the subject may lie to a number.
func (s *span) signsAt(x *big.Rat) (signs term.Signs) {
	if s.lo.at == nil || s.lo.at.Cmp(x) < 0 {
		signs |= term.Below
	}
	if s.hi.at == nil || s.hi.at.Cmp(x) > 0 {
		signs |= term.Above
	}
	if s.holds(x) {
		signs |= term.Equal
	}
	return signs
}

// isNarrow reports whether the ends leave room for one number at most.
func (s *span) isNarrow() bool { return s.lo.at != nil && s.hi.at != nil && s.lo.at.Cmp(s.hi.at) >= 0 }

// facts returns the fewest comparisons that say it all.
func (s *span) facts(store *term.Store, subject *term.Term) (facts []*term.Term) {
	if s.isNarrow() {
		return []*term.Term{store.And(term.Truth(s.holds(s.lo.at)), store.Bound(subject, term.Equal, s.lo.at))}
	}
	addEnd := func(e end, inward term.Signs) {
		if e.at != nil {
			facts = append(facts, store.Bound(subject, inward|s.signsAt(e.at)&term.Equal, e.at))
		}
	}
	addEnd(s.lo, term.Above)
	addEnd(s.hi, term.Below)
	for _, hole := range s.holes {
		if s.signsAt(hole) == term.Unequal {
			facts = append(facts, store.Bound(subject, term.Unequal, hole))
		}
	}
	return facts
}

// member returns a simple number in a span that is not narrow.
func (s *span) member() *big.Rat {
	lo, hi, two := s.lo.at, s.hi.at, big.NewRat(2, 1)
	if lo == nil {
		lo = new(big.Rat).Sub(cmp.Or(hi, big.NewRat(1, 1)), two)
	}
	if hi == nil {
		hi = new(big.Rat).Add(lo, two)
	}
	for {
		if hi = simplest.FractionInside(lo, hi); s.holds(hi) {
			return hi
		}
	}
}

// near returns the ends in floating point.
func (s *span) near() (lo, hi float64) {
	lo, hi = math.Inf(-1), math.Inf(1)
	if s.lo.at != nil {
		lo, _ = s.lo.at.Float64()
	}
	if s.hi.at != nil {
		hi, _ = s.hi.at.Float64()
	}
	return lo, hi
}

// spans holds what the facts that are comparisons say of each of their subjects.
type spans map[*term.Term]*span

func spansOf(facts []*term.Term) spans {
	all := spans{}
	for _, fact := range facts {
		if fact.Kind == term.Comparison {
			subject := fact.Args[0]
			all[subject] = all.of(subject)
			all[subject].narrow(fact)
		}
	}
	return all
}

func (all spans) of(subject *term.Term) *span {
	if s := all[subject]; s != nil {
		return s
	}
	return new(span)
}

// settle returns true or false for a comparison that the spans decide, and any other term as it is.
func (all spans) settle(t *term.Term) *term.Term {
	if t.Kind != term.Comparison || all[t.Args[0]] == nil {
		return t
	}
	possible := all[t.Args[0]].signsAt(t.Constant)
	if possible.Has(t.Signs) && possible.Has(t.Signs.Others()) {
		return t
	}
	return term.Truth(possible.Has(t.Signs))
}

// ends counts the sides on which the span is bounded.
func (s *span) ends() (count int) {
	for _, e := range []end{s.lo, s.hi} {
		if e.at != nil {
			count++
		}
	}
	return count
}
