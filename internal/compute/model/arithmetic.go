package model

// addProducts adds the terms of one coefficient of a·b to the current sum, and returns how many there are.
func (c *compiler) addProducts(a, b *model, factors [][2]int) int {
	before := len(c.instructions)
	for _, f := range factors {
		c.add(a.coefficients[f[0]], b.coefficients[f[1]])
	}
	return len(c.instructions) - before
}

// truncation bounds the terms of a·b above an order.
func (c *compiler) truncation(a, b *model, order int) value {
	if order == c.order && (a.isScalar() || b.isScalar()) {
		return zero
	}
	c.measure(a)
	c.measure(b)
	for i, x := range a.norms {
		for _, y := range b.norms[max(order+1-i, 0):] {
			c.add(x, y)
		}
	}
	return c.store(c.one)
}

// sum returns a·b + c·d + … up to an order. With P and Q the polynomials, each
// product is within r_a·|b| + r_b·|P| of P·Q.
func (c *compiler) sum(order int, operands ...*model) *model {
	m, terms := c.newModel(), 0
	type pair struct {
		a, b                  *model
		scalar                bool
		magnitude, truncation value
	}
	pairs := make([]pair, len(operands)/2)
	for i := range pairs {
		a, b := operands[2*i], operands[2*i+1]
		if a.isScalar() {
			a, b = b, a
		}
		pairs[i] = pair{a: a, b: b, scalar: b.isScalar(), truncation: c.truncation(a, b, order)}
		if a.radius != zero {
			pairs[i].magnitude = c.magnitude(b)
		}
		if pairs[i].truncation != zero {
			c.sharesOf(a)
			c.sharesOf(b)
		}
	}
	for k, factors := range c.factors[:c.start[order+1]] {
		count := 0
		for _, p := range pairs {
			if p.scalar {
				count += c.addProducts(p.a, p.b, factors[:1])
			} else {
				count += c.addProducts(p.a, p.b, factors)
			}
		}
		m.coefficients[k], terms = c.store(c.one), max(terms, count)
	}
	for _, p := range pairs {
		c.add(p.a.size, p.b.size)
	}
	m.size = c.bound()
	for _, p := range pairs {
		c.addAbs(p.truncation)
		c.add(p.a.radius, p.magnitude)
		c.add(p.b.radius, p.a.size)
	}
	c.add(m.size, c.number(roundoff(terms)))
	m.radius = c.bound()
	for v := range m.blame {
		for _, p := range pairs {
			c.add(p.a.blame[v], p.b.size)
			c.add(p.b.blame[v], p.a.size)
			if p.truncation != zero {
				c.add(p.truncation, p.a.shares[v])
				c.add(p.truncation, p.b.shares[v])
			}
		}
		m.blame[v] = c.store(c.one)
	}
	return m
}

// residual bounds |a − Q·b|, for a polynomial Q whose product with that of b is
// that of a up to the order and to rounding. It gives Q the blame for that, times a factor.
func (c *compiler) residual(a, q, b *model, terms int, factor value) value {
	c.measure(q)
	truncation := c.truncation(q, b, c.order)
	c.addAbs(a.size)
	c.add(q.size, b.size)
	gross := c.bound()
	c.sharesOf(q)
	c.sharesOf(b)
	for v := range q.blame {
		c.addAbs(a.blame[v])
		c.add(b.blame[v], q.size)
		c.add(truncation, q.shares[v])
		c.add(truncation, b.shares[v])
		q.blame[v] = c.store(factor)
	}
	c.addAbs(truncation, a.radius)
	c.add(b.radius, q.size)
	c.add(gross, c.number(roundoff(terms)))
	return c.bound()
}

// twiceClearance returns twice a lower bound of |m|, or 0 if m may vanish.
func (c *compiler) twiceClearance(m *model) value {
	deviation := c.deviation(m)
	c.addAbs(m.coefficients[0])
	c.add(deviation, c.minusOne)
	return c.twicePositivePart(c.store(c.one))
}

func (c *compiler) twicePositivePart(x value) value {
	c.add(x, c.one)
	c.addAbs(x)
	return c.store(c.one)
}

// over returns the bound 2·x/twice, which is infinite for a divisor of 0.
func (c *compiler) over(x, twice value) value {
	c.add(x, c.number(2))
	c.addAbs(c.divide(twice))
	return c.bound()
}

// quotient divides the polynomials as power series. Then |a/b − Q| = |a − Q·b|/|b|.
func (c *compiler) quotient(a, b *model) *model {
	c.addAbs(c.one)
	inverse := c.divide(b.coefficients[0])
	c.add(inverse, c.one)
	negated := c.store(c.minusOne)
	q, terms := c.newModel(), 0
	for k, factors := range c.factors {
		c.add(a.coefficients[k], c.minusOne)
		terms = max(terms, c.addProducts(q, b, factors[1:]))
		q.coefficients[k] = c.store(negated)
	}
	c.addAbs(inverse)
	q.radius = c.over(c.residual(a, q, b, terms, c.store(c.one)), c.twiceClearance(b))
	return q
}
