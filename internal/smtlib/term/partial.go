package term

import "github.com/tricover/tricover/internal/trusted/expr"

// The functions here are total, as those of SMT-LIB are. Outside its domain, each has
// a value that depends on its arguments alone, and of which nothing else is known.

func (s *Store) unspecified(name string, args ...*Term) *Term {
	return s.intern(Term{Kind: Unspecified, Name: name, Args: args})
}

// byZero returns a/0.
func (s *Store) byZero(a *Term) *Term { return s.unspecified("quotient", a) }

// Divide returns a/b.
func (s *Store) Divide(a, b *Term) *Term {
	if b.Kind == Number && b.Constant.Sign() != 0 {
		return s.Quotient(a, b)
	}
	return s.If(s.Sign(b, Unequal), s.Quotient(a, b), s.byZero(a))
}

// Tangent returns sin(x)/cos(x), which is how cvc5 defines it at the poles too.
func (s *Store) Tangent(x *Term) *Term {
	return s.If(s.Sign(s.Call(expr.Cos, x), Unequal), s.Call(expr.Tan, x), s.byZero(s.Call(expr.Sin, x)))
}

// Elementary returns op(x) for a function whose domain is an interval.
func (s *Store) Elementary(op expr.Op, x *Term) *Term {
	return s.If(s.inDomain(op, x), s.Call(op, x), s.unspecified(op.String(), x))
}

func (s *Store) inDomain(op expr.Op, x *Term) *Term {
	lowest, highest := s.Int(-1), s.Int(1)
	switch op {
	case expr.Sqrt:
		return s.Sign(x, AtLeast)
	case expr.Log:
		return s.Sign(x, Above)
	case expr.Asin, expr.Acos:
		return s.Between(lowest, x, highest)
	case expr.Atanh:
		return s.And(s.Compare(x, Above, lowest), s.Compare(x, Below, highest))
	case expr.Acosh:
		return s.Compare(x, AtLeast, highest)
	}
	return True
}

// OfReciprocal returns op(1/x), where op is the arcsine or the arccosine.
func (s *Store) OfReciprocal(op expr.Op, x *Term) *Term {
	inDomain := s.Or(s.Compare(x, AtMost, s.Int(-1)), s.Compare(x, AtLeast, s.Int(1)))
	return s.If(inDomain, s.Call(op, s.IntegerPower(x, -1)), s.unspecified(op.String()+"_of_reciprocal", x))
}

// Angle returns atan2(y, x).
func (s *Store) Angle(y, x *Term) *Term {
	offOrigin := s.Or(s.Sign(y, Unequal), s.Sign(x, Unequal))
	return s.If(offOrigin, s.Call(expr.Atan2, y, x), s.unspecified("atan2", y, x))
}

// Power returns x^y. It is unspecified for x = 0 and y ≤ 0, and for x < 0 unless y is an integer.
func (s *Store) Power(x, y *Term) *Term {
	otherwise := s.unspecified("power", x, y)
	if y.Kind == Number && y.Constant.IsInt() {
		n := MaxExponent + 1 // which is refused
		if y.Constant.Num().BitLen() < 31 {
			n = int(y.Constant.Num().Int64())
		}
		return s.If(s.Or(Truth(n > 0), s.Sign(x, Unequal)), s.IntegerPower(x, n), otherwise)
	}
	if y.Kind != Number {
		// For an integer y, sin(πy) is 0 and cos(πy) is (−1)^y.
		angle := s.Mul(s.Call(expr.Pi), y)
		ofNegative := s.Mul(s.Call(expr.Cos, angle), s.Call(expr.RealPow, s.Neg(x), y))
		otherwise = s.If(s.And(s.Sign(x, Below), s.Sign(s.Call(expr.Sin, angle), Equal)), ofNegative, otherwise)
	}
	inDomain := s.If(s.Sign(y, Above), s.Sign(x, AtLeast), s.Sign(x, Above))
	return s.If(inDomain, s.Call(expr.RealPow, x, y), otherwise)
}
