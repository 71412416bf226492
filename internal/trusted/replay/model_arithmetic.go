package replay

// A product of polynomials is made in two passes. First each product of two terms is noted as pending
// for its monomial. Then each coefficient is collected as one sum of products, which the kernel computes.

// spread notes the products of a term of monomial i with the terms of b from one number up to
// another, as far as they are within the order.
func (m *modeller) spread(i int, term *vector, b *model, from, to int) {
	if term == nil {
		return
	}
	products := m.times[i]
	for k := from; k < min(to, len(products)); k++ {
		if other := b.terms[k]; other != nil {
			m.pending[products[k]] = append(m.pending[products[k]], product{term, other})
		}
	}
}

// collect sets a term of a to the sum of its pending products, times a factor, and returns their number.
func (m *modeller) collect(a *model, monomial int, factor *vector) int {
	products := m.pending[monomial]
	if len(products) > 0 {
		a.terms[monomial] = m.vectors.take()
		dot(a.terms[monomial], products, factor)
		m.pending[monomial] = products[:0]
	}
	return len(products)
}

// truncation appends products whose sum bounds the terms of a·b above an order.
func (m *modeller) truncation(bound []product, a, b *model, order int) []product {
	for i := range m.order + 1 {
		for k := max(order+1-i, 0); k <= m.order; k++ {
			if a.norms[i] != &m.zeros && b.norms[k] != &m.zeros {
				bound = append(bound, product{a.norms[i], b.norms[k]})
			}
		}
	}
	return bound
}

// sum returns a·b + c·d + …, up to an order. If P and Q are the polynomials of a
// and b, then a·b − P·Q = (a − P)·Q + (b − Q)·P + (a − P)·(b − Q).
func (m *modeller) sum(order int, operands ...*model) *model {
	errors, gross := m.errors[:0], m.gross[:0]
	for i := 0; i < len(operands); i += 2 {
		a, b := operands[i], operands[i+1]
		for degree := range order + 1 {
			for k := m.first[degree]; k < m.upTo(degree); k++ {
				m.spread(k, a.terms[k], b, 0, m.upTo(order-degree))
			}
		}
		errors = m.truncation(errors, a, b, order)
		errors = append(errors, product{a.radius, b.size}, product{b.radius, a.size}, product{a.radius, b.radius})
		gross = append(gross, product{a.size, b.size})
	}
	result, longest := m.fresh(), 0
	for monomial := range m.count() {
		longest = max(longest, m.collect(result, monomial, &m.ones))
	}
	m.setRadius(result, errors, gross, longest)
	return m.measure(result)
}

// setRadius sets it to a sum of errors, and those of rounding sums of products that are no
// longer than given. The magnitudes of all those products sum to at most gross.
func (m *modeller) setRadius(a *model, errors, gross []product, longest int) {
	total := &m.total
	m.errors, m.gross = errors, gross // to use their storage again
	dot(a.radius, errors, &m.ones)
	dot(total, gross, &m.ones)
	for i := range m.sites {
		a.radius[i] = above(a.radius[i] + roundoff(longest)*total[i])
	}
}

// residual sets the radius of q to a bound for |a − Q·b|. Its polynomial Q is
// such that the polynomials of Q·b and of a agree up to the order, but for rounding.
func (m *modeller) residual(a, q, b *model, longest int) {
	errors := m.truncation(m.errors[:0], q, b, m.order)
	errors = append(errors, product{a.radius, &m.ones})
	if b != q { // for a root, b is the polynomial Q itself
		errors = append(errors, product{b.radius, q.size})
	}
	gross := append(m.gross[:0], product{a.size, &m.ones}, product{q.size, b.size})
	m.setRadius(q, errors, gross, longest)
}

// subtract notes a term of a, negated, in the sum for the same monomial.
func (m *modeller) subtract(a *model, monomial int) {
	if term := a.terms[monomial]; term != nil {
		m.pending[monomial] = append(m.pending[monomial], product{term, &m.minusOnes})
	}
}

// quotient solves Q·b = a for one coefficient after another: each is that of a, less the
// products of earlier ones with the terms of b, over b's constant. Then |a/b − Q| = |a − Q·b|/|b|.
func (m *modeller) quotient(a, b *model) *model {
	q, factor, longest := m.fresh(), m.vectors.take(), 0
	for i := range m.sites {
		factor[i] = -1 / m.centre(b)[i]
	}
	for k := range m.count() {
		m.subtract(a, k)
		longest = max(longest, m.collect(q, k, factor))
		m.spread(k, q.terms[k], b, 1, m.count())
	}
	m.residual(a, m.measure(q), b, longest)
	for i := range m.sites {
		q.radius[i] = above(q.radius[i] / m.clearance(b, i))
	}
	return q
}
