package algebra

import (
	"errors"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// Kind says what a move does.
type Kind uint8

// The kinds. Each is described at the method of its name.
const (
	Open Kind = iota
	Above
	Below
	Holds
	Split
	Sum
	Both
	Root
	Put
	Keep
	Absurd
)

// Move is one step of the algebra.
type Move struct {
	Kind     Kind
	Number   int        // the gap of Open, Above and Below, the degree of Root, or the variable of Put
	Facts    []int      // two for Both, one for Root, Put and Absurd, and any number for Keep
	Border   Polynomial // of Split
	Products []Product  // of Sum
}

// Product is Weight·Base² times the polynomials of some facts. A nil Base stands for 1.
type Product struct {
	Weight, Base Polynomial
	Facts        []int
}

// Apply returns the cases that a move leaves. It may panic with [ErrLimit].
func (c *Case) Apply(r *Ring, m Move) ([]*Case, error) {
	r.Spend(1 + len(c.Facts) + len(c.signs) + len(c.values)) // for the copies
	facts, err := c.lookUp(m.Facts)
	if err != nil {
		return nil, err
	}
	isOnGap := m.Kind == Open || m.Kind == Above || m.Kind == Below
	if isOnGap && m.Number >= len(c.goal.Gaps) {
		return nil, errors.New("there is no such gap")
	}
	switch m.Kind {
	case Open:
		return c.open(r, m.Number)
	case Above:
		return c.compare(r, m.Number, goal.Positive)
	case Below:
		return c.compare(r, m.Number, goal.Negative)
	case Holds:
		return nil, c.holds(r)
	case Split:
		return c.split(r, m.Border)
	case Sum:
		return c.sum(r, m.Products)
	case Both:
		return c.both(r, facts[0], facts[1])
	case Root:
		return c.root(r, m.Number, facts[0])
	case Put:
		return c.put(r, m.Number, facts[0])
	case Keep:
		return c.keep(facts), nil
	case Absurd:
		return nil, c.absurd(r, facts[0])
	}
	return nil, errors.New("there is no such move")
}

func (c *Case) lookUp(numbers []int) (facts []Fact, _ error) {
	for _, number := range numbers {
		if number >= len(c.Facts) {
			return nil, errors.New("there is no such relation")
		}
		facts = append(facts, c.Facts[number])
	}
	return facts, nil
}

// errUnnamed keeps facts from speaking of a variable that a later move will give a meaning.
var errUnnamed = errors.New("a variable has no meaning yet")

func (c *Case) names(p Polynomial) bool {
	for m := range p {
		if len(m) > c.Variables {
			return false
		}
	}
	return true
}

// split leaves the cases p > 0 and −p ≥ 0.
func (c *Case) split(r *Ring, p Polynomial) ([]*Case, error) {
	if !c.names(p) {
		return nil, errUnnamed
	}
	return []*Case{c.with(Fact{p, Positive}), c.with(Fact{r.Neg(p), NotNegative})}, nil
}

// sum adds the fact that a sum of products has the sign that they give it.
func (c *Case) sum(r *Ring, products []Product) ([]*Case, error) {
	total := Fact{Polynomial{}, Zero}
	for _, p := range products {
		product, err := c.multiply(r, p)
		if err != nil {
			return nil, err
		}
		total.Polynomial = r.Add(total.Polynomial, product.Polynomial)
		if total.Sign == Zero || product.Sign == Positive {
			total.Sign = product.Sign
		}
	}
	return []*Case{c.with(total)}, nil
}

// multiply returns a product with its sign. Beside an equation, the weight may be anything.
func (c *Case) multiply(r *Ring, p Product) (Fact, error) {
	facts, err := c.lookUp(p.Facts)
	if err != nil {
		return Fact{}, err
	}
	if !c.names(p.Weight) || !c.names(p.Base) {
		return Fact{}, errUnnamed
	}
	sign, isPlain := c.PlainSign(r, p.Weight)
	product, isZero, isPositive := p.Weight, false, sign == Positive
	if p.Base != nil {
		product, isPositive = r.Mul(product, r.Pow(p.Base, 2)), false
	}
	for _, fact := range facts {
		product = r.Mul(product, fact.Polynomial)
		isZero = isZero || fact.Sign == Zero
		isPositive = isPositive && fact.Sign == Positive
	}
	switch {
	case isZero:
		return Fact{product, Zero}, nil
	case !isPlain:
		return Fact{}, errors.New("a weight may be negative")
	case isPositive:
		return Fact{product, Positive}, nil
	}
	return Fact{product, NotNegative}, nil
}

// both adds p = 0, given that neither p nor −p is negative.
func (c *Case) both(r *Ring, p, opposite Fact) ([]*Case, error) {
	if len(r.Add(p.Polynomial, opposite.Polynomial)) > 0 {
		return nil, errors.New("the relations are not opposite")
	}
	return []*Case{c.with(Fact{p.Polynomial, Zero})}, nil
}

// root names the root y of a fact's polynomial p, which is not negative. It adds that y has p's sign, and y^k − p = 0.
func (c *Case) root(r *Ring, k int, p Fact) ([]*Case, error) {
	if k < 1 {
		return nil, errors.New("there is no root of degree 0")
	}
	wider, y := c.withVariable()
	return []*Case{wider.with(Fact{y, p.Sign}, Fact{r.Sub(r.Pow(y, k), p.Polynomial), Zero})}, nil
}

// put replaces variable v in every fact by v − e/a, where e = 0 is a fact with the term a·v. That changes no value.
func (c *Case) put(r *Ring, v int, e Fact) ([]*Case, error) {
	if v >= c.Variables {
		return nil, errUnnamed
	}
	a := e.Polynomial[PowerOf(v, 1)]
	if e.Sign != Zero || a == nil {
		return nil, errors.New("the relation is no equation with a multiple of the variable among its terms")
	}
	value := r.Sub(Variable(v), r.Mul(Term(new(big.Rat).Inv(a), One), e.Polynomial))
	changed := c.with()
	for i, fact := range c.Facts {
		changed.Facts[i].Polynomial = r.Substitute(fact.Polynomial, v, value)
	}
	return []*Case{changed}, nil
}

// keep forgets all other facts.
func (c *Case) keep(facts []Fact) []*Case {
	shorter := *c
	shorter.Facts = facts
	return []*Case{&shorter}
}

// absurd leaves no case, if a fact is plainly false.
func (c *Case) absurd(r *Ring, p Fact) error {
	opposite, isPlain := c.PlainSign(r, r.Neg(p.Polynomial))
	if isPlain && (p.Sign == Positive || opposite == Positive) {
		return nil
	}
	return errors.New("the relation is not plainly false")
}
