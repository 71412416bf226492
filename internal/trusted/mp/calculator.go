package mp

import "math/big"

// realKey is equal for equal expressions.
type realKey struct {
	op     Op
	a, b   *Real
	degree int
	digits string // of the two fractions
}

// Calculator builds real numbers and decides their signs. Every operation
// needs its arguments to be in its domain; ask [Calculator.Sign] first.
// It is for one goroutine, and must be closed.
type Calculator struct {
	// IsZero, if set, is asked about a number that is not evidently algebraic and
	// whose first digits are all 0. It returns true only if it has a proof.
	IsZero func(*Calculator, *Real) bool

	reals map[realKey]*Real
	signs map[*Real]foundSign
	base  *approximation // at basePrecision
}

// NewCalculator returns a calculator that holds no number yet. Soon after done
// is closed, it finds no more signs and its bounds are the whole line. A nil
// channel never stops it.
func NewCalculator(done <-chan struct{}) *Calculator {
	return &Calculator{
		reals: map[realKey]*Real{},
		signs: map[*Real]foundSign{},
		base:  newApproximation(basePrecision, done),
	}
}

// Stopped reports whether the calculator has been told to give up.
func (c *Calculator) Stopped() bool { return c.base.stopped() }

// Close frees the calculator's memory.
func (c *Calculator) Close() { c.base.free() }

// intern merges equal expressions, so that a root is counted once.
func (c *Calculator) intern(x Real) *Real {
	key := realKey{op: x.op, a: x.a, b: x.b, degree: x.degree}
	if x.turns != nil {
		key.digits = string(appendFraction(appendFraction(nil, x.rational), x.turns))
	}
	if c.reals[key] == nil {
		c.reals[key] = &x
	}
	return c.reals[key]
}

func appendFraction(text []byte, r *big.Rat) []byte {
	const base = 16 // which is much quicker to write than 10
	text = append(r.Num().Append(text, base), '/')
	return append(r.Denom().Append(text, base), ' ')
}

// linear returns rational + turns·π.
func (c *Calculator) linear(rational, turns *big.Rat) *Real {
	return c.intern(Real{op: OpLinear, rational: rational, turns: turns})
}

func (c *Calculator) apply(op Op, a, b *Real) *Real { return c.intern(Real{op: op, a: a, b: b}) }

// Rat returns r, which must not change afterwards.
func (c *Calculator) Rat(r *big.Rat) *Real { return c.linear(r, new(big.Rat)) }

// Int returns n.
func (c *Calculator) Int(n int64) *Real { return c.Rat(big.NewRat(n, 1)) }

// Pi returns π·num/den.
func (c *Calculator) Pi(num, den int64) *Real { return c.linear(new(big.Rat), big.NewRat(num, den)) }

// Add returns a + b.
func (c *Calculator) Add(a, b *Real) *Real {
	switch {
	case a.is(0):
		return b
	case b.is(0):
		return a
	case a.foldable() && b.foldable():
		return c.linear(new(big.Rat).Add(a.rational, b.rational), new(big.Rat).Add(a.turns, b.turns))
	}
	return c.apply(OpAdd, a, b)
}

// Neg returns −a.
func (c *Calculator) Neg(a *Real) *Real { return c.Mul(c.Int(-1), a) }

// Sub returns a − b.
func (c *Calculator) Sub(a, b *Real) *Real {
	if a == b {
		return c.Int(0)
	}
	return c.Add(a, c.Neg(b))
}

// Mul returns a·b.
func (c *Calculator) Mul(a, b *Real) *Real {
	if b.Rat() != nil { // a rational factor goes first
		a, b = b, a
	}
	switch {
	case a.is(0) || b.is(1):
		return a
	case b.is(0) || a.is(1):
		return b
	case a.Rat() != nil && a.foldable() && b.foldable():
		return c.linear(new(big.Rat).Mul(a.rational, b.rational), new(big.Rat).Mul(a.rational, b.turns))
	case a == b && a.op == OpSqrt:
		return a.a
	}
	return c.apply(OpMul, a, b)
}

// Div returns a/b, for b ≠ 0.
func (c *Calculator) Div(a, b *Real) *Real {
	switch {
	case a.is(0):
		return a
	case a == b:
		return c.Int(1)
	case b.Rat() != nil:
		return c.Mul(a, c.Rat(new(big.Rat).Inv(b.rational)))
	case a.isAngle() && b.isAngle():
		return c.Rat(new(big.Rat).Quo(a.turns, b.turns))
	}
	return c.apply(OpDiv, a, b)
}

// Sqrt returns √a, for a ≥ 0.
func (c *Calculator) Sqrt(a *Real) *Real {
	if r := a.Rat(); r != nil {
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(r.Num()), new(big.Int).Sqrt(r.Denom()))
		if new(big.Rat).Mul(root, root).Cmp(r) == 0 {
			return c.Rat(root)
		}
	}
	return c.apply(OpSqrt, a, nil)
}
