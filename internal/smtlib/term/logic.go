package term

import (
	"math/big"
	"slices"
)

// Truth returns [True] or [False].
func Truth(value bool) *Term {
	if value {
		return True
	}
	return False
}

// Compare returns the formula that a lies to b in one of these ways.
func (s *Store) Compare(a *Term, signs Signs, b *Term) *Term { return s.Sign(s.Sub(a, b), signs) }

// Between returns the formula lo ≤ x ≤ hi.
func (s *Store) Between(lo, x, hi *Term) *Term {
	return s.And(s.Compare(x, AtLeast, lo), s.Compare(x, AtMost, hi))
}

// Sign returns the formula that t has one of these signs. Its subject has no constant
// term and a first coefficient of 1, so that bounds on the same thing are seen to be so.
func (s *Store) Sign(t *Term, signs Signs) *Term {
	bound := zero
	switch t.Kind {
	case Number:
		return Truth(signs.Has(SignOf(t.Constant.Sign())))
	case Sum:
		scale := raised(t.Coefficients[0], -1)
		if scale.Sign() < 0 {
			signs = signs.mirrored()
		}
		bound = new(big.Rat).Neg(times(scale, t.Constant))
		var coefficients []*big.Rat
		for _, coefficient := range t.Coefficients {
			coefficients = append(coefficients, times(scale, coefficient))
		}
		t = s.sum(zero, coefficients, t.Args)
	}
	return s.Bound(t, signs, bound)
}

// Bound is [Store.Compare] for what is already the subject of a comparison, and a number.
func (s *Store) Bound(subject *Term, signs Signs, bound *big.Rat) *Term {
	if bound.Sign() == 0 && (signs == Equal || signs == Unequal) {
		if product := s.factored(subject); product.Kind == Product {
			return s.If(s.someFactorVanishes(product), Truth(signs == Equal), Truth(signs == Unequal))
		}
	}
	return s.intern(Term{Kind: Comparison, Args: []*Term{subject}, Signs: signs, Constant: bound})
}

// factored takes out of a sum a variable that is a factor of each summand. It returns any other term as it is.
func (s *Store) factored(t *Term) *Term {
	if t.Kind != Sum || t.Constant.Sign() != 0 {
		return t
	}
	for _, x := range t.Args[0].variableFactors() {
		lacksX := func(summand *Term) bool { return !slices.Contains(summand.variableFactors(), x) }
		if slices.ContainsFunc(t.Args, lacksX) {
			continue
		}
		var rest []*Term
		for _, summand := range t.Args {
			rest = append(rest, s.Quotient(summand, x)) // which only lowers an exponent
		}
		return s.Mul(x, s.sum(zero, t.Coefficients, rest))
	}
	return t
}

func (t *Term) variableFactors() (variables []*Term) {
	if t.Kind == Variable {
		return []*Term{t}
	}
	for i, exponent := range t.Exponents {
		if exponent > 0 && t.Args[i].Kind == Variable && len(t.Args) <= maxMerged {
			variables = append(variables, t.Args[i])
		}
	}
	return variables
}

func (s *Store) someFactorVanishes(product *Term) *Term {
	var ways []*Term
	for i, factor := range product.Args {
		if product.Exponents[i] > 0 {
			ways = append(ways, s.Sign(factor, Equal))
		}
	}
	return s.Or(ways...)
}

// Not returns the negation of a formula.
func (s *Store) Not(t *Term) *Term {
	if t == True || t == False {
		return Truth(t == False)
	}
	if t.negation == nil {
		t.negation = s.negate(t)
	}
	return t.negation
}

func (s *Store) negate(t *Term) *Term {
	if t.Kind == Comparison {
		return s.Bound(t.Args[0], t.Signs.Others(), t.Constant)
	}
	var negations []*Term
	for _, arg := range t.Args {
		negations = append(negations, s.Not(arg))
	}
	if t.Kind == And {
		return s.Or(negations...)
	}
	return s.And(negations...)
}

// And returns the formula that all of these hold.
func (s *Store) And(formulas ...*Term) *Term { return s.connect(True, False, formulas) }

// Or returns the formula that one of these holds.
func (s *Store) Or(formulas ...*Term) *Term { return s.connect(False, True, formulas) }

// connect joins formulas by the connective whose value is neutral for none, and decisive if one of them is.
func (s *Store) connect(neutral, decisive *Term, formulas []*Term) *Term {
	var args []*Term
	for _, f := range formulas {
		switch {
		case f == decisive:
			return decisive
		case f.Kind == neutral.Kind && len(f.Args) <= maxMerged:
			args = append(args, f.Args...)
		default:
			args = append(args, f)
		}
	}
	slices.SortFunc(args, byID)
	args = slices.Compact(args)
	switch len(args) {
	case 0:
		return neutral
	case 1:
		return args[0]
	}
	return s.intern(Term{Kind: neutral.Kind, Args: args})
}

// If returns a where the condition is true and b where it is false. They are both numbers or both formulas.
func (s *Store) If(condition, a, b *Term) *Term {
	switch {
	case condition == True || a == b:
		return a
	case condition == False:
		return b
	case a.IsFormula():
		return s.Or(s.And(condition, a), s.And(s.Not(condition), b))
	}
	return s.intern(Term{Kind: Choice, Args: []*Term{condition, a, b}})
}

// Same returns the formula that two numbers are equal, or that two formulas agree.
func (s *Store) Same(a, b *Term) *Term {
	if a.IsFormula() {
		return s.If(a, b, s.Not(b))
	}
	return s.Compare(a, Equal, b)
}
