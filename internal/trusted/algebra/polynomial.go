package algebra

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"
	"strings"
)

// Monomial holds the exponent of variable v in byte v. Its last byte is not 0, so equal monomials are equal strings.
type Monomial string

// One is the monomial without variables.
const One Monomial = ""

// PowerOf returns variable v to an exponent from 0 to [MaxExponent].
func PowerOf(v, exponent int) Monomial { return One.With(v, exponent) }

// Exponent returns that of variable v.
func (m Monomial) Exponent(v int) int {
	if v >= len(m) {
		return 0
	}
	return int(m[v])
}

// With returns the monomial with another exponent of variable v.
func (m Monomial) With(v, exponent int) Monomial {
	exponents := make([]byte, max(len(m), v+1))
	copy(exponents, m)
	exponents[v] = exponentByte(exponent)
	return Monomial(strings.TrimRight(string(exponents), "\x00"))
}

// Times returns the product.
func (m Monomial) Times(other Monomial) Monomial {
	if len(m) < len(other) {
		m, other = other, m
	}
	exponents := []byte(m)
	for v := range len(other) {
		exponents[v] = exponentByte(int(m[v]) + int(other[v]))
	}
	return Monomial(exponents)
}

func exponentByte(exponent int) byte {
	if exponent < 0 || exponent > MaxExponent {
		panic(ErrLimit)
	}
	return byte(exponent)
}

// Polynomial holds the coefficients that are not 0. Neither it nor they change once it is made.
type Polynomial map[Monomial]*big.Rat

// Term returns c·m.
func Term(c *big.Rat, m Monomial) Polynomial {
	if c.Sign() == 0 {
		return Polynomial{}
	}
	return Polynomial{m: c}
}

// Int returns a constant.
func Int(n int64) Polynomial { return Term(big.NewRat(n, 1), One) }

// Variable returns variable v.
func Variable(v int) Polynomial { return Term(big.NewRat(1, 1), PowerOf(v, 1)) }

// Equal reports whether two polynomials have the same terms.
func (p Polynomial) Equal(q Polynomial) bool {
	return maps.EqualFunc(p, q, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

// Monomials returns those of the terms, with the highest power of the first variable first.
func (p Polynomial) Monomials() []Monomial {
	sorted := slices.Sorted(maps.Keys(p))
	slices.Reverse(sorted)
	return sorted
}

// The limits of one proof.
const (
	MaxWork      = 12_000_000 // in products of two small terms
	MaxVariables = 512
	MaxExponent  = 255
	maxTerms     = 100_000 // of one polynomial
	maxBits      = 16_384  // of one coefficient
)

// ErrLimit is what the arithmetic panics with beyond a limit, or when its context has ended.
var ErrLimit = errors.New("it is beyond the limits on size and work")

// Recover, if deferred, turns a panic with [ErrLimit] into an error.
func Recover(err *error) {
	switch cause := recover(); cause {
	case nil:
	case ErrLimit:
		*err = ErrLimit
	default:
		panic(cause)
	}
}

// Ring does arithmetic on polynomials, and counts its work. The count does not depend on the order within a map.
type Ring struct {
	ctx  context.Context
	Left int // the work that it may still do
}

// NewRing returns a ring that may do so much work.
func NewRing(ctx context.Context, work int) *Ring { return &Ring{ctx, work} }

// Spend counts some work.
func (r *Ring) Spend(work int) {
	if work > r.Left || r.ctx.Err() != nil {
		panic(ErrLimit)
	}
	r.Left -= work
}

// weight is what a product with all terms of p counts for. A fraction is dear, since it is reduced after each step.
func weight(p Polynomial) (sum int) {
	for m, c := range p {
		bits := c.Num().BitLen()
		if !c.IsInt() {
			bits += 4 * c.Denom().BitLen()
		}
		if bits > maxBits {
			panic(ErrLimit)
		}
		sum += 1 + bits/256 + len(m)/128
	}
	return sum
}

// addProduct adds p·q to a sum that is still being made, and owns its coefficients.
func (r *Ring) addProduct(sum, p, q Polynomial) {
	weightOfQ := weight(q)
	product := new(big.Rat)
	for m, a := range p {
		r.Spend(weight(Polynomial{m: a}) * weightOfQ)
		for n, b := range q {
			sum.accumulate(m.Times(n), multiply(product, a, b))
		}
		if len(sum) > maxTerms {
			panic(ErrLimit)
		}
	}
}

// multiply sets z to a·b. Integers, which most coefficients are, are spared the reduction to lowest terms.
func multiply(z, a, b *big.Rat) *big.Rat {
	if a.IsInt() && b.IsInt() && z.IsInt() {
		z.Num().Mul(a.Num(), b.Num())
		return z
	}
	return z.Mul(a, b)
}

// accumulate may leave a coefficient 0.
func (p Polynomial) accumulate(m Monomial, c *big.Rat) {
	switch old := p[m]; {
	case old == nil:
		p[m] = new(big.Rat).Set(c)
	case old.IsInt() && c.IsInt():
		old.Num().Add(old.Num(), c.Num())
	default:
		old.Add(old, c)
		if old.Denom().BitLen() > maxBits {
			panic(ErrLimit)
		}
	}
}

// MulAdd returns p·q + s.
func (r *Ring) MulAdd(p, q, s Polynomial) Polynomial {
	if len(p) > len(q) {
		p, q = q, p
	}
	sum := make(Polynomial, len(q)+len(s))
	r.addProduct(sum, p, q)
	r.addProduct(sum, Int(1), s)
	maps.DeleteFunc(sum, func(_ Monomial, c *big.Rat) bool { return c.Sign() == 0 })
	return sum
}

// Mul returns p·q.
func (r *Ring) Mul(p, q Polynomial) Polynomial { return r.MulAdd(p, q, nil) }

// Add returns p + q.
func (r *Ring) Add(p, q Polynomial) Polynomial { return r.MulAdd(Int(1), q, p) }

// Sub returns p − q.
func (r *Ring) Sub(p, q Polynomial) Polynomial { return r.MulAdd(Int(-1), q, p) }

// Neg returns −p.
func (r *Ring) Neg(p Polynomial) Polynomial { return r.Mul(Int(-1), p) }

// Pow returns p^n, for n from 0 to [MaxExponent].
func (r *Ring) Pow(p Polynomial, n int) Polynomial {
	power := Int(1)
	for range exponentByte(n) {
		power = r.Mul(power, p)
	}
	return power
}

// Collect returns the polynomials without variable v by which its powers are multiplied in p, from v^0 to the highest.
func (r *Ring) Collect(p Polynomial, v int) []Polynomial {
	r.Spend(weight(p))
	byPower := []Polynomial{{}}
	for m, c := range p {
		for len(byPower) <= m.Exponent(v) {
			byPower = append(byPower, Polynomial{})
		}
		byPower[m.Exponent(v)][m.With(v, 0)] = c
	}
	return byPower
}

// Substitute returns p with a value in the place of variable v, by Horner's rule.
func (r *Ring) Substitute(p Polynomial, v int, value Polynomial) Polynomial {
	byPower := r.Collect(p, v)
	highest := len(byPower) - 1
	result := byPower[highest]
	for _, coefficient := range slices.Backward(byPower[:highest]) {
		result = r.MulAdd(result, value, coefficient)
	}
	return result
}
