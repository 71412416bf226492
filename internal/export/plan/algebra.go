package plan

import (
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// Limits on the algebra for one term.
const (
	maxRewrites      = 1500
	maxMonomials     = 15000
	maxSplitsAside   = 300 // for a condition, such as that a divisor is not 0
	maxRewrittenSize = 1e6
)

// bounded runs work, and gives t up for good if that grows too large.
func (s *searcher) bounded(t *term.Term, work func()) {
	defer func() {
		if fault := recover(); fault != nil {
			if _, large := fault.(term.TooLarge); !large {
				panic(fault)
			}
			s.hopeless[t] = true
		}
	}()
	work()
}

// derivation turns a term that seems to be 0 on a box into the number 0, step by step.
type derivation struct {
	*searcher
	box     *box
	typical *term.Evaluator
	f       *term.Term        // as it now stands
	steps   []func(Tree) Tree // each takes the tree for what it leaves
	failed  bool
	// anglesFirst looks for relations among constant arctangents, which spoils a term that has none.
	anglesFirst bool
	// rewrites is how many are left, for this term and for those that its steps need.
	rewrites *int
}

// byAlgebra shows that the term of a test is exactly 0.
func (s *searcher) byAlgebra(f *term.Formula, b *box) Tree {
	derive := func(prepare func(*derivation)) (tree Tree) {
		rewrites := maxRewrites
		d := &derivation{searcher: s, box: b, typical: s.typical(b), f: f.Term, rewrites: &rewrites}
		prepare(d)
		if !s.hopeless[d.f] {
			s.bounded(d.f, func() { tree = d.assemble(d.zero(d.f)) })
		}
		if rewrites < 0 {
			s.hopeless[d.f] = true
		}
		return tree
	}
	tree := derive((*derivation).fix)
	// If the term is 0 beyond this face too, that may be easier to show than its value on the face.
	if tree == nil && slices.ContainsFunc(b.sides, side.isFixed) && s.typical(s.root).Enclose(f.Term).HasZero() {
		tree = derive(func(*derivation) {})
	}
	isArctangent := func(t *term.Term) bool { return t.Op == term.Atan }
	if tree == nil && slices.ContainsFunc(f.Term.Subterms(), isArctangent) {
		tree = derive(func(d *derivation) {
			d.fix()
			d.anglesFirst = true
			delete(s.hopeless, d.f)
			clear(s.zeros)
		})
	}
	if tree == nil {
		s.obstacle = "it needs an identity that Coq's checker cannot derive" + s.place(b)
	}
	return tree
}

func (d *derivation) fix() {
	for v, side := range d.box.sides {
		if side.isFixed() && d.f.Has(v) {
			d.f = d.Replace(d.Var(v), side[lower], d.f)
			d.steps = append(d.steps, func(next Tree) Tree { return apply(data.Make("Fix", data.Variable(v)), next) })
		}
	}
}

func (d *derivation) finish() Tree {
	for d.f != d.Zero {
		*d.rewrites--
		if d.failed || *d.rewrites < 0 || d.f.Size > maxRewrittenSize || d.ctx.Err() != nil {
			return nil
		}
		if d.dropZeroPart() {
			continue
		}
		p := d.Polynomial(d.f)
		switch {
		case len(p) > maxMonomials:
			panic(term.TooLarge{What: "a polynomial"})
		case len(p) == 0:
			d.ring(d.Zero)
		case !d.simplify(p):
			return nil
		}
	}
	return d.assemble(obvious)
}

func (d *derivation) assemble(tree Tree) Tree {
	for _, step := range slices.Backward(d.steps) {
		tree = step(tree)
	}
	return tree
}

// simplify takes one step. Squares go early, which keeps the polynomial small.
// Angles are expanded late, since that multiplies the size of all around them.
func (d *derivation) simplify(p term.Polynomial) bool {
	parts := partsOf(p)
	square := outermost(p, func(f term.Factor) bool {
		return f.Exponent > 1 && (f.Atom.Op == term.Sqrt || f.Atom.Op == term.Sin)
	})
	atom := outermost(p, func(f term.Factor) bool { return f.Atom.Op == term.Inv || f.Atom.Op == term.Sqrt })
	switch {
	case slices.ContainsFunc(parts, func(t *term.Term) bool { return d.simplifyFunction(t, parts) }):
	case d.anglesFirst && (atom == nil || atom.Op == term.Sqrt) && square == nil && d.reduceArctangents(p):
	case square != nil:
		d.lowerDegree(square, p.In(square))
	case atom != nil && !atom.IsClosed():
		d.eliminate(atom, p)
	case slices.ContainsFunc(parts, func(t *term.Term) bool { return d.expandAngle(t, parts) }):
	case atom != nil:
		d.eliminate(atom, p)
	default:
		return false
	}
	return true
}

func (d *derivation) seemsZero(t *term.Term) bool { return d.typical.Enclose(t).HasZero() }

// zero returns a tree for Is Zero t.
func (d *derivation) zero(t *term.Term) Tree {
	tree, known := d.zeros[t]
	if !known {
		inner := *d
		inner.f, inner.steps, inner.failed = t, nil, false
		tree = inner.finish()
	}
	if t.IsClosed() && len(d.box.known) == 0 {
		d.zeros[t] = tree
	}
	return tree
}

// dropZeroPart shows an inner sum to be 0 on its own, which is less work than showing it in its place.
func (d *derivation) dropZeroPart() bool {
	for _, t := range d.f.Subterms() {
		if t != d.f && (t.Op == term.Add || t.Op == term.Sub) && d.seemsZero(t) {
			d.vanish(t)
			return true
		}
	}
	return false
}

func (d *derivation) aside(kind term.Kind, t *term.Term) Tree {
	return d.within(maxSplitsAside, term.Is(kind, t), d.box)
}

func (d *derivation) ring(t *term.Term) {
	d.f, d.steps = t, append(d.steps, func(next Tree) Tree { return ring(t, next) })
}

// rewrite takes a law of Formula.v, given the tree for its condition.
func (d *derivation) rewrite(law any, old, with *term.Term, condition Tree) {
	d.f, d.failed = d.Replace(old, with, d.f), d.failed || condition == nil
	d.steps = append(d.steps, func(next Tree) Tree { return apply(data.Make("Rewrite", law), both(condition, next)) })
}

func (d *derivation) vanish(t *term.Term) {
	d.rewrite(data.Make("Same", t, d.Zero), t, d.Zero, d.zero(t))
}
