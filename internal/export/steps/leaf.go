package steps

import (
	"cmp"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// reasoner writes out the cases of a leaf. A certificate leaves some of them for its checker to find.
type reasoner struct {
	formula *goal.Formula
	// known holds the signs of the gaps that are known to be defined.
	known map[int]goal.Signs
	// cases and multiples are those of the step that are not yet used.
	cases     []certificate.Case
	multiples []certificate.Multiple
	failed    bool
}

var evident, contradiction = &Cases{Kind: Evident}, &Cases{Kind: Contradiction}

// reason returns nil if the facts of a step do not make the formula true.
func reason(step *certificate.Step, formula *goal.Formula) *Cases {
	r := &reasoner{formula: formula, known: map[int]goal.Signs{}, cases: step.Cases, multiples: step.Multiples}
	if len(r.cases) == 0 {
		r.cases = []certificate.Case{{Multiples: len(step.Multiples)}}
	}
	for _, fact := range step.Facts {
		r.known[fact.Gap] = r.possible(fact.Gap) & fact.Signs
	}
	cases := r.written()
	if r.failed {
		return nil
	}
	return cases
}

func (r *reasoner) possible(gap int) goal.Signs {
	if signs, isKnown := r.known[gap]; isKnown {
		return signs
	}
	return goal.AnySign
}

// given reasons where a test is true. If it never is, Coq looks no further, but the step's cases are still used up.
func (r *reasoner) given(test goal.Test, rest func() *Cases) *Cases {
	before, wasKnown := r.known[test.Gap]
	failed, signs := r.failed, r.possible(test.Gap)&test.Signs
	r.known[test.Gap] = signs
	cases := rest()
	r.known[test.Gap] = before
	if !wasKnown {
		delete(r.known, test.Gap)
	}
	if signs == 0 {
		r.failed = failed
		return evident
	}
	return cases
}

func (r *reasoner) fork(test goal.Test, rest func() *Cases) *Cases {
	_, isDefined := r.known[test.Gap]
	r.failed = r.failed || !isDefined
	opposite := goal.Test{Gap: test.Gap, Signs: goal.AnySign &^ test.Signs}
	return &Cases{Kind: If, Test: test, Yes: r.given(test, rest), No: r.given(opposite, rest)}
}

// written follows the step's own cases.
func (r *reasoner) written() *Cases {
	first := r.cases[0]
	r.cases = r.cases[1:]
	switch {
	case first.IsFork():
		return r.fork(first.If, r.written)
	case first.Multiples == 0:
		return r.unwritten()
	}
	multiples := r.multiples[:first.Multiples]
	r.multiples = r.multiples[first.Multiples:]
	return r.combination(multiples)
}

func (r *reasoner) combination(multiples []certificate.Multiple) *Cases {
	if len(multiples) == 0 {
		return contradiction
	}
	m := multiples[0]
	test := goal.Test{Gap: m.Gap, Signs: goal.Sign(cmp.Compare(m.Weight, 0))}
	return &Cases{Weigh, test, m.Weight, r.given(test, r.unwritten), r.combination(multiples[1:])}
}

// unwritten finds the cases that a checker is left to find.
func (r *reasoner) unwritten() *Cases {
	holds, pivot := r.decide(r.formula)
	if holds || pivot == nil {
		r.failed = r.failed || !holds
		return evident
	}
	return r.fork(*pivot, r.unwritten)
}

// decide reports whether f is evident. If it is not, but may be in each of several cases,
// it returns a test whose gap is defined, and has some signs that pass and some that fail.
func (r *reasoner) decide(f *goal.Formula) (holds bool, pivot *goal.Test) {
	if f.Kind == goal.Single {
		known := r.known[f.Gap]
		if known&f.Signs == 0 {
			return false, nil
		}
		return known.Within(f.Signs), &f.Test
	}
	for _, part := range f.Parts {
		switch partHolds, partPivot := r.decide(part); {
		case partHolds && f.Kind == goal.Any:
			return true, nil
		case !partHolds && partPivot == nil && f.Kind == goal.All:
			return false, nil
		case !partHolds:
			pivot = cmp.Or(pivot, partPivot)
		}
	}
	return f.Kind == goal.All && pivot == nil, pivot
}
