// Package cone shows that homogeneous facts cannot all be true where no variable is negative.
//
// It divides that cone into cells, by comparing two variables and putting their difference in the place of the
// greater. A cell is done when the coefficients of some fact all have the wrong sign. Every point with rational
// coordinates becomes a vertex in the end, so that an inequality may be sharp there.
package cone

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/algebra"
)

// Kind says what is done with a cell.
type Kind uint8

// The kinds.
const (
	Leaf Kind = iota // Fact, with the Squares added, is plainly false
	Cut              // P·x_I − Q·x_J is positive and replaces x_I, or else its negative replaces x_J
	Face             // x_I is positive, or else 0
)

// Tree is what is done with a cell, and with its two parts.
type Tree struct {
	Kind    Kind
	I, J    int
	P, Q    *big.Int
	Parts   [2]*Tree
	Fact    int
	Negated bool // Fact is an equation, and it is its negative that is plainly false
	Squares []Square
}

// Uses reports whether some leaf names a fact.
func (t *Tree) Uses(fact int) bool {
	if t.Kind == Leaf {
		return t.Fact == fact
	}
	return t.Parts[0].Uses(fact) || t.Parts[1].Uses(fact)
}

// cell is a part of the cone, in coordinates that make it the whole cone again.
type cell struct {
	forms []form // those that are not plainly true
	// vertices gives the points at which only one variable is not 0, in the first coordinates.
	vertices       [MaxVariables]point
	positive, zero [MaxVariables]bool // what is known of each variable
	depth          int
	sorting        sorting
}

// maxDepth ends the search at a zero that no vertex reaches.
const maxDepth = 60

type search struct {
	*algebra.Ring
	variables int
	sorts     bool
}

// Problem is some facts, homogeneous in variables that are not negative.
type Problem struct {
	Variables []int  // as the polynomials number them. A tree names them by their place here.
	Positive  []bool // by that place
	Facts     []algebra.Fact
}

// Refute returns a tree, or nil. If it sorts, it starts with all orders of the variables, which suits
// an inequality that is sharp where some of them are equal. It may panic with [algebra.ErrLimit].
func Refute(r *algebra.Ring, p Problem, sorts bool) *Tree {
	s := &search{r, len(p.Variables), sorts}
	var whole cell
	copy(whole.positive[:], p.Positive)
	for v := range p.Variables {
		whole.vertices[v][v] = 1
	}
	layouts := map[int]*layout{}
	for number, fact := range p.Facts {
		degree := Degree(fact.Polynomial)
		if layouts[degree] == nil {
			layouts[degree] = newLayout(s.variables, degree)
			r.Spend(len(layouts[degree].monomials))
		}
		whole.forms = append(whole.forms, newForm(layouts[degree], p.Variables, fact, number))
	}
	return s.refute(whole)
}

// Degree returns the highest of a term.
func Degree(p algebra.Polynomial) (highest int) {
	for m := range p {
		highest = max(highest, DegreeOf(m))
	}
	return highest
}

// DegreeOf returns the sum of the exponents.
func DegreeOf(m algebra.Monomial) (sum int) {
	for v := range len(m) {
		sum += m.Exponent(v)
	}
	return sum
}

func newForm(l *layout, variables []int, fact algebra.Fact, number int) form {
	f := form{l, make([]big.Int, len(l.monomials)), number, fact.Sign}
	scale := Scale(fact.Polynomial)
	for m, c := range fact.Polynomial {
		var e exponents
		for i, v := range variables {
			e[i] = uint8(m.Exponent(v))
		}
		f.coefficients[l.places[e]].Set(new(big.Rat).Mul(c, scale).Num())
	}
	return f
}

// Scale returns the positive number that makes the coefficients integers without a common divisor.
func Scale(p algebra.Polynomial) *big.Rat {
	multiple, divisor, common := big.NewInt(1), new(big.Int), new(big.Int)
	for _, c := range p {
		divisor.GCD(nil, nil, divisor, c.Num())
		if !c.IsInt() {
			common.GCD(nil, nil, multiple, c.Denom())
			multiple.Mul(multiple.Quo(multiple, common), c.Denom())
		}
	}
	if len(p) == 0 {
		return big.NewRat(1, 1)
	}
	return new(big.Rat).SetFrac(multiple, divisor)
}

func (s *search) refute(c cell) *Tree {
	if leaf := c.plainLeaf(); leaf != nil {
		return leaf
	}
	c.dropTrueForms()
	if c.depth > maxDepth || s.holdsAtSomeVertex(&c) {
		return nil
	}
	if leaf := s.leafWithSquares(&c); leaf != nil {
		return leaf
	}
	tree, parts := s.divide(&c)
	if tree == nil {
		return nil
	}
	for i, part := range parts {
		tree.Parts[i] = s.refute(part)
		if tree.Parts[i] == nil {
			return nil
		}
	}
	return tree
}

func (c *cell) plainLeaf() *Tree {
	for _, f := range c.forms {
		positive, negative := f.count()
		if positive == 0 && (f.sign == algebra.Positive || c.hasPositiveMonomial(f)) {
			return &Tree{Fact: f.fact}
		}
		if negative == 0 && f.sign == algebra.Zero && c.hasPositiveMonomial(f) {
			return &Tree{Fact: f.fact, Negated: true}
		}
	}
	return nil
}

// doubtful returns the variables of a monomial that may be 0.
func (c *cell) doubtful(e exponents) (variables []int) {
	for v, exponent := range e {
		if exponent > 0 && !c.positive[v] {
			variables = append(variables, v)
		}
	}
	return variables
}

func (c *cell) hasPositiveMonomial(f form) bool {
	for at, e := range f.monomials {
		if f.coefficients[at].Sign() != 0 && len(c.doubtful(e)) == 0 {
			return true
		}
	}
	return false
}

func (c *cell) dropTrueForms() {
	var kept []form
	for _, f := range c.forms {
		positive, negative := f.count()
		isTrue := negative == 0
		switch f.sign {
		case algebra.Positive:
			isTrue = isTrue && c.hasPositiveMonomial(f)
		case algebra.Zero:
			isTrue = isTrue && positive == 0
		}
		if !isTrue {
			kept = append(kept, f)
		}
	}
	c.forms = kept
}

// holdsAtSomeVertex reports whether all facts are true near one, so that there is no tree.
func (s *search) holdsAtSomeVertex(c *cell) bool {
	for v := range s.variables {
		holds := !c.zero[v]
		for _, f := range c.forms {
			_, negative := f.count()
			holds = holds && f.sign != algebra.Zero && (negative == 0 || f.atVertex(v).Sign() > 0)
		}
		if holds {
			return true
		}
	}
	return false
}
