package series

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// calculus expands terms in a small number t, as SeriesTerm.v does.
type calculus struct {
	degree      int
	span, large mp.Span // hold the numbers from 0 to t, and 1/t
	logarithm   laurent // stands for ln t wherever that cannot be kept apart
}

// laurent is tᵏ·p(t).
type laurent struct {
	k int
	p polynomial
}

// expansion is logarithmic·ln t and a series.
type expansion struct {
	logarithmic *big.Rat
	series      laurent
}

const nonnegative, nonpositive = goal.Positive | goal.Zero, goal.Negative | goal.Zero

// maxPower keeps down the zeros that two powers of t are aligned with.
const maxPower = 1000

func plain(a coefficient) laurent           { return laurent{0, polynomial{a}} }
func withoutLogarithm(s laurent) *expansion { return &expansion{nought.q, s} }

// fromPower returns the polynomial that goes with a lower power of t.
func (s laurent) fromPower(k int) polynomial {
	return append(slices.Repeat(polynomial{nought}, s.k-k), s.p...)
}

func (s laurent) opposite() laurent { return laurent{s.k, s.p.each(coefficient.neg)} }

func (c *calculus) tidy(k int, p polynomial) laurent {
	for i, a := range p {
		if !a.isNought() {
			return laurent{k + i, c.truncate(c.degree, p[i:])}
		}
	}
	return laurent{}
}

func (c *calculus) sum(a, b laurent) laurent {
	switch {
	case len(a.p) == 0:
		return b
	case len(b.p) == 0:
		return a
	}
	k := min(a.k, b.k)
	return c.tidy(k, a.fromPower(k).plus(b.fromPower(k)))
}

func (c *calculus) product(a, b laurent) laurent { return c.tidy(a.k+b.k, a.p.times(b.p)) }

func (c *calculus) power(a laurent, n int) laurent {
	if n == 1 {
		return a
	}
	root := c.power(a, n/2)
	if n%2 == 0 {
		return c.product(root, root)
	}
	return c.product(a, c.product(root, root))
}

// ofPole only encloses a function.
func (c *calculus) ofPole(op term.Op, s laurent) laurent {
	return plain(rough(wide.Binary(term.Mul, wide.Power(c.large, -s.k), c.values(s.p))).apply(op))
}

func (c *calculus) smoothly(op term.Op, s laurent) laurent {
	if s.k < 0 {
		return c.ofPole(op, s)
	}
	return c.tidy(0, c.taylor(op, c.truncate(c.degree, s.fromPower(0))))
}

func (c *calculus) arctangent(s laurent) laurent {
	if s.k >= 0 {
		return c.tidy(0, c.atan(c.truncate(c.degree, s.fromPower(0))))
	}
	limit := fraction(big.NewRat(1, 2)).mul(halfTurn)
	switch c.signsOf(s.p) {
	case goal.Positive:
	case goal.Negative:
		limit = limit.neg()
	default:
		return c.ofPole(term.Atan, s)
	}
	return c.sum(plain(limit), c.arctangent(laurent{-s.k, c.inverse(s.p)}).opposite())
}

func (c *calculus) squareRoot(s laurent) laurent {
	half := s.k >> 1 // rounds down
	return c.tidy(half, c.taylor(term.Sqrt, s.fromPower(2*half)))
}

func (c *calculus) flatten(a *expansion) laurent {
	if a.logarithmic.Sign() == 0 {
		return a.series
	}
	return c.sum(a.series, c.product(plain(fraction(a.logarithmic)), c.logarithm))
}

func (c *calculus) added(a, b *expansion) *expansion {
	return &expansion{new(big.Rat).Add(a.logarithmic, b.logarithmic), c.sum(a.series, b.series)}
}

func (a *expansion) negated() *expansion {
	return &expansion{new(big.Rat).Neg(a.logarithmic), a.series.opposite()}
}

func (c *calculus) scaled(q *big.Rat, a *expansion) *expansion {
	return &expansion{new(big.Rat).Mul(q, a.logarithmic), c.product(plain(fraction(q)), a.series)}
}

func (a *expansion) isNumber() bool {
	return a.logarithmic.Sign() == 0 && a.series.k == 0 && len(a.series.p) == 1 && a.series.p[0].isFraction()
}

func (c *calculus) multiplied(a, b *expansion) *expansion {
	switch {
	case a.isNumber():
		return c.scaled(a.series.p[0].q, b)
	case b.isNumber():
		return c.scaled(b.series.p[0].q, a)
	}
	return withoutLogarithm(c.product(c.flatten(a), c.flatten(b)))
}

