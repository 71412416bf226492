package plan

import "github.com/tricover/tricover/internal/export/term"

// order is that of a form in Taylor.v.
type order uint8

const (
	plain order = iota
	meanValue
	secondOrder
)

func (o order) String() string { return [...]string{"Plain", "MeanValue", "SecondOrder"}[o] }

// maxFormSize bounds the tree that Coq walks to compile a form.
const maxFormSize = 4e6

func (b *box) offset(v int) term.Interval { return b.whole.Sides[v].Add(b.centre.Sides[v].Neg()) }

func (s *searcher) firstForm(b *box, f *term.Term, moving []int) term.Interval {
	if len(moving) == 0 {
		return b.centre.Enclose(f).Add(term.Interval{}.Mul(b.whole.Enclose(f)))
	}
	v := moving[0]
	return s.firstForm(b, f, moving[1:]).Add(b.offset(v).Mul(b.whole.Enclose(s.Derivative(v, f))))
}

func (s *searcher) secondForm(b *box, f *term.Term, moving []int) term.Interval {
	if len(moving) == 0 {
		return s.firstForm(b, f, nil)
	}
	v, rest := moving[0], moving[1:]
	d := s.Derivative(v, f)
	bend := term.Constant(s.Half).Mul(b.whole.Enclose(s.Derivative(v, d)))
	return s.secondForm(b, f, rest).Add(b.offset(v).Mul(s.firstForm(b, d, rest))).Add(b.offset(v).Square().Mul(bend))
}

// formSize estimates the tree of a form, without making its last derivatives.
func (s *searcher) formSize(o order, f *term.Term, moving []int) (size float64) {
	for _, v := range moving {
		d := s.Derivative(v, f)
		if size += d.Size; o == secondOrder {
			size += float64(len(moving)) * d.Size * d.Size / f.Size
		}
	}
	return size
}

// form encloses f. The box may be one with parts.
func (s *searcher) form(o order, b *box, f *term.Term, moving []int) term.Interval {
	switch {
	case o == plain:
		return b.whole.Enclose(f)
	case s.formSize(o, f, moving) > maxFormSize:
		return term.Undefined
	case o == meanValue:
		return s.firstForm(b, f, moving)
	}
	return s.secondForm(b, f, moving)
}

// expansion returns the variables to expand f in. Coq compiles a form anew for each list of them.
// For a large term, it is cheaper to keep those that are fixed on this face, if f is smooth in them.
func (s *searcher) expansion(f *term.Term, b *box) (variables []int) {
	const large = 100
	for v, side := range b.sides {
		if f.Has(v) && (side.moves() || f.Size > large && side.isFixed() && s.isSmooth(f, v, b)) {
			variables = append(variables, v)
		}
	}
	return variables
}

func (s *searcher) isSmooth(f *term.Term, v int, b *box) bool {
	return b.centre.Enclose(s.Derivative(v, f)).IsDefined()
}

// byForms tries the forms up to an order. It also returns the narrowest enclosure that they gave.
func (s *searcher) byForms(f *term.Formula, b *box, highest order) (Tree, term.Interval) {
	best := b.whole.Enclose(f.Term)
	if f.ShownBy(best) {
		return obvious, best
	}
	if highest == plain || f.RefutedBy(best) || f.Term.Kink != nil && best.IsDefined() {
		return nil, best
	}
	if len(b.moving(f.Term)) == 0 {
		return nil, best
	}
	moving := s.expansion(f.Term, b)
	var parts []part
	try := func(o order) Tree {
		x := s.form(o, b, f.Term, moving)
		if f.ShownBy(x) {
			return enclose(o, moving, parts)
		}
		if x.IsDefined() {
			best = best.Meet(x)
		}
		return nil
	}
	if best.IsDefined() {
		if tree := try(meanValue); tree != nil {
			return tree, best
		}
	}
	parts = s.parts(f.Term, moving)
	b = s.withParts(b, parts, moving)
	lowest := plain
	if len(parts) == 0 {
		lowest = secondOrder
	}
	for o := lowest; o <= highest; o++ {
		if tree := try(o); tree != nil || !best.IsDefined() {
			return tree, best
		}
	}
	return nil, best
}
