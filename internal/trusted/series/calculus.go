package series

import (
	"context"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Method says how series are taken.
type Method struct {
	// Expand holds the variables of the series. One is expanded about 0 if its
	// side is a face, and about the middle of its side otherwise.
	Expand expr.VarSet
	// Order is how many degrees are kept above the lowest. Exact is how many
	// of those keep exact coefficients, the lowest included. With 0, constants are intervals too.
	Order, Exact int
	// Bits is the precision of the intervals.
	Bits int
}

// Symbolic is the method that takes no series, and keeps all coefficients exact.
func Symbolic(bits int) Method { return Method{Exact: 1, Bits: bits} }

// Calculus evaluates on one cell. It is for one goroutine, and its answers
// depend only on what it has been asked, in that order.
type Calculus struct {
	budget
	spans        mp.Precision // does the arithmetic on intervals
	order        int
	exactDegrees int

	variables []*form
	constants map[*expr.Node]*form // the forms of the nodes without variables
	forms     map[*expr.Node]*form // those of the others, until a variable changes

	unit, pi  *monomial
	atomCount int
	// These make equal things one, so that they can cancel.
	monomials    map[string]*monomial    // by monomialKey
	exponentials map[*monomial]*monomial // exp(m), by m
	opaques      map[string]*form        // f(a), by the name of f and the key of a
	sums         map[string]*atom        // the atom that stands for a positive sum, by the key of the sum
	integers     map[string]*atom        // the atom that stands for an integer, by its digits

	nesting int // how many calls of competing and signsByCases are under way
}

// maxNesting bounds how deep logarithms of logarithms, and cases within cases, are tried.
const maxNesting = 4

// New returns a calculus for the cell with these sides. It gives up when it has
// done more work than the limit, or when the context ends.
func New(ctx context.Context, sides []Side, method Method, limit int) *Calculus {
	c := &Calculus{
		budget:       budget{ctx: ctx, limit: limit},
		spans:        mp.Precision(method.Bits),
		order:        method.Order,
		exactDegrees: method.Exact,
		constants:    map[*expr.Node]*form{},
		forms:        map[*expr.Node]*form{},
		monomials:    map[string]*monomial{},
		exponentials: map[*monomial]*monomial{},
		opaques:      map[string]*form{},
		sums:         map[string]*atom{},
		integers:     map[string]*atom{},
	}
	c.unit = c.monomial(nil)
	c.pi = c.single(c.newPositiveAtom(c.spans.PiTimes(1)))
	for v, side := range sides {
		c.variables = append(c.variables, c.variable(side, method.Expand.Has(v)))
	}
	return c
}

// variable returns the form of a variable with this side, or nil if the side is evidently empty.
func (c *Calculus) variable(side Side, expand bool) *form {
	values := c.valuesOnSide(side)
	empty := values.Lo.Cmp(values.Hi) > 0 || side.Open && values.Hi.Sign() <= 0
	switch {
	case empty:
		return nil
	case side.Open && !expand:
		return c.ofMonomial(c.single(c.newPositiveAtom(values)))
	case side.IsFace():
		return c.expandIn(c.newPositiveAtom(values))
	case !expand || !values.Bounded():
		return c.ofValues(values, goal.AnySign)
	case c.order == 0:
		return c.ofSpan(values)
	}
	return c.aboutMiddle(values)
}

func (c *Calculus) valuesOnSide(side Side) mp.Span {
	values := mp.WholeLine
	if side.Lo != nil {
		values.Lo = c.enclose(c.evaluate(side.Lo)).Lo
	}
	if side.Hi != nil {
		values.Hi = c.enclose(c.evaluate(side.Hi)).Hi
	}
	return values
}

// aboutMiddle writes a bounded variable as middle + offset, and expands in the offset.
// Any number may serve as the middle, so its rounding does no harm.
func (c *Calculus) aboutMiddle(values mp.Span) *form {
	halfSum := halve(c.spans.Down().Add(values.Lo, values.Hi))
	middle := mp.Outward(halfSum, halfSum).Lo
	offset := c.newAtom(c.spans.Add(values, mp.Point(middle).Neg()))
	exactMiddle, _ := middle.Rat(nil)
	return c.add(c.number(exactMiddle), c.expandIn(offset))
}

// halve divides x by 2, exactly and in place.
func halve(x *big.Float) *big.Float { return x.SetMantExp(x, -1) }

// expandIn makes a new atom a variable of the series, and returns its form.
func (c *Calculus) expandIn(t *atom) *form {
	t.expanded, t.moving = true, true
	return c.ofMonomial(c.single(t))
}

// Substitute makes variable v stand, from now on, for a function of what the variables stand for now.
func (c *Calculus) Substitute(v int, value *expr.Node) {
	c.variables[v] = c.evaluate(value)
	clear(c.forms)
}

// Signs returns those that f may have on the cell, or none if it may be undefined somewhere.
func (c *Calculus) Signs(f *expr.Node) goal.Signs {
	signs := c.signs(c.evaluate(f))
	if c.exhausted() {
		return noSigns
	}
	return signs
}

// shows reports whether f is surely defined on the cell, and has only the allowed signs.
func (c *Calculus) shows(f *expr.Node, allowed goal.Signs) bool { return surely(c.Signs(f), allowed) }

// Bounds encloses f on the cell, if it is defined there. They must not be changed.
func (c *Calculus) Bounds(f *expr.Node) (lo, hi *big.Float, defined bool) {
	a := c.evaluate(f)
	values := c.enclose(a)
	return values.Lo, values.Hi, a != nil
}

// Rational returns f if it is evidently one rational on the whole cell, and nil otherwise.
func (c *Calculus) Rational(f *expr.Node) *big.Rat { return c.asRational(c.evaluate(f)) }
