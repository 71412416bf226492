package algebra

import (
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Operation is a part of a gap that is no polynomial in its operands, with those expanded. With [expr.Div], it is 1/A.
type Operation struct {
	Op   expr.Op
	A, B Polynomial
}

// Equal reports whether two operations are the same.
func (o Operation) Equal(other Operation) bool {
	return o.Op == other.Op && o.A.Equal(other.A) && o.B.Equal(other.B)
}

// opened is an operation that is known to be defined.
type opened struct {
	Operation
	value Polynomial
}

// expansion writes expressions as polynomials, in one case.
type expansion struct {
	*Ring
	values []opened
	// coordinates is how many variables the claim has. Any other is bound within the expression.
	coordinates int
	done        map[*expr.Node]Polynomial
	// missing is the first operation that has no value, innermost and leftmost. Once it is set, results mean nothing.
	missing *Operation
}

func (e *expansion) of(n *expr.Node) Polynomial {
	if n == nil || e.missing != nil {
		return nil
	}
	p, isDone := e.done[n]
	if !isDone {
		e.Spend(1)
		p = e.compute(n)
		e.done[n] = p
	}
	return p
}

func (e *expansion) compute(n *expr.Node) Polynomial {
	a, b := e.of(n.A), e.of(n.B)
	switch {
	case e.missing != nil:
		return nil
	case n.Op == expr.Const:
		return Term(n.Rat, One)
	case n.Op == expr.Var && n.N < e.coordinates:
		return Variable(n.N)
	case n.Op == expr.Add:
		return e.Add(a, b)
	case n.Op == expr.Sub:
		return e.Sub(a, b)
	case n.Op == expr.Mul:
		return e.Mul(a, b)
	case n.Op == expr.Neg:
		return e.Neg(a)
	case n.Op == expr.Pow:
		return e.Pow(a, n.N)
	case n.Op == expr.Div && len(b) == 1 && b[One] != nil:
		return e.Mul(a, Term(new(big.Rat).Inv(b[One]), One))
	case n.Op == expr.Div:
		return e.Mul(a, e.valueOf(Operation{expr.Div, b, nil}))
	}
	return e.valueOf(Operation{n.Op, a, b})
}

func (e *expansion) valueOf(o Operation) Polynomial {
	e.Spend(len(e.values) * (1 + weight(o.A) + weight(o.B)))
	for _, known := range e.values {
		if known.Equal(o) {
			return known.value
		}
	}
	e.missing = &o
	return nil
}

// Expand returns a gap as a polynomial, or else the operation that has to be opened first.
func (c *Case) Expand(r *Ring, gap int) (Polynomial, *Operation) {
	e := &expansion{Ring: r, values: c.values, coordinates: len(c.goal.Variables), done: map[*expr.Node]Polynomial{}}
	p := e.of(c.goal.Gaps[gap].Node)
	return p, e.missing
}

// valued returns a copy in which an operation has a value, and some more facts hold.
func (c *Case) valued(o Operation, value Polynomial, facts ...Fact) *Case {
	next := c.with(facts...)
	next.values = slices.Concat(c.values, []opened{{o, value}})
	return next
}

// open takes the cases of the first operation in a gap that has no value yet. It gets none where it is undefined.
func (c *Case) open(r *Ring, gap int) ([]*Case, error) {
	_, missing := c.Expand(r, gap)
	if missing == nil {
		return nil, errors.New("the gap has nothing left to open")
	}
	o, a, b := *missing, missing.A, missing.B
	wider, y := c.withVariable()
	isNotNegative, isNegative := Fact{a, NotNegative}, Fact{r.Neg(a), Positive}
	rooted := func(degree, power int) *Case {
		isRoot := Fact{r.Sub(r.Pow(y, degree), a), Zero}
		return wider.valued(o, r.Pow(y, power), isNotNegative, Fact{y, NotNegative}, isRoot)
	}
	switch o.Op {
	case expr.Div:
		isInverse := Fact{r.MulAdd(y, a, Int(-1)), Zero}
		above, below := wider.valued(o, y, Fact{a, Positive}, isInverse), wider.valued(o, y, isNegative, isInverse)
		return []*Case{above, below, c.with(Fact{a, Zero})}, nil
	case expr.Root:
		return []*Case{rooted(2, 1), c.valued(o, Int(0), isNegative)}, nil
	case expr.Sqrt:
		return []*Case{rooted(2, 1), c.with(isNegative)}, nil
	case expr.RealPow:
		if power, degree, ok := smallFraction(b); ok {
			return []*Case{rooted(degree, power), c.with(isNegative)}, nil
		}
	case expr.Cbrt:
		return []*Case{wider.valued(o, y, Fact{r.Sub(r.Pow(y, 3), a), Zero})}, nil
	case expr.Abs:
		return []*Case{c.valued(o, a, isNotNegative), c.valued(o, r.Neg(a), isNegative)}, nil
	case expr.Max:
		return []*Case{c.valued(o, a, Fact{r.Sub(a, b), NotNegative}), c.valued(o, b, Fact{r.Sub(b, a), Positive})}, nil
	case expr.Min:
		return []*Case{c.valued(o, b, Fact{r.Sub(a, b), NotNegative}), c.valued(o, a, Fact{r.Sub(b, a), Positive})}, nil
	}
	return nil, errors.New("algebra has no rule for " + o.Op.String())
}

// smallFraction returns the numerator and denominator of a positive constant, if both can be exponents.
func smallFraction(p Polynomial) (numerator, denominator int, ok bool) {
	q, limit := p[One], big.NewInt(MaxExponent)
	if len(p) != 1 || q == nil || q.Sign() <= 0 || q.Num().Cmp(limit) > 0 || q.Denom().Cmp(limit) > 0 {
		return 0, 0, false
	}
	return int(q.Num().Int64()), int(q.Denom().Int64()), true
}

// Signs returns those that a gap may have, and whether it is known to be defined.
func (c *Case) Signs(gap int) (_ goal.Signs, isDefined bool) {
	if signs, isDefined := c.signs[gap]; isDefined {
		return signs, true
	}
	return goal.AnySign, false
}

// compare leaves the case that a gap has a sign, positive or negative, and the case that it has another.
func (c *Case) compare(r *Ring, gap int, sign goal.Signs) ([]*Case, error) {
	p, missing := c.Expand(r, gap)
	if missing != nil {
		return nil, errors.New("the gap is not known to be defined")
	}
	if sign == goal.Negative {
		p = r.Neg(p)
	}
	before, _ := c.Signs(gap)
	with, without := c.with(Fact{p, Positive}), c.with(Fact{r.Neg(p), NotNegative})
	with.signs, without.signs = maps.Clone(c.signs), maps.Clone(c.signs)
	with.signs[gap], without.signs[gap] = before&sign, before&^sign
	return []*Case{with, without}, nil
}

// holds leaves no case, if the signs of the gaps make a routine true.
func (c *Case) holds(r *Ring) error {
	for _, routine := range c.goal.Routines {
		if c.IsTrue(r, routine.Formula) {
			return nil
		}
	}
	return errors.New("the signs of the gaps make no routine true")
}

// IsTrue reports whether a formula is true by the signs of the gaps, each test taken by itself.
func (c *Case) IsTrue(r *Ring, f *goal.Formula) bool {
	r.Spend(1)
	if f.Kind == goal.Single {
		signs, isDefined := c.Signs(f.Gap)
		return isDefined && signs.Within(f.Signs)
	}
	count := 0
	for _, part := range f.Parts {
		if c.IsTrue(r, part) {
			count++
		}
	}
	if f.Kind == goal.All {
		return count == len(f.Parts)
	}
	return count > 0
}
