// Package series finds the signs of functions on a cell, also where they tend
// to 0 or to ∞ at its border. Prover and checker both use it.
//
// A function is carried through the operations as a form: a sum of terms such as
// k·π·t^(3/2)·log(t)·exp(−1/t)·sin(y). A coefficient k is an exact rational where
// it can be, so that equal terms cancel, and otherwise an interval. Terms of a
// high degree are folded into lower ones, with interval coefficients. The sign of
// a sum is found by taking out its greatest scale, which is positive, and
// enclosing what is left. About the middle of a range, a form is a Taylor model.
//
// Each operation is an identity, or Taylor's theorem with an enclosed remainder.
// What is taken out, and where a series is cut off, only affects the sharpness.
package series

import (
	"context"
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Side is the range of a variable. Its ends are constants, or nil where they
// are infinite. An open side has the lower end 0, which it leaves out.
type Side struct {
	Lo, Hi *expr.Node
	Open   bool
}

// Between returns the closed side with these ends, which may be infinite. A
// face at an infinite end is, as for intervals, all that lies beyond the doubles.
func Between(lo, hi *expr.Node) Side {
	side := Side{Lo: lo, Hi: hi}
	if lo.Infinite() < 0 {
		side.Lo = nil
	} else if lo.Infinite() > 0 {
		side.Lo = expr.Double(math.MaxFloat64)
	}
	if hi.Infinite() > 0 {
		side.Hi = nil
	} else if hi.Infinite() < 0 {
		side.Hi = expr.Double(-math.MaxFloat64)
	}
	return side
}

// IsPoint reports whether the ends are evidently one number.
func (s Side) IsPoint() bool {
	return s.Lo != nil && s.Hi != nil && (s.Lo == s.Hi || s.Lo.Op == expr.Const && s.Hi.Op == expr.Const && s.Lo.Rat.Cmp(s.Hi.Rat) == 0)
}

// IsFace reports whether the side is some (0, T].
func (s Side) IsFace() bool { return s.Open && s.Hi != nil }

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

// functionCost is the work charged for an elementary function, where a product of coefficients counts 1.
func (p precision) functionCost() int {
	if p <= 53 {
		return 4
	}
	return 32 + int(p*p)/1024
}

// Calculus evaluates on one cell. It is for one goroutine, and its answers
// depend only on what it has been asked, in that order.
type Calculus struct {
	precision
	order, exact int

	ctx              context.Context
	work, limit      int
	polled, nesting  int
	atoms            int
	unit, pi         *monomial
	monomials        map[string]*monomial
	exponentials     map[*monomial]*monomial
	named            map[string]*form
	sums             map[string]*atom
	variables        []*form
	constants, forms map[*expr.Node]*form
}

// New returns a calculus for the cell with these sides. It gives up when it has
// done more work than the limit, or when the context ends.
func New(ctx context.Context, sides []Side, method Method, limit int) *Calculus {
	c := &Calculus{
		precision: precision(method.Bits), order: method.Order, exact: method.Exact, ctx: ctx, limit: limit,
		monomials: map[string]*monomial{}, exponentials: map[*monomial]*monomial{}, named: map[string]*form{}, sums: map[string]*atom{},
		constants: map[*expr.Node]*form{}, forms: map[*expr.Node]*form{},
	}
	c.unit = c.monomial(nil)
	c.pi = c.single(c.newAtom(c.at(mp.HalfTurns, one), true))
	for v, side := range sides {
		c.variables = append(c.variables, c.variable(side, method.Expand.Has(v)))
	}
	return c
}

func (c *Calculus) variable(side Side, expand bool) *form {
	values := wholeLine
	if side.Lo != nil {
		values.lo = c.enclose(c.evaluate(side.Lo)).lo
	}
	if side.Hi != nil {
		values.hi = c.enclose(c.evaluate(side.Hi)).hi
	}
	switch {
	case values.lo.Cmp(values.hi) > 0, side.Open && values.hi.Sign() <= 0:
		return nil
	case side.Open && (!expand || side.IsFace()):
		t := c.newAtom(values, true)
		t.expanded, t.moving = expand, expand
		return c.ofMonomial(c.single(t))
	case !expand || !values.bounded():
		return c.ofValues(values, goal.AnySign)
	case c.order == 0:
		return c.ofSpan(values)
	}
	middle := c.down().Add(values.lo, values.hi)
	middle = limited(middle.SetMantExp(middle, -1), -1)
	offset := c.newAtom(c.sum(values, point(negated(middle))), false)
	offset.expanded, offset.moving = true, true
	exact, _ := middle.Rat(nil)
	return c.add(c.number(exact), c.ofMonomial(c.single(offset)))
}

// pollEvery is the work between two looks at the context.
const pollEvery = 1 << 10

// charge counts work, and reports whether to go on.
func (c *Calculus) charge(work int) bool {
	if c.work += work; c.work-c.polled > pollEvery {
		if c.polled = c.work; c.ctx.Err() != nil {
			c.limit = -1
		}
	}
	return c.work <= c.limit
}

// Work returns how much has been done, in units of about a microsecond.
func (c *Calculus) Work() int { return c.work }

// Substitute makes variable v stand, from now on, for a function of what the variables stand for now.
func (c *Calculus) Substitute(v int, value *expr.Node) {
	c.variables[v] = c.evaluate(value)
	clear(c.forms)
}

// Signs returns those that f may have on the cell, or none if it may be undefined somewhere.
func (c *Calculus) Signs(f *expr.Node) goal.Signs {
	if signs := c.signs(c.evaluate(f)); c.charge(0) {
		return signs
	}
	return 0
}

// Bounds encloses f on the cell, if it is defined there. They must not be changed.
func (c *Calculus) Bounds(f *expr.Node) (lo, hi *big.Float, defined bool) {
	a := c.evaluate(f)
	values := c.enclose(a)
	return values.lo, values.hi, a != nil
}

// Rational returns f if it is evidently one rational on the whole cell, and nil otherwise.
func (c *Calculus) Rational(f *expr.Node) *big.Rat { return c.asRational(c.evaluate(f)) }
