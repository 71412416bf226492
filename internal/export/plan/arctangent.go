package plan

import (
	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// maxAngleSize stops Euclid's algorithm on angles that have no small common measure, whose tangents grow at each step.
const maxAngleSize = 20_000

// sixteenthTurn is just above tan(π/8). Taking off multiples of π/4 brings any angle below that in size.
const sixteenthTurn = 0.4143

// reduceArctangents takes a step of Euclid's algorithm on the constant arctangents of p. Angles that are
// multiples of one another end as multiples of one arctangent, since equal ones are merged after each step.
func (d *derivation) reduceArctangents(p term.Polynomial) bool {
	tangent := func(t *term.Term) float64 { return term.Constant(t.A).Middle() }
	var greatest, second *term.Term
	for _, m := range p {
		for _, f := range m.Factors {
			switch t := f.Atom; {
			case t.Op != term.Atan || !t.IsClosed() || t == greatest || t == second:
			case tangent(t) < 0:
				opposite := d.Neg(t.A)
				d.law(data.Make("AtanOdd", opposite), t, d.Neg(opposite), d.Neg(d.Unary(term.Atan, opposite)))
				return true
			case tangent(t) > sixteenthTurn:
				d.subtractAngle(t, d.Unary(term.Atan, d.One))
				return true
			case greatest == nil || tangent(t) > tangent(greatest):
				greatest, second = t, greatest
			case second == nil || tangent(t) > tangent(second):
				second = t
			}
		}
	}
	if second == nil || greatest.Size > maxAngleSize {
		return false
	}
	d.subtractAngle(greatest, second)
	return true
}

// subtractAngle writes one arctangent as another plus the rest. Neither may be negative.
func (d *derivation) subtractAngle(angle, part *term.Term) {
	a, b := angle.A, part.A
	rest := d.Unary(term.Atan, d.Div(d.Sub(a, b), d.Add(d.One, d.Mul(a, b))))
	condition := both(d.aside(term.Nonnegative, a), d.aside(term.Nonnegative, b))
	d.rewrite(data.Make("AtanAdd", a, b), angle, d.Add(part, rest), condition)
}
