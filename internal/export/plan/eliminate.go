package plan

import (
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// outermost returns the largest atom of a factor that is wanted. Constants go last,
// since only the coefficients of the variables then remain.
func outermost(p term.Polynomial, wanted func(term.Factor) bool) (atom *term.Term) {
	rank := func(t *term.Term) float64 {
		if t.IsClosed() {
			return -1 / t.Size
		}
		return t.Size
	}
	for _, m := range p {
		for _, f := range m.Factors {
			if wanted(f) && (atom == nil || rank(f.Atom) > rank(atom)) {
				atom = f.Atom
			}
		}
	}
	return atom
}

func (d *derivation) eliminate(atom *term.Term, p term.Polynomial) {
	switch {
	case atom.IsClosed() && d.byCoefficients(p):
	case atom.Op == term.Inv:
		d.clearDenominator(atom, p.In(atom))
	default:
		d.solveForRoot(atom, p.In(atom))
	}
}

// byCoefficients shows that the constant in front of a product of variable atoms is 0.
func (d *derivation) byCoefficients(p term.Polynomial) bool {
	var products []*term.Term
	coefficients := map[*term.Term]term.Polynomial{}
	for _, m := range p {
		isClosed := func(f term.Factor) bool { return f.Atom.IsClosed() }
		product := d.Product(slices.DeleteFunc(slices.Clone(m.Factors), isClosed))
		m.Factors = slices.DeleteFunc(slices.Clone(m.Factors), func(f term.Factor) bool { return !isClosed(f) })
		if coefficients[product] == nil {
			products = append(products, product)
		}
		coefficients[product] = append(coefficients[product], m)
	}
	if slices.Equal(products, []*term.Term{d.One}) {
		return false
	}
	sum, first := d.Zero, d.Sum(coefficients[products[0]])
	for _, product := range products {
		sum = d.Add(sum, d.Mul(d.Sum(coefficients[product]), product))
	}
	if !d.seemsZero(first) {
		return false
	}
	d.ring(sum)
	d.vanish(first)
	return true
}

// clearDenominator multiplies by the power of a divisor that cancels each of its inverses.
func (d *derivation) clearDenominator(inverse *term.Term, coefficients []term.Polynomial) {
	divisor, degree := inverse.A, len(coefficients)-1
	size, side := divisor, left
	if d.typical.Enclose(divisor).Hi < 0 {
		size, side = d.Neg(divisor), right
	}
	positive := d.aside(term.Positive, size)
	unit := d.Binary(term.Mul, divisor, inverse)
	sum := d.Zero
	for k, c := range coefficients {
		sum = d.Add(sum, d.Mul(d.Mul(d.Sum(c), d.IntegerPower(divisor, degree-k)), d.IntegerPower(unit, k)))
	}
	for range degree {
		d.steps = append(d.steps, func(next Tree) Tree { return apply(data.Make("Scale", size), both(positive, next)) })
	}
	if size != divisor && degree%2 == 1 {
		sum = d.Neg(sum)
	}
	d.ring(sum)
	d.rewrite(data.Make("Cancel", divisor), unit, d.One, side(positive))
}

// lowerDegree replaces the squares of a root or a sine.
func (d *derivation) lowerDegree(atom *term.Term, coefficients []term.Polynomial) {
	square, sum := d.Power(atom, 2), d.Zero
	for k, c := range coefficients {
		sum = d.Add(sum, d.Mul(d.Mul(d.Sum(c), d.IntegerPower(atom, k%2)), d.IntegerPower(square, k/2)))
	}
	d.ring(sum)
	if atom.Op == term.Sqrt {
		d.rewrite(data.Make("SqrtSquared", atom.A), square, atom.A, d.aside(term.Nonnegative, atom.A))
	} else {
		d.rewrite(data.Make("SinSquared", atom.A), square, d.Sub(d.One, d.Power(d.Unary(term.Cos, atom.A), 2)), obvious)
	}
}

// solveForRoot handles a + b·√u = 0: either b is 0, or the root is −a/b.
func (d *derivation) solveForRoot(atom *term.Term, coefficients []term.Polynomial) {
	a, b := d.Sum(coefficients[0]), d.Sum(coefficients[1])
	d.ring(d.Add(a, d.Mul(b, atom)))
	if d.seemsZero(b) {
		d.vanish(b)
	} else {
		d.rootIs(atom, d.Div(d.Neg(a), b))
	}
}

func (d *derivation) rootIs(atom, root *term.Term) {
	condition := d.aside(term.Nonnegative, root)
	if condition != nil {
		condition = both(condition, d.zero(d.Sub(d.Mul(root, root), atom.A)))
	}
	d.rewrite(data.Make("SqrtIs", atom.A, root), atom, root, condition)
}
