package plan

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/export/term"
)

// effort says which arguments to try. Each includes those before it, which cost Coq less.
type effort uint8

const (
	cheap    effort = iota // plain enclosures
	moderate               // the mean-value form, and kinks
	thorough               // the second-order form, faces and algebra
)

// outcome is a tree, or else advice on the next split.
type outcome struct {
	tree Tree
	// final says that the attempt has split the box itself, so that there is nothing left to try.
	final bool
	// broken says that the formula is false somewhere on the box.
	broken bool
	// promise is the share of the error that the margin already covers: 1 would be success.
	promise float64
	// variable is the one to split, or −1.
	variable int
}

func (o outcome) via(step func(Tree) Tree) outcome {
	o.tree = step(o.tree)
	return o
}

// attempt tries to show f on b as a whole. If f is the only hope, it may split a face of b.
func (s *searcher) attempt(f *term.Formula, b *box, e effort, onlyHope bool) outcome {
	switch f.Kind {
	case term.Or:
		return s.either(s.attempt(f.A, b, e, false), func() outcome { return s.attempt(f.B, b, e, false) })
	case term.And:
		return s.each(e, s.attempt(f.A, b, e, false), func() outcome { return s.attempt(f.B, b, e, false) })
	}
	return s.test(f, b, e, onlyHope)
}

func (s *searcher) either(first outcome, second func() outcome) outcome {
	if first.tree != nil {
		return first.via(left)
	}
	if other := second(); other.tree != nil || other.promise > first.promise {
		return other.via(right)
	}
	return first
}

func (s *searcher) each(e effort, first outcome, second func() outcome) outcome {
	if first.tree == nil && (e < thorough || math.IsInf(first.promise, -1)) {
		return first // only the last attempt's advice is taken
	}
	other := second()
	switch {
	case first.tree != nil && other.tree != nil:
		return outcome{tree: both(first.tree, other.tree)}
	case first.tree != nil, other.tree == nil && first.promise > other.promise:
		return other
	}
	return first
}

// isFalse reports whether f is sure to fail on all of b.
func (s *searcher) isFalse(f *term.Formula, b *box) bool {
	switch f.Kind {
	case term.And:
		return s.isFalse(f.A, b) || s.isFalse(f.B, b)
	case term.Or:
		return s.isFalse(f.A, b) && s.isFalse(f.B, b)
	}
	if s.byKnown(f, b) != nil {
		return false
	}
	if s.contradicts(f, b) {
		return true
	}
	if v, end, d, ok := threshold(f.Term); ok && f.Kind == term.Positive && b.sides[v][d] == end {
		return true
	}
	_, x := s.byForms(f, b, meanValue)
	return f.RefutedBy(x)
}

// threshold takes apart a term that is positive just where v is beyond an end in direction d.
func threshold(t *term.Term) (v int, end *term.Term, d direction, ok bool) {
	switch {
	case t.Op == term.Sub && t.B.Op == term.Var:
		return t.B.N, t.A, lower, t.A.IsClosed()
	case t.Op == term.Sub && t.A.Op == term.Var:
		return t.A.N, t.B, upper, t.B.IsClosed()
	}
	return 0, nil, 0, false
}

var impossible = outcome{broken: true, promise: math.Inf(-1), variable: -1}

// test tries the arguments for one sign in turn.
func (s *searcher) test(f *term.Formula, b *box, e effort, onlyHope bool) outcome {
	if tree := s.byKnown(f, b); tree != nil {
		return outcome{tree: tree}
	}
	if e > cheap && f.RefutedBy(b.centre.Enclose(f.Term)) {
		return impossible
	}
	tree, x := s.byForms(f, b, order(e))
	switch {
	case tree != nil:
		return outcome{tree: tree}
	case f.RefutedBy(x) || s.contradicts(f, b):
		return impossible
	case e == cheap:
		return outcome{variable: -1}
	case f.Term.Kink != nil && f.Kind != term.Defined:
		return s.byBranches(f, b, e, onlyHope)
	case e == moderate:
		return outcome{variable: -1}
	}
	advice := s.advise(f, b, x)
	if f.Kind == term.Defined {
		return advice
	}
	worst := s.worstCorner(f.Term, b)
	advice.broken = f.RefutedBy(worst) || f.RefutedBy(b.centre.Enclose(f.Term))
	if advice.broken {
		return advice
	}
	if f.Kind != term.Positive && s.typical(b).Enclose(f.Term).HasZero() {
		advice.tree = s.byAlgebra(f, b)
		advice.final = advice.tree == nil && onlyHope && f.Kind == term.Zero
		return advice
	}
	if f.Kind == term.Zero {
		return impossible
	}
	tight := f.Kind == term.Nonnegative && worst.HasZero()
	if onFace, found := s.byFace(f, b, tight, onlyHope); onFace.tree != nil || found && !tight {
		return onFace
	}
	if tight {
		advice.tree = s.byParts(f, b)
	}
	advice.broken = f.Kind == term.Positive && worst.HasZero()
	return advice
}

// advise picks the variable that adds most to the error of the forms, through its slope and the doubt about that.
func (s *searcher) advise(f *term.Formula, b *box, x term.Interval) outcome {
	advice := outcome{variable: -1}
	t, moving := f.Term, b.moving(f.Term)
	b = s.withParts(b, s.parts(t, moving), moving)
	if !x.IsDefined() {
		t = culprit(t, b)
	} else if margin := b.centre.Enclose(t).Middle(); margin > x.Lo && !math.IsInf(margin, 0) {
		advice.promise = margin / (margin - x.Lo)
	}
	for v, side := range b.sides {
		if t.Has(v) && math.IsInf(side.hull().Width(), 0) {
			return advice
		}
	}
	largest := 0.0
	for _, v := range b.moving(t) {
		slope := b.whole.Enclose(s.Derivative(v, t))
		if !slope.IsDefined() {
			return outcome{promise: advice.promise, variable: -1}
		}
		if part := b.whole.Sides[v].Width() * (slope.Magnitude() + 2*slope.Width()); part > largest {
			largest, advice.variable = part, v
		}
	}
	return advice
}

// culprit returns the operand that first leaves the domain of a function in t.
func culprit(t *term.Term, b *box) *term.Term {
	for _, operand := range [...]*term.Term{t.A, t.B} {
		if operand != nil && !b.whole.Enclose(operand).IsDefined() {
			return culprit(operand, b)
		}
	}
	if t.A == nil {
		return t
	}
	return t.A
}

// worstCorner encloses t at the corner to which it falls from the centre.
func (s *searcher) worstCorner(t *term.Term, b *box) term.Interval {
	corner := slices.Clone(s.typical(b).Sides)
	for v, side := range b.sides {
		if d := s.downhill(v, t, b); t.Has(v) && side[d] != nil {
			corner[v] = side.end(d)
		}
	}
	return s.NewEvaluator(term.AtPoint, corner).Enclose(t)
}

func (s *searcher) downhill(v int, t *term.Term, b *box) direction {
	side := b.sides[v]
	if side[lower] == nil || side[upper] != nil && b.centre.Enclose(s.Derivative(v, t)).Middle() < 0 {
		return upper
	}
	return lower
}
