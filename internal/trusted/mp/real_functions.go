package mp

import "math/big"

// isAngle reports whether x is a rational multiple of π.
func (x *Real) isAngle() bool { return x.op == OpLinear && x.rational.Sign() == 0 }

// Cos returns the cosine of a.
func (c *Calculator) Cos(a *Real) *Real {
	if !a.isAngle() {
		return c.apply(OpCos, a, nil)
	}
	// Bring the angle into [0, π], where equal cosines have equal angles.
	den := a.turns.Denom()
	period := new(big.Int).Lsh(den, 1)
	num := new(big.Int).Mod(a.turns.Num(), period)
	if num.Cmp(den) > 0 {
		num.Sub(period, num)
	}
	turns := new(big.Rat).SetFrac(num, den)
	if halves, ok := rationalCosines[turns.RatString()]; ok {
		return c.Rat(big.NewRat(halves, 2))
	}
	return c.intern(Real{op: OpCosPi, rational: a.rational, turns: turns})
}

// rationalCosines maps t to 2·cos(tπ) where that is rational.
var rationalCosines = map[string]int64{"0": 2, "1/3": 1, "1/2": 0, "2/3": -1, "1": -2}

// Sin returns the sine of a.
func (c *Calculator) Sin(a *Real) *Real {
	if a.isAngle() {
		return c.Cos(c.Sub(c.Pi(1, 2), a))
	}
	return c.apply(OpSin, a, nil)
}

// Tan returns the tangent of a, which is no pole.
func (c *Calculator) Tan(a *Real) *Real { return c.Div(c.Sin(a), c.Cos(a)) }

// knownSines lists the rational sines of rational multiples of π: sin(sixths·π/6) = halves/2.
var knownSines = []struct{ sixths, halves int64 }{{-3, -2}, {-1, -1}, {0, 0}, {1, 1}, {3, 2}}

// Asin returns the arcsine of a in [−1, 1].
func (c *Calculator) Asin(a *Real) *Real {
	for _, known := range knownSines {
		if r := a.Rat(); r != nil && r.Cmp(big.NewRat(known.halves, 2)) == 0 {
			return c.Pi(known.sixths, 6)
		}
	}
	return c.apply(OpAsin, a, nil)
}

// Atan returns the arctangent of a.
func (c *Calculator) Atan(a *Real) *Real {
	if a.is(-1) || a.is(0) || a.is(1) {
		return c.Mul(a, c.Pi(1, 4))
	}
	return c.apply(OpAtan, a, nil)
}

// Exp returns e^a.
func (c *Calculator) Exp(a *Real) *Real {
	switch {
	case a.is(0):
		return c.Int(1)
	case a.op == OpLog:
		return a.a
	}
	return c.apply(OpExp, a, nil)
}

// Log returns the natural logarithm of a > 0.
func (c *Calculator) Log(a *Real) *Real {
	switch {
	case a.is(1):
		return c.Int(0)
	case a.op == OpExp:
		return a.a
	}
	return c.apply(OpLog, a, nil)
}
