package export

import "math/big"

// unfold returns a function of a, or of a and b, as Coq's Reals or Vocabulary.v defines it.
func (r *reifier) unfold(function string, a, b *value) *value {
	do := r.operate
	number := func(n int64) *value { return r.number(big.NewRat(n, 1)) }
	zero, one, two := number(0), number(1), number(2)
	bySign := func(positive func(*value) *value, negative func(*value) *value, atZero *value) *value {
		return do("if", do("<", zero, a), positive(a), do("if", do("<", a, zero), negative(do("-", a)), atZero))
	}
	switch function {
	case "tan":
		return do("/", do("sin", a), do("cos", a))
	case "sinh":
		return do("/", do("-", do("exp", a), do("exp", do("-", a))), two)
	case "cosh":
		return do("/", do("+", do("exp", a), do("exp", do("-", a))), two)
	case "tanh":
		return do("/", do("sinh", a), do("cosh", a))
	case "asinh":
		return do("log", do("+", a, do("sqrt", do("+", r.natural(a, 2), one))))
	case "acosh":
		return do("log", do("+", a, do("sqrt", do("-", r.natural(a, 2), one))))
	case "atanh":
		return do("/", do("log", do("/", do("+", one, a), do("-", one, a))), two)
	case "cbrt":
		root := func(x *value) *value { return do("exp", do("*", do("/", one, number(3)), do("log", x))) }
		return bySign(root, func(x *value) *value { return do("-", root(x)) }, zero)
	case "atanc_sqrt":
		if !r.unfoldsAtanc {
			return r.make(r.Atanc(a.term, 0), "Call1", "(Atanc 0)", a)
		}
		overRoot := func(name string) func(*value) *value {
			return func(x *value) *value { return do("/", do(name, do("sqrt", x)), do("sqrt", x)) }
		}
		return bySign(overRoot("atan"), overRoot("atanh"), one)
	case "atan2":
		y, x, pi := a, b, do("pi")
		upward, slope := do("<=", zero, y), do("atan", do("/", y, x))
		steep := do("-", do("if", upward, do("/", pi, two), do("/", do("-", pi), two)), do("atan", do("/", x, y)))
		backward := do("+", slope, do("if", upward, pi, do("-", pi)))
		return do("if", do("<", do("abs", y), x), slope, do("if", do("<", do("abs", y), do("-", x)), backward, steep))
	}
	panic(unsupported("the function " + function))
}