func (c *calculus) absolute(a *expansion) *expansion {
	s := c.flatten(a)
	switch signs := c.signsOf(s.p); {
	case signs.Within(nonnegative):
		return a
	case signs.Within(nonpositive):
		return a.negated()
	}
	return withoutLogarithm(laurent{s.k, polynomial{rough(c.values(s.p)).apply(term.Abs)}})
}

// exponentialOf uses that exp(u/n) ≤ n/|u| at a pole where u is negative.
func (c *calculus) exponentialOf(s laurent) laurent {
	if s.k >= 0 || c.signsOf(s.p) != goal.Negative {
		return c.smoothly(term.Exp, s)
	}
	n := c.degree + 1
	factor := fraction(big.NewRat(int64(n), 1)).mul(rough(mp.MinusOneToOne.Abs()))
	return c.power(c.product(plain(factor), c.tidy(-s.k, c.inverse(s.opposite().p))), n)
}

// exponential returns nil for too high a power of t.
func (c *calculus) exponential(a *expansion) *expansion {
	if !a.logarithmic.IsInt() {
		return withoutLogarithm(c.exponentialOf(c.flatten(a)))
	}
	if a.logarithmic.Num().CmpAbs(big.NewInt(maxPower)) > 0 {
		return nil
	}
	power := laurent{int(a.logarithmic.Num().Int64()), polynomial{unit}}
	return withoutLogarithm(c.product(power, c.exponentialOf(a.series)))
}

// unary applies the operation of t. It returns nil if the result may be undefined, or has no rule.
func (c *calculus) unary(t *term.Term, a *expansion) *expansion {
	s := c.flatten(a)
	switch signs := c.signsOf(s.p); {
	case t.Op == term.Neg:
		return a.negated()
	case t.Op == term.Inv && signs&goal.Zero == 0:
		return withoutLogarithm(c.tidy(-s.k, c.inverse(s.p)))
	case t.Op == term.Pow && t.N <= maxPower:
		return withoutLogarithm(c.power(s, t.N))
	case t.Op == term.Sqrt:
		return withoutLogarithm(c.squareRoot(s))
	case t.Op == term.Abs:
		return c.absolute(a)
	case t.Op == term.Step && signs.Within(nonnegative):
		return withoutLogarithm(plain(unit))
	case t.Op == term.Step && signs == goal.Negative:
		return withoutLogarithm(laurent{})
	case t.Op == term.Sin, t.Op == term.Cos:
		return withoutLogarithm(c.smoothly(t.Op, s))
	case t.Op == term.Atan:
		return withoutLogarithm(c.arctangent(s))
	case t.Op == term.Exp:
		return c.exponential(a)
	case t.Op == term.Ln && signs == goal.Positive:
		return &expansion{big.NewRat(int64(s.k), 1), c.tidy(0, c.taylor(term.Ln, s.p))}
	}
	return nil
}

func (c *calculus) binary(op term.Op, a, b *expansion) *expansion {
	switch op {
	case term.Add:
		return c.added(a, b)
	case term.Sub:
		return c.added(a, b.negated())
	case term.Mul:
		return c.multiplied(a, b)
	}
	distance := c.absolute(c.added(a, b.negated()))
	if op == term.Min {
		distance = distance.negated()
	}
	return c.scaled(big.NewRat(1, 2), c.added(c.added(a, b), distance))
}

// expander expands terms, given the expansions of the variables.
type expander struct {
	*calculus
	input func(v int) *expansion
	known map[*term.Term]*expansion
}

func (c *calculus) expander(input func(v int) *expansion) *expander {
	return &expander{c, input, map[*term.Term]*expansion{}}
}

// expand returns nil if it fails.
func (e *expander) expand(t *term.Term) *expansion {
	found, isKnown := e.known[t]
	if !isKnown {
		found = e.compute(t)
		if found != nil && max(found.series.k, -found.series.k) > maxPower {
			found = nil
		}
		e.known[t] = found
	}
	return found
}

func (e *expander) compute(t *term.Term) *expansion {
	switch {
	case t.Op == term.Num:
		return withoutLogarithm(e.tidy(0, polynomial{fraction(t.Q)}))
	case t.Op == term.Pi:
		return withoutLogarithm(plain(halfTurn))
	case t.Op == term.Var:
		return e.input(t.N)
	case e.expand(t.A) == nil:
		return nil
	case t.B == nil:
		return e.unary(t, e.expand(t.A))
	case e.expand(t.B) == nil:
		return nil
	}
	return e.binary(t.Op, e.expand(t.A), e.expand(t.B))
}
