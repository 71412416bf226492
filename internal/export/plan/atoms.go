package plan

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// partsOf returns the atoms of p and their subterms, the inner first.
func partsOf(p term.Polynomial) (parts []*term.Term) {
	seen := map[*term.Term]bool{}
	for _, m := range p {
		for _, f := range m.Factors {
			if seen[f.Atom] {
				continue
			}
			for _, t := range f.Atom.Subterms() {
				if !seen[t] {
					seen[t], parts = true, append(parts, t)
				}
			}
		}
	}
	return parts
}

// simplifyFunction rewrites t if it is a kink, has a simple value, or equals an earlier part.
func (d *derivation) simplifyFunction(t *term.Term, parts []*term.Term) bool {
	switch t.Op {
	case term.Abs, term.Step, term.Min, term.Max:
		d.takeBranch(t)
		return true
	case term.Sqrt, term.Atan, term.Exp, term.Ln:
		return d.specialValue(t) || d.merge(t, parts[:slices.Index(parts, t)])
	}
	return false
}

func (d *derivation) takeBranch(kink *term.Term) {
	first, second := d.Branches(kink)
	chosen, path := first, left
	condition := d.aside(first.Condition.Kind, first.Condition.Term)
	if condition == nil {
		chosen, path = second, func(next Tree) Tree { return right(left(next)) }
		condition = d.aside(second.Condition.Kind, second.Condition.Term)
	}
	d.f, d.failed = d.Replace(kink, chosen.Value, d.f), condition == nil
	rule := data.Make("Branch", kink)
	d.steps = append(d.steps, func(next Tree) Tree { return apply(rule, path(both(condition, next))) })
}

// setArgument gives a function an argument of the same value, and returns it with that.
func (d *derivation) setArgument(t, argument *term.Term) *term.Term {
	with := d.Unary(t.Op, argument)
	if with != t {
		d.rewrite(data.Make("Argument", t.Op.String(), t.A, argument), t, with, d.zero(d.Sub(t.A, argument)))
	}
	return with
}

// law rewrites t by a law without a condition, which speaks of the given argument.
func (d *derivation) law(law any, t, argument, value *term.Term) {
	d.rewrite(law, d.setArgument(t, argument), value, obvious)
}

func (d *derivation) halfTurns(q *big.Rat) *term.Term { return d.Mul(d.Rat(q), d.Pi) }

func (d *derivation) specialValue(t *term.Term) bool {
	atZero, atOne := d.seemsZero(t.A), d.seemsZero(d.Sub(t.A, d.One))
	switch {
	case t.Op == term.Sqrt && atZero:
		d.rootIs(t, d.Zero)
	case t.Op == term.Sqrt && atOne:
		d.rootIs(t, d.One)
	case t.Op == term.Atan && atZero:
		d.law("AtanZero", t, d.Zero, d.Zero)
	case t.Op == term.Atan && atOne:
		d.law("AtanOne", t, d.One, d.halfTurns(big.NewRat(1, 4)))
	case t.Op == term.Exp && atZero:
		d.law("ExpZero", t, d.Zero, d.One)
	case t.Op == term.Ln && atOne:
		d.law("LnOne", t, d.One, d.Zero)
	default:
		return false
	}
	return true
}

func (d *derivation) merge(t *term.Term, earlier []*term.Term) bool {
	seemsEqual := func(other *term.Term) bool { return other.Op == t.Op && d.seemsZero(d.Sub(t.A, other.A)) }
	i := slices.IndexFunc(earlier, seemsEqual)
	if i >= 0 {
		d.setArgument(t, earlier[i].A)
	}
	return i >= 0
}

