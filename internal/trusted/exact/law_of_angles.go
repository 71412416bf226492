package exact

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// direction is the cosine and sine of an angle.
type direction struct{ cos, sin *expr.Node }

func (r *rewriting) addAngle(angle term, d direction) {
	r.angles = append(r.angles, angle)
	r.directions = append(r.directions, d)
}

// arc returns an expression for value, an angle that has this direction.
func (r *rewriting) arc(value *mp.Real, d direction) *expr.Node {
	if proposal, found := r.propose(r.angles, value); found && r.holdsForDirections(proposal, d) {
		return proposal.sum
	}
	arc := r.variable()
	r.addAngle(term{value, arc}, d)
	return arc
}

// holdsForDirections reports whether the difference of a relation's two sides has the sine 0. Then it is a multiple
// of π, and since it is below 1 in size, it is 0. The first angle is π, whose multiples only change that sine's sign.
func (r *rewriting) holdsForDirections(proposal relation, d direction) bool {
	difference := r.repeated(d, -proposal.multiple)
	for i := 1; i < len(proposal.counts); i++ {
		difference = r.composed(difference, r.repeated(r.directions[i], proposal.counts[i]))
	}
	return r.vanishes(difference.sin)
}

// turn returns the direction of an angle.
func (r *rewriting) turn(value *mp.Real) direction {
	d, known := r.turns[value]
	if !known {
		d = r.findDirection(term{value, r.node(value)})
		r.turns[value] = d
	}
	return d
}

func (r *rewriting) findDirection(angle term) direction {
	if proposal, found := r.propose(r.angles, angle.value); found && r.equal(angle.node, proposal.sum) {
		if d, ok := r.directionOfSum(proposal); ok {
			return d
		}
	}
	// The sine is a new variable. The cosine is ±√(1 − sin²), or another variable if its sign is in doubt.
	d := direction{sin: r.variable()}
	if sign := r.calc.RoughSign(r.calc.Cos(angle.value)); sign != 0 {
		d.cos = r.mul(r.Int(sign), r.otherLeg(d.sin))
	} else {
		d.cos = r.variable()
	}
	r.addAngle(angle, d)
	return d
}

// directionOfSum returns the direction of a true relation's value, if that takes only
// small multiples of the angles and of their halves, quarters and so on.
func (r *rewriting) directionOfSum(proposal relation) (_ direction, ok bool) {
	total := r.directionOfPiTimes(proposal.share(0))
	for i := 1; i < len(proposal.counts); i++ {
		angle, d := r.angles[i].value, r.directions[i]
		count, parts := lowestTerms(proposal.share(i))
		for ; parts%2 == 0; parts /= 2 {
			angle = r.calc.Div(angle, r.calc.Int(2))
			signOfCos := r.calc.RoughSign(r.calc.Cos(angle))
			if signOfCos == 0 {
				return direction{}, false
			}
			d = r.halved(d, signOfCos)
		}
		if parts != 1 || !isSmallMultiple(count) {
			return direction{}, false
		}
		total = r.composed(total, r.repeated(d, count))
	}
	return total, true
}

// directionOfPiTimes returns that of k·π, as algebraic constants.
func (r *rewriting) directionOfPiTimes(k *big.Rat) direction {
	angle := r.mul(r.Rat(k), r.Pi())
	return direction{r.Unary(expr.Cos, angle), r.Unary(expr.Sin, angle)}
}

// halved uses cos(θ/2) = ±√((1 + cos θ)/2), with the given sign, and sin θ = 2·sin(θ/2)·cos(θ/2).
func (r *rewriting) halved(d direction, signOfCos int) direction {
	cos := r.mul(r.Int(signOfCos), r.root(r.div(r.add(r.Int(1), d.cos), r.Int(2)), 2))
	sin := r.div(d.sin, r.mul(r.Int(2), cos))
	return direction{cos, sin}
}

// composed returns the direction of the sum of two angles.
func (r *rewriting) composed(a, b direction) direction {
	return direction{
		cos: r.sub(r.mul(a.cos, b.cos), r.mul(a.sin, b.sin)),
		sin: r.add(r.mul(a.sin, b.cos), r.mul(a.cos, b.sin)),
	}
}

// repeated returns the direction of a whole multiple of an angle.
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
