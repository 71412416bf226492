package model

// addProducts adds the terms of one coefficient of a·b to the current sum, and returns how many there are.
func (c *compiler) addProducts(a, b *model, factors []factorPair) int {
	before := len(c.instructions)
	for _, f := range factors {
		c.add(a.coefficients[f.first], b.coefficients[f.second])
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

// product is one term a·b of a sum. If only one factor is a scalar, it is b.
type product struct {
	a, b       *model
	scalar     bool  // b is one
	magnitude  value // of b, if a has a radius
	truncation value
}

// newProduct computes what a sum needs to know of a·b, since that cannot be done once the sum has begun.
func (c *compiler) newProduct(a, b *model, order int) product {
	if a.isScalar() {
		a, b = b, a
	}
	p := product{a: a, b: b, scalar: b.isScalar(), truncation: c.truncation(a, b, order)}
	if a.radius != zero {
		p.magnitude = c.magnitude(b)
	}
	if p.truncation != zero {
		c.sharesOf(a)
		c.sharesOf(b)
	}
	return p
}

// sum returns a·b + c·d + … up to an order.
func (c *compiler) sum(order int, operands ...*model) *model {
	products := make([]product, len(operands)/2)
	for i := range products {
		products[i] = c.newProduct(operands[2*i], operands[2*i+1], order)
	}
	m := c.newModel()
	terms := c.sumCoefficients(m, products, order)
	for _, p := range products {
		c.add(p.a.size, p.b.size)
	}
	m.size = c.bound()
	m.radius = c.sumRadius(products, m.size, terms)
	for v := range m.blame {
		m.blame[v] = c.sumBlame(products, v)
	}
	return m
}

// sumCoefficients sets those of m up to an order, and returns the most terms that one of them has.
func (c *compiler) sumCoefficients(m *model, products []product, order int) (terms int) {
	for k, factors := range c.factors[:c.start[order+1]] {
		count := 0
		for _, p := range products {
			if p.scalar {
				count += c.addProducts(p.a, p.b, factors[:1])
			} else {
				count += c.addProducts(p.a, p.b, factors)
			}
		}
		m.coefficients[k] = c.store(c.one)
		terms = max(terms, count)
	}
	return terms
}

// sumRadius bounds the error of a sum. With P and Q the polynomials, each product
// is within r_a·|b| + r_b·|P| of P·Q. Truncation and rounding come on top.
func (c *compiler) sumRadius(products []product, size value, terms int) value {
	for _, p := range products {
		c.addAbs(p.truncation)
		c.add(p.a.radius, p.magnitude)
		c.add(p.b.radius, p.a.size)
	}
	c.add(size, c.number(roundoff(terms)))
	return c.bound()
}

// sumBlame gives a variable the blame that it has in the factors, and its share of each truncation.
func (c *compiler) sumBlame(products []product, v int) value {
	for _, p := range products {
		c.add(p.a.blame[v], p.b.size)
		c.add(p.b.blame[v], p.a.size)
		if p.truncation != zero {
			c.add(p.truncation, p.a.shares[v])
			c.add(p.truncation, p.b.shares[v])
		}
	}
	return c.store(c.one)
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

// twicePositivePart is x + |x|, which takes a maximum with sums alone.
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
	q := c.newModel()
	terms := 0
	// Coefficient k of Q·b is Q_k·b_0 plus products of earlier ones. Solve that for Q_k.
	for k, factors := range c.factors {
		c.add(a.coefficients[k], c.minusOne)
		terms = max(terms, c.addProducts(q, b, factors[1:]))
		q.coefficients[k] = c.store(negated)
	}
	c.addAbs(inverse)
	inverseSize := c.store(c.one)
	residual := c.residual(a, q, b, terms, inverseSize)
	q.radius = c.over(residual, c.twiceClearance(b))
	return q
}
