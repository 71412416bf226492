package plan

import (
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// maxDepth bounds the order of contact at a tight place.
const maxDepth = 8

// byFace moves a test to a face toward which its term falls. At a tight place, the slope
// may be tight too, and gets every argument. It reports whether there is such a face.
func (s *searcher) byFace(f *term.Formula, b *box, tight, onlyHope bool) (result outcome, found bool) {
	for e := cheap; e <= thorough; e++ {
		for v, side := range b.sides {
			d := s.downhill(v, f.Term, b)
			if !f.Term.Has(v) || side.isFixed() || side[d] == nil {
				continue
			}
			if e == thorough && !s.deservesAll(f, b, v, tight) {
				continue
			}
			rising := s.rising(v, d, f.Term, b.knowing(), e)
			if rising == nil {
				continue
			}
			sides := slices.Clone(b.sides)
			sides[v][lower], sides[v][upper] = side[d], side[d]
			face := s.newBox(sides, nil)
			if onlyHope && len(b.known) == 0 {
				result = outcome{tree: s.solve(f, face), final: true}
			} else {
				result = s.test(f, face, thorough, false)
			}
			result.tree = fork(data.Make("Monotone", data.Variable(v), d.String()), rising, result.tree)
			return result, true
		}
	}
	return result, false
}

// deservesAll reports whether the slope of a test along v is worth every argument.
func (s *searcher) deservesAll(f *term.Formula, b *box, v int, tight bool) bool {
	if tight {
		return s.depth < maxDepth
	}
	return s.depth == 0 && touchesZero(b.whole.Enclose(s.Derivative(v, f.Term)))
}

// touchesZero reports whether x has both signs only because an exact 0 was rounded.
func touchesZero(x term.Interval) bool { return x.HasZero() && min(-x.Lo, x.Hi) < 0x1p-900 }

// rising shows the formula of that name in Rule.v.
func (s *searcher) rising(v int, d direction, t *term.Term, b *box, e effort) Tree {
	slope := s.Derivative(v, t)
	if slope.Size > maxFormSize {
		return nil
	}
	defined := term.Is(term.Defined, s.Guard(t, slope))
	if d == upper {
		slope = s.Unary(term.Neg, slope)
	}
	s.depth++
	defer func() { s.depth-- }()
	smooth, _ := s.byForms(defined, b, order(e))
	if smooth == nil {
		return nil
	}
	return both(smooth, s.test(term.Is(term.Nonnegative, slope), b, e, false).tree)
}

// byParts shows that a sum or a product is not negative, because its operands are not.
func (s *searcher) byParts(f *term.Formula, b *box) Tree {
	if f.Term.Op != term.Add && f.Term.Op != term.Mul || s.depth > 0 {
		return nil
	}
	first := s.test(term.Is(f.Kind, f.Term.A), b, thorough, false).tree
	if first == nil {
		return nil
	}
	return apply("Parts", both(first, s.test(term.Is(f.Kind, f.Term.B), b, thorough, false).tree))
}
