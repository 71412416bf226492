package replay

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// model is a Taylor model in each lane. With the box scaled to the cube where
// each |t_v| ≤ 1, a function is defined on the box, and within the radius of the
// polynomial in t. A radius that is infinite or NaN says nothing.
//
// The coefficients are plain doubles, and each operation adds a bound for their
// rounding errors to the radius. An overflow makes that bound infinite or NaN.
type model struct {
	terms  []*vector // by monomial; nil is 0
	radius *vector
	// norms are the sums of the coefficients' magnitudes, by degree, and size is
	// their sum rounded up, and at least tiny.
	norms [certificate.MaxOrder + 1]*vector
	size  *vector
}

// tiny is more than all the underflows in one operation, and its square does not underflow.
const tiny = 0x1p-410

// above rounds up a bound that is made of numbers that are not negative, in fewer than 2^12 roundings.
func above(x float64) float64 { return (x + tiny) * (1 + 0x1p-40) }

// roundoff bounds the relative error of a sum of that many products, with room for a division.
func roundoff(products int) float64 { return float64(products+8) * 0x1p-52 }

// modeller computes the models of a scheme's nodes on a batch of boxes, each when first asked.
type modeller struct {
	*monomials
	scheme     *scheme.Scheme
	constants  *constants
	functions  evaluator // of the scheme's calls
	sites      []*site   // by lane
	known      []*model  // by node
	enclosures map[*scheme.Node]span

	zeros, ones, minusOnes vector
	unit                   *model
	// pending holds, by monomial, the products that its coefficient is the sum of.
	pending [][]product
	// errors and gross are room for the products that one radius is made of.
	errors, gross []product
	total         vector
	vectors       arena[vector]
	models        arena[model]
}

// arena hands out values that are used again after a reset, as they were left.
type arena[T any] struct {
	all  []*T
	used int
}

func (a *arena[T]) take() *T {
	if a.used == len(a.all) {
		a.all = append(a.all, new(T))
	}
	a.used++
	return a.all[a.used-1]
}

func (a *arena[T]) reset() { a.used = 0 }

func newModeller(s *scheme.Scheme, table *monomials, c *constants, memo *angles) *modeller {
	m := &modeller{
		monomials:  table,
		scheme:     s,
		constants:  c,
		functions:  evaluator{constants: c, angles: memo, inputs: make([]span, 1)},
		known:      make([]*model, s.Nodes),
		enclosures: map[*scheme.Node]span{},
		pending:    make([][]product, table.count()),
	}
	for i := range lanes {
		m.ones[i], m.minusOnes[i] = 1, -1
	}
	return m
}

// start forgets all models, and takes up to a vector's worth of sites. Later lanes hold nothing of meaning.
func (m *modeller) start(sites []*site) {
	m.sites = sites
	m.vectors.reset()
	m.models.reset()
	clear(m.known)
	m.unit = m.scalar(&m.ones, &m.zeros)
}

// fresh returns a model with no terms, whose radius is to be set.
func (m *modeller) fresh() *model {
	a := m.models.take()
	a.terms = append(a.terms[:0], make([]*vector, m.count())...)
	a.radius = m.vectors.take()
	return a
}

// measure sets the norms and the size from the terms.
func (m *modeller) measure(a *model) *model {
	for degree := range m.order + 1 {
		a.norms[degree] = &m.zeros
		terms := a.terms[m.first[degree]:m.upTo(degree)]
		if slices.ContainsFunc(terms, func(term *vector) bool { return term != nil }) {
			a.norms[degree] = m.vectors.take()
			norm(a.norms[degree], terms)
		}
	}
	a.size = m.vectors.take()
	norm(a.size, a.norms[:m.order+1])
	for i := range m.sites {
		a.size[i] = above(a.size[i])
	}
	return a
}

// scalar returns a constant that is, in each lane, within a radius of a middle.
func (m *modeller) scalar(middle, radius *vector) *model {
	a := m.fresh()
	a.terms[0], *a.radius = middle, *radius
	return m.measure(a)
}

// around returns a constant that is, in each lane, some member of a span.
func (m *modeller) around(each func(lane int) span) *model {
	middle, radius := m.vectors.take(), m.vectors.take()
	for i := range m.sites {
		middle[i], radius[i] = each(i).ball()
	}
	return m.scalar(middle, radius)
}

// centre returns the constant coefficient.
func (m *modeller) centre(a *model) *vector {
	if a.terms[0] == nil {
		return &m.zeros
	}
	return a.terms[0]
}

// deviation bounds, in one lane, how far the function is from the constant coefficient.
func (m *modeller) deviation(a *model, lane int) float64 {
	sum := a.radius[lane]
	for _, n := range a.norms[1 : m.order+1] {
		sum += n[lane]
	}
	return above(sum)
}

// clearance bounds the function's magnitude from below, but for one rounding.
func (m *modeller) clearance(a *model, lane int) float64 {
	return max(math.Abs(m.centre(a)[lane])-m.deviation(a, lane), 0)
}

// of returns the model of a node.
func (m *modeller) of(n *scheme.Node) *model {
	if m.known[n.ID] == nil {
		m.known[n.ID] = m.compute(n)
	}
	return m.known[n.ID]
}

// enclose takes a node that is a constant or a fold.
func (m *modeller) enclose(n *scheme.Node) span {
	value, known := m.enclosures[n]
	if known {
		return value
	}
	if n.Op == scheme.Constant {
		value = m.constants.enclose(n.Expression)
	} else {
		value = binary(n.Expression.Op, m.enclose(n.Operands[0]), m.enclose(n.Operands[1]))
	}
	m.enclosures[n] = value
	return value
}

// variable is middle + radius·t_v, for a ball around its side. That is what scales the box to the cube.
func (m *modeller) variable(v int) *model {
	side := m.around(func(i int) span { return m.sites[i].box[v].hull() })
	side.terms[linear(v)], side.radius = side.radius, &m.zeros
	return m.measure(side)
}

func (m *modeller) compute(n *scheme.Node) *model {
	switch n.Op {
	case scheme.Constant, scheme.Fold:
		return m.constant(m.enclose(n))
	case scheme.Variable:
		return m.variable(n.Var)
	case scheme.Coefficient:
		return m.around(func(i int) span { return encloseFraction(m.sites[i].coefficients.At(n.Var)) })
	}
	operands := make([]*model, 0, 4) // enough for most, and on the stack
	for _, operand := range n.Operands {
		operands = append(operands, m.of(operand))
	}
	switch n.Op {
	case scheme.Sum:
		return m.sum(m.order, operands...)
	case scheme.Quotient:
		return m.quotient(operands[0], operands[1])
	case scheme.Root:
		return m.root(operands[0])
	case scheme.Abs:
		return m.abs(operands[0])
	case scheme.Arctangent:
		return m.arctangent(operands[0], operands[1])
	case scheme.Call:
		return m.call(m.scheme.Derivatives(n, m.order+1), operands[0])
	}
	return m.constant(undefined)
}

func (m *modeller) constant(value span) *model { return m.around(func(int) span { return value }) }
