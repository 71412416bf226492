package plan

import (
	"fmt"
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// cases shows something once where t is positive, and once where it is not.
func (s *searcher) cases(t *term.Term, b *box, positive, otherwise func(*box) Tree) Tree {
	given := func(fact *term.Formula) *box { return b.knowing(slices.Concat([]*term.Formula{fact}, b.known)...) }
	first := positive(given(term.Is(term.Positive, t)))
	if first == nil {
		return nil
	}
	return fork(data.Make("Case", t), first, otherwise(given(term.Is(term.Nonnegative, s.Neg(t)))))
}

// byKnown shows a test that is a multiple of something known.
func (s *searcher) byKnown(f *term.Formula, b *box) Tree {
	for i, fact := range b.known {
		if f.Kind != term.Nonnegative && (f.Kind != term.Positive || fact.Kind != term.Positive) {
			continue
		}
		if q := s.Ratio(f.Term, fact.Term); q != nil && q.Sign() > 0 {
			return apply(data.Make("Use", fmt.Sprint(i), data.Fraction(q)), ring(s.Zero, obvious))
		}
	}
	return nil
}

// byRefuting shows anything on a box where something known is false.
func (s *searcher) byRefuting(b *box) Tree {
	for i, fact := range b.known {
		opposite := term.Is(term.Positive, s.Neg(fact.Term))
		if fact.Kind == term.Positive {
			opposite.Kind = term.Nonnegative
		}
		if tree, _ := s.byForms(opposite, b, meanValue); tree != nil {
			return then(data.Make("Refute", fmt.Sprint(i)), tree)
		}
	}
	return nil
}

// contradicts reports whether a test is false because of something known.
func (s *searcher) contradicts(f *term.Formula, b *box) bool {
	return f.Kind != term.Defined && slices.ContainsFunc(b.known, func(fact *term.Formula) bool {
		q := s.Ratio(f.Term, fact.Term)
		oneIsStrict := f.Kind == term.Positive || fact.Kind == term.Positive
		isNotZero := f.Kind == term.Zero && fact.Kind == term.Positive
		return q != nil && (q.Sign() < 0 && oneIsStrict || isNotZero)
	})
}

// border looks for two tests that share a border through the box, and lie on its two sides.
// No subdivision would ever separate them. It returns a term whose sign settles one of them.
func (s *searcher) border(f *term.Formula, b *box) *term.Term {
	var open []*term.Formula
	var gather func(f *term.Formula)
	gather = func(f *term.Formula) {
		switch {
		case s.isFalse(f, b):
		case f.Term == nil:
			gather(f.A)
			gather(f.B)
		case f.Kind <= term.Nonnegative && b.whole.Enclose(f.Term).HasZero() && s.byKnown(f, b) == nil:
			open = append(open, f)
		}
	}
	gather(f)
	for _, strict := range []bool{true, false} {
		for _, test := range open {
			if (test.Kind == term.Positive) == strict && slices.ContainsFunc(open, func(other *term.Formula) bool {
				q := s.Ratio(test.Term, other.Term)
				return q != nil && q.Sign() < 0
			}) {
				return test.Term
			}
		}
	}
	return nil
}

// byBranches removes the innermost kink of a test.
func (s *searcher) byBranches(f *term.Formula, b *box, e effort, onlyHope bool) outcome {
	return s.pastKink(f, f.Term.Kink, b, e, func(f *term.Formula, b *box, sure bool) outcome {
		if onlyHope && sure && e == thorough {
			return outcome{tree: s.solve(f, b), final: true}
		}
		return s.test(f, b, e, false)
	})
}

// pastKink takes the rule Branch. The argument sure tells show that its branch is the right one on the whole box.
func (s *searcher) pastKink(
	f *term.Formula, kink *term.Term, b *box, e effort, show func(f *term.Formula, b *box, sure bool) outcome,
) outcome {
	if s.ctx.Err() != nil {
		return impossible
	}
	first, second := s.Branches(kink)
	taking := func(chosen term.Branch) *term.Formula { return term.Is(f.Kind, s.Replace(kink, chosen.Value, f.Term)) }
	rule := data.Make("Branch", kink)
	byFirst := func(condition, rest Tree) Tree { return apply(rule, left(both(condition, rest))) }
	bySecond := func(condition, rest Tree) Tree { return apply(rule, right(left(both(condition, rest)))) }

	if condition := s.test(first.Condition, b, e, false).tree; condition != nil {
		return show(taking(first), b, true).via(func(rest Tree) Tree { return byFirst(condition, rest) })
	}
	if condition := s.test(second.Condition, b, e, false).tree; condition != nil {
		return show(taking(second), b, true).via(func(rest Tree) Tree { return bySecond(condition, rest) })
	}
	result := s.each(e, show(taking(first), b, false), func() outcome { return show(taking(second), b, false) })
	if result.tree != nil || e < thorough {
		return result.via(func(rest Tree) Tree { return apply(rule, right(right(rest))) })
	}
	// Each branch may hold only on its own side of the kink.
	border := s.Neg(first.Condition.Term)
	result.tree = s.cases(border, b,
		func(b *box) Tree { return s.onOwnSide(second, taking(second), b, bySecond) },
		func(b *box) Tree { return s.onOwnSide(first, taking(first), b, byFirst) })
	if result.broken {
		result = outcome{tree: result.tree, variable: s.advise(first.Condition, b, b.whole.Enclose(border)).variable}
	}
	return result
}

func (s *searcher) onOwnSide(chosen term.Branch, f *term.Formula, b *box, by func(condition, rest Tree) Tree) Tree {
	rest := s.byKnown(f, b)
	if rest == nil {
		rest, _ = s.byForms(f, b, secondOrder)
	}
	return by(s.byKnown(chosen.Condition, b), rest)
}
