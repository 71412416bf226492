package replay

import (
	"cmp"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// knowledge is what a leaf has shown about the gaps, at the points that are being considered.
type knowledge struct {
	// signs gives, by gap, those that it may have. None means that it is not even known to be defined.
	signs []goal.Signs
	// implied holds the implications, by the gap that they conclude something about.
	implied map[int][]*certificate.Implication
	// casesLeft is how many more cases may be looked at.
	casesLeft int
}

// maxCases bounds the cases that one arm of a leaf may ask for.
const maxCases = 4096

func newKnowledge(gaps int) knowledge {
	return knowledge{signs: make([]goal.Signs, gaps), implied: map[int][]*certificate.Implication{}}
}

// forget drops what a step has shown.
func (k *knowledge) forget(step *certificate.Step) {
	for _, fact := range step.Facts {
		k.signs[fact.Gap] = 0
	}
	clear(k.implied)
}

// possible returns the signs that a gap may have where it is defined.
func (k *knowledge) possible(gap int) goal.Signs { return cmp.Or(k.signs[gap], goal.AnySign) }

// entailsWhere reports whether f is true at those of the points where a test is.
func (k *knowledge) entailsWhere(test goal.Test, f *goal.Formula) bool {
	signs := k.possible(test.Gap) & test.Signs
	if signs == 0 {
		return true // there is no such point
	}
	before := k.signs[test.Gap]
	k.signs[test.Gap] = signs
	holds := k.entails(f)
	k.signs[test.Gap] = before
	return holds
}

// entails reports whether f is true for all signs that the gaps may have.
// If that is not plain, it takes the two cases of a pivot in turn.
func (k *knowledge) entails(f *goal.Formula) bool {
	holds, pivot := k.decide(f)
	k.casesLeft--
	if holds || pivot == nil || k.casesLeft < 0 {
		return holds
	}
	opposite := goal.Test{Gap: pivot.Gap, Signs: goal.AnySign &^ pivot.Signs}
	return k.entailsWhere(*pivot, f) && k.entailsWhere(opposite, f)
}

// decide reports whether f is plainly true. If it is not, but may be in each of several cases, it
// returns a pivot: a test of a gap that is defined, and has some signs that pass and some that fail.
func (k *knowledge) decide(f *goal.Formula) (holds bool, pivot *goal.Test) {
	switch f.Kind {
	case goal.All:
		return k.decideAll(f.Parts)
	case goal.Any:
		return k.decideAny(f.Parts)
	}
	return k.decideSingle(&f.Test)
}

func (k *knowledge) decideAll(parts []*goal.Formula) (holds bool, pivot *goal.Test) {
	for _, part := range parts {
		partHolds, partPivot := k.decide(part)
		if !partHolds && partPivot == nil {
			return false, nil
		}
		pivot = cmp.Or(pivot, partPivot)
	}
	return pivot == nil, pivot
}

func (k *knowledge) decideAny(parts []*goal.Formula) (holds bool, pivot *goal.Test) {
	for _, part := range parts {
		partHolds, partPivot := k.decide(part)
		if partHolds {
			return true, nil
		}
		pivot = cmp.Or(pivot, partPivot)
	}
	return false, pivot
}

// decideSingle takes a test to be true by the signs of its gap, or by those of a gap that implies it.
func (k *knowledge) decideSingle(t *goal.Test) (holds bool, pivot *goal.Test) {
	holds, pivot = k.decideBySigns(t)
	if holds {
		return true, nil
	}
	for _, implication := range k.implied[t.Gap] {
		if !implication.Then.Signs.Within(t.Signs) {
			continue
		}
		conditionHolds, conditionPivot := k.decideBySigns(&implication.If)
		if conditionHolds {
			return true, nil
		}
		pivot = cmp.Or(pivot, conditionPivot)
	}
	return false, pivot
}

func (k *knowledge) decideBySigns(t *goal.Test) (holds bool, pivot *goal.Test) {
	switch known := k.signs[t.Gap]; {
	case known&t.Signs == 0: // it fails, or its gap may be undefined
		return false, nil
	case known.Within(t.Signs):
		return true, nil
	}
	return false, t
}
