package exact

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// There are two laws: a sum of exponents gives the product of their powers, and
// a sum of angles the product of their directions. Digits propose a linear
// relation between a new exponent or angle and the earlier ones. It is then
// proved on the side that is already known, and used on the side that is new.

// term is a number, and the expression that stands for it.
type term struct {
	value *mp.Real
	node  *expr.Node
}

// exponent is a number with e to its power.
type exponent struct {
	term
	power *expr.Node
}

// direction is the cosine and sine of an angle.
type direction struct{ cos, sin *expr.Node }

// angle is a number with its direction. The first one is π, which needs none.
type angle struct {
	term
	direction
}

func (t term) self() term { return t }

const (
	// maxRelated bounds the earlier terms among which a relation is sought.
	maxRelated = 16
	// maxMultiple bounds the roots that are taken, and the powers of variables that are multiplied out.
	maxMultiple = 32
)

// relation proposes that multiple·value = Σ counts[i]·known[i]. The two sides
// surely differ by less than 1.
type relation struct {
	multiple int
	counts   []int
	sum      *expr.Node // the value, if the relation is true
}

func (r relation) share(i int) *big.Rat { return big.NewRat(int64(r.counts[i]), int64(r.multiple)) }

func propose[T interface{ self() term }](r *rewriting, known []T, value *mp.Real) (_ relation, found bool) {
	var values []*mp.Real
	for _, t := range known[:min(len(known), maxRelated)] {
		values = append(values, t.self().value)
	}
	integers := r.calc.Relation(append(values, value))
	if integers == nil {
		return relation{}, false
	}
	proposal := relation{multiple: integers[len(values)], sum: r.Int(0)}
	for i := range values {
		proposal.counts = append(proposal.counts, -integers[i])
		proposal.sum = r.Binary(expr.Add, proposal.sum, r.times(proposal.share(i), known[i].self().node))
	}
	return proposal, true
}

func (r *rewriting) equal(a, b *expr.Node) bool { return r.vanishes(r.Binary(expr.Sub, a, b)) }

// log returns an expression for value, the logarithm of power.
func (r *rewriting) log(value *mp.Real, power *expr.Node) *expr.Node {
	if proposal, found := propose(r, r.exponents, value); found {
		product := r.Int(1)
		for i, count := range proposal.counts {
			if count != 0 {
				product = r.Binary(expr.Mul, product, r.Pow(r.exponents[i].power, count))
			}
		}
		if r.equal(r.Pow(power, proposal.multiple), product) {
			return proposal.sum
		}
	}
	log := r.variable()
	r.exponents = append(r.exponents, exponent{term{value, log}, power})
	return log
}

// exp returns an expression for e to the power of t.
func (r *rewriting) exp(t term) *expr.Node {
	if proposal, found := propose(r, r.exponents, t.value); found && r.equal(t.node, proposal.sum) {
		product, small := r.Int(1), true
		for i, count := range proposal.counts {
			if power, share := r.exponents[i].power, proposal.share(i); count != 0 {
				num, den := int(share.Num().Int64()), int(share.Denom().Int64())
				product = r.Binary(expr.Mul, product, r.Pow(r.root(power, den), num))
				small = small && den <= maxMultiple && (power.Vars == 0 || max(num, -num) <= maxMultiple && isSmooth(den))
			}
		}
		if small {
			return product
		}
	}
	power := r.variable()
	r.exponents = append(r.exponents, exponent{t, power})
	return power
}

// isSmooth reports whether a root of this degree is made of square and cube roots.
func isSmooth(degree int) bool { return 32*27%degree == 0 }

// arc returns an expression for value, an angle that has this direction.
func (r *rewriting) arc(value *mp.Real, d direction) *expr.Node {
	if proposal, found := propose(r, r.angles, value); found {
		// If its sine is 0, the difference of the two sides is a multiple of π, and so 0.
		difference := r.repeated(d, -proposal.multiple)
		for i := 1; i < len(proposal.counts); i++ {
			difference = r.composed(difference, r.repeated(r.angles[i].direction, proposal.counts[i]))
		}
		if r.vanishes(difference.sin) {
			return proposal.sum
		}
	}
	arc := r.variable()
	r.angles = append(r.angles, angle{term{value, arc}, d})
	return arc
}

// turn returns the direction of an angle.
func (r *rewriting) turn(value *mp.Real) direction {
	d, known := r.turns[value]
	if known {
		return d
	}
	t := term{value, r.node(value)}
	if proposal, found := propose(r, r.angles, value); found && r.equal(t.node, proposal.sum) {
		d, known = r.combined(proposal)
	}
	if !known {
		d = direction{sin: r.variable()}
		if sign := r.calc.RoughSign(r.calc.Cos(value)); sign != 0 {
			d.cos = r.Binary(expr.Mul, r.Int(sign), r.otherLeg(d.sin))
		} else {
			d.cos = r.variable()
		}
		r.angles = append(r.angles, angle{t, d})
	}
	r.turns[value] = d
	return d
}

// combined returns the direction of a true relation's value, if that takes only
// small multiples of the angles and of their halves, quarters and so on.
func (r *rewriting) combined(proposal relation) (_ direction, ok bool) {
	total := r.halfTurns(proposal.share(0))
	for i := 1; i < len(proposal.counts); i++ {
		share, value, d := proposal.share(i), r.angles[i].value, r.angles[i].direction
		num, den := int(share.Num().Int64()), int(share.Denom().Int64())
		for ; den%2 == 0; den /= 2 {
			value = r.calc.Div(value, r.calc.Int(2))
			sign := r.calc.RoughSign(r.calc.Cos(value))
			if sign == 0 {
				return total, false
			}
			cos := r.Binary(expr.Mul, r.Int(sign), r.root(r.Binary(expr.Div, r.Binary(expr.Add, r.Int(1), d.cos), r.Int(2)), 2))
			d = direction{cos, r.Binary(expr.Div, d.sin, r.Binary(expr.Mul, r.Int(2), cos))}
		}
		if den != 1 || max(num, -num) > maxMultiple {
			return total, false
		}
		total = r.composed(total, r.repeated(d, num))
	}
	return total, true
}

// halfTurns returns the direction of count·π, as algebraic constants.
func (r *rewriting) halfTurns(count *big.Rat) direction {
	angle := r.Binary(expr.Mul, r.Rat(count), r.Pi())
	return direction{r.Unary(expr.Cos, angle), r.Unary(expr.Sin, angle)}
}

func (r *rewriting) composed(a, b direction) direction {
	return direction{
		r.Binary(expr.Sub, r.Binary(expr.Mul, a.cos, b.cos), r.Binary(expr.Mul, a.sin, b.sin)),
		r.Binary(expr.Add, r.Binary(expr.Mul, a.sin, b.cos), r.Binary(expr.Mul, a.cos, b.sin)),
	}
}

func (r *rewriting) repeated(d direction, count int) direction {
	switch {
	case count < 0:
		return r.repeated(direction{d.cos, r.Unary(expr.Neg, d.sin)}, -count)
	case count == 0:
		return direction{r.Int(1), r.Int(0)}
	case count == 1:
		return d
	case count%2 == 1:
		return r.composed(d, r.repeated(d, count-1))
	}
	return r.repeated(r.composed(d, d), count/2)
}