// expandAngle takes one step toward sines and cosines of a single unit angle for each product of atoms.
func (d *derivation) expandAngle(t *term.Term, atoms []*term.Term) bool {
	if t.Op != term.Sin && t.Op != term.Cos {
		return false
	}
	p := d.Polynomial(t.A)
	switch {
	case len(p) == 0:
		return d.exactAngle(t, new(big.Rat))
	case len(p) > 1:
		d.addAngles(t, d.Sum(p[:1]), d.Sum(p[1:]))
		return true
	}
	product, q := d.Product(p[0].Factors), p[0].Coefficient
	times := func(q *big.Rat) *term.Term { return d.Mul(d.Rat(q), product) }
	switch {
	case q.Sign() < 0:
		d.reflectAngle(t, times(new(big.Rat).Neg(q)))
		return true
	case product == d.Pi:
		return d.exactAngle(t, q)
	}
	const maxMultiple = 24
	unit := d.unitAngle(p[0], atoms)
	if k := new(big.Rat).Quo(q, unit).Num(); k.IsInt64() && 1 < k.Int64() && k.Int64() <= maxMultiple {
		part := new(big.Rat).Mul(unit, big.NewRat(k.Int64()/2, 1))
		d.addAngles(t, times(part), times(new(big.Rat).Sub(q, part)))
		return true
	}
	return d.setArgument(t, times(q)) != t
}

// unitAngle returns the greatest common divisor of the coefficients that m's factors have in angles.
func (d *derivation) unitAngle(m term.Monomial, atoms []*term.Term) *big.Rat {
	unit := m.Coefficient
	for _, t := range atoms {
		if t.Op != term.Sin && t.Op != term.Cos {
			continue
		}
		for _, other := range d.Polynomial(t.A) {
			if slices.Equal(other.Factors, m.Factors) {
				ratio := new(big.Rat).Quo(other.Coefficient, unit)
				unit = new(big.Rat).Quo(unit, new(big.Rat).SetInt(ratio.Denom()))
			}
		}
	}
	return unit
}

func (d *derivation) addAngles(t, a, b *term.Term) {
	sinA, cosA, sinB, cosB := d.Unary(term.Sin, a), d.Unary(term.Cos, a), d.Unary(term.Sin, b), d.Unary(term.Cos, b)
	if t.Op == term.Sin {
		d.law(data.Make("SinAdd", a, b), t, d.Add(a, b), d.Add(d.Mul(sinA, cosB), d.Mul(cosA, sinB)))
	} else {
		d.law(data.Make("CosAdd", a, b), t, d.Add(a, b), d.Sub(d.Mul(cosA, cosB), d.Mul(sinA, sinB)))
	}
}

func (d *derivation) reflectAngle(t, a *term.Term) {
	if t.Op == term.Sin {
		d.law(data.Make("SinOdd", a), t, d.Neg(a), d.Neg(d.Unary(term.Sin, a)))
	} else {
		d.law(data.Make("CosEven", a), t, d.Neg(a), d.Unary(term.Cos, a))
	}
}

// exactAngle works on a sine or cosine of qπ, for q ≥ 0. Halving reaches the denominators 2ⁿ and 3·2ⁿ.
func (d *derivation) exactAngle(t *term.Term, q *big.Rat) bool {
	angle, right := d.halfTurns(q), d.halfTurns(d.Half.Q)
	oddPart := new(big.Int).Rsh(q.Denom(), q.Denom().TrailingZeroBits())
	switch {
	case t.Op == term.Sin:
		d.law(data.Make("SinIsCos", angle), t, angle, d.Unary(term.Cos, d.Sub(right, angle)))
	case angle == d.Zero:
		d.law("CosZero", t, angle, d.One)
	case angle == right:
		d.law("CosRight", t, angle, d.Zero)
	case q.Cmp(big.NewRat(1, 3)) == 0:
		d.law("CosThird", t, angle, d.Half)
	case q.Cmp(d.Half.Q) > 0:
		d.addAngles(t, right, d.halfTurns(new(big.Rat).Sub(q, d.Half.Q)))
	case oddPart.Cmp(big.NewInt(3)) <= 0:
		cosine := d.setArgument(t, angle)
		root := d.Unary(term.Sqrt, d.Mul(d.Half, d.Add(d.One, d.Unary(term.Cos, d.Mul(d.Two, angle)))))
		d.rewrite(data.Make("CosHalf", angle), cosine, root, d.aside(term.Nonnegative, cosine))
	default:
		return d.setArgument(t, angle) != t
	}
	return true
}
