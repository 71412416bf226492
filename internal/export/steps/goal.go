package steps

import (
	"math/big"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// removal says which kinks are taken out of the gaps, each branch then being tested under its own condition.
type removal uint8

const (
	noKinks removal = iota
	jumps
	allKinks
)

func (r removal) takes(t *term.Term) bool {
	switch t.Op {
	case term.Step:
		return r != noKinks
	case term.Abs, term.Min, term.Max:
		return r == allKinks && !t.IsClosed()
	}
	return false
}

// normalForm is a claim as Goal.v has it.
type normalForm struct {
	gaps []*term.Term
	// routines are the alternatives of the goal. The first few say that a hypothesis is false.
	routines   []*goal.Formula
	hypotheses int
	link       *data.Node
}

// linked is a part of a goal with the link that makes it. A part that is never true has no formula.
type linked struct {
	formula *goal.Formula
	link    *data.Node
	// work counts the nodes of terms that Coq visits to follow the link.
	work float64
}

var omitted = linked{link: data.Make("Omit")}

// maxLinkWork keeps the multiplying out of branches, which can double at each kink, to some seconds in Coq.
const maxLinkWork = 2e7

// linker makes a normal form.
type linker struct {
	*Claim
	removal removal
	whole   *wide.Box
	gaps    []*term.Term
	numbers map[*term.Term]int
	tests   map[test]linked
	kinks   map[*term.Term]*term.Term
	// tooLarge is set once some part has more than maxLinkWork.
	tooLarge bool
}

type test struct {
	kind term.Kind
	term *term.Term
}

// normalize returns nil if removing the kinks makes too many cases.
func normalize(c *Claim, whole *wide.Box, r removal) *normalForm {
	l := &linker{
		Claim: c, removal: r, whole: whole,
		numbers: map[*term.Term]int{}, tests: map[test]linked{}, kinks: map[*term.Term]*term.Term{},
	}
	form := &normalForm{}
	f, hypotheses := c.Formula, []linked(nil)
	for range c.Hypotheses {
		hypothesis := l.formula(f.A)
		if hypothesis.formula != nil {
			form.routines = append(form.routines, hypothesis.formula)
		}
		hypotheses, f = append(hypotheses, hypothesis), f.B
	}
	form.hypotheses = len(form.routines)
	all := l.formula(f)
	form.routines = append(form.routines, partsOf(goal.Any, all.formula)...)
	for i := len(hypotheses) - 1; i >= 0; i-- {
		all = l.join(goal.Any, hypotheses[i], all)
	}
	if l.tooLarge {
		return nil
	}
	form.gaps, form.link = l.gaps, all.link
	return form
}

func (l *linker) formula(f *term.Formula) linked {
	switch f.Kind {
	case term.And:
		return l.join(goal.All, l.formula(f.A), l.formula(f.B))
	case term.Or:
		return l.join(goal.Any, l.formula(f.A), l.formula(f.B))
	}
	result, known := l.tests[test{f.Kind, f.Term}]
	if !known {
		result = l.test(f)
		l.tests[test{f.Kind, f.Term}] = result
	}
	return result
}

// join keeps the links of a part that is never true, since Coq numbers the gaps as it meets them.
func (l *linker) join(kind goal.Kind, a, b linked) linked {
	joined := linked{link: data.Make("Join", a.link, b.link), work: a.work + b.work}
	l.tooLarge = l.tooLarge || l.removal != noKinks && joined.work > maxLinkWork
	if l.tooLarge || kind == goal.All && (a.formula == nil || b.formula == nil) {
		return joined
	}
	var parts []*goal.Formula
	seen := map[*goal.Formula]bool{}
	for _, part := range append(partsOf(kind, a.formula), partsOf(kind, b.formula)...) {
		if !seen[part] {
			seen[part], parts = true, append(parts, part)
		}
	}
	switch len(parts) {
	case 0:
	case 1:
		joined.formula = parts[0]
	default:
		joined.formula = &goal.Formula{Kind: kind, Parts: parts}
	}
	return joined
}

// partsOf returns a new slice of what a connective joins in f.
func partsOf(kind goal.Kind, f *goal.Formula) []*goal.Formula {
	switch {
	case f == nil:
		return nil
	case f.Kind == kind:
		return append([]*goal.Formula(nil), f.Parts...)
	}
	return []*goal.Formula{f}
}

var signsFor = map[term.Kind]goal.Signs{
	term.Positive: goal.Positive, term.Nonnegative: goal.Positive | goal.Zero, term.Zero: goal.Zero,
	term.Defined: goal.AnySign,
}

func (l *linker) test(f *term.Formula) linked {
	signs := signsFor[f.Kind]
	if l.tooLarge || l.isBeyondRange(f) || l.whole.ByValue(f.Term, goal.AnySign&^signs) {
		return omitted
	}
	if kink := l.firstKink(f.Term); kink != nil && f.Kind != term.Defined {
		return l.branches(f, kink)
	}
	gap, factor := l.gapFor(f)
	link := data.Make("Gap", data.Variable(gap))
	if factor != nil {
		link = data.Make("Multiple", data.Fraction(factor), data.Variable(gap))
	}
	if factor != nil && factor.Sign() < 0 {
		signs = signs.Flip()
	}
	return linked{&goal.Formula{Test: goal.Test{Gap: gap, Signs: signs}}, link, f.Term.Size}
}

// isBeyondRange reports whether a test says that a variable is outside its range.
func (l *linker) isBeyondRange(f *term.Formula) bool {
	for v, side := range l.Box {
		below := side.Lo != nil && f.Term == l.Graph.Sub(side.Lo, l.Graph.Var(v))
		above := side.Hi != nil && f.Term == l.Graph.Sub(l.Graph.Var(v), side.Hi)
		if f.Kind == term.Positive && (below || above) {
			return true
		}
	}
	return false
}

// firstKink goes in preorder, so that a branch that is not taken is gone before its own kinks are met.
func (l *linker) firstKink(t *term.Term) *term.Term {
	if t == nil || t.Kink == nil {
		return nil
	}
	kink, known := l.kinks[t]
	if !known {
		kink = t
		if !l.removal.takes(t) {
			kink = l.firstKink(t.A)
		}
		if kink == nil {
			kink = l.firstKink(t.B)
		}
		l.kinks[t] = kink
	}
	return kink
}

func (l *linker) branches(f *term.Formula, kink *term.Term) linked {
	arguments := []any{kink}
	under := func(branch term.Branch) linked {
		condition, rest := l.formula(branch.Condition), omitted
		if condition.formula != nil {
			rest = l.formula(term.Is(f.Kind, l.Graph.Replace(kink, branch.Value, f.Term)))
		}
		arguments = append(arguments, condition.link, rest.link)
		return l.join(goal.All, condition, rest)
	}
	first, second := l.Graph.Branches(kink)
	either := l.join(goal.Any, under(first), under(second))
	return linked{either.formula, data.Make("Branches", arguments...), either.work + 2*f.Term.Size}
}

// gapFor numbers the term of a test, unless it is a multiple of a gap. Two tests that share a
// border complete each other only if they have one gap. The factor is nil for the gap itself.
func (l *linker) gapFor(f *term.Formula) (gap int, factor *big.Rat) {
	t := f.Term
	if gap, known := l.numbers[t]; known {
		return gap, nil
	}
	if f.Kind != term.Defined {
		for gap, other := range l.gaps {
			if isNegated(t, other) || isNegated(other, t) {
				return gap, big.NewRat(-1, 1)
			}
			if factor := l.Graph.Ratio(t, other); factor != nil && !t.IsClosed() {
				return gap, factor
			}
		}
	}
	l.numbers[t], l.gaps = len(l.gaps), append(l.gaps, t)
	return l.numbers[t], nil
}

// isNegated is Coq's is_negated.
func isNegated(s, t *term.Term) bool {
	return s.Op == term.Neg && s.A == t || s.Op == term.Sub && t.Op == term.Sub && s.A == t.B && s.B == t.A
}
