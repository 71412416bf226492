package asm

import "math"

// Empty returns the interval with no member.
func Empty() Pair { return Pair{math.NaN(), math.NaN()} }

// IsEmpty reports whether p has no member.
func (p Pair) IsEmpty() bool { return math.IsNaN(p.Hi) }

func applyEach(op Op, dst, a, b Batch) {
	for i := range dst.Hi {
		result := Apply(op, a.At(i), b.At(i))
		if op == MulAdd {
			result = Apply(Add, dst.At(i), result)
		}
		dst.Set(i, result)
	}
}

// Apply is the plain Go twin of the assembly, and the definition of each
// operation. MulAdd is the product here; a kernel adds it to the destination.
func Apply(op Op, a, b Pair) Pair {
	if a.IsEmpty() {
		return a
	}
	switch op {
	case Neg:
		return neg(a)
	case Abs:
		return abs(a)
	case Sqr:
		m := abs(a) // and −lo² = (−lo)·lo
		return Pair{mulUp(m.NegLo, -m.NegLo), mulUp(m.Hi, m.Hi)}
	case Sqrt:
		return sqrt(a)
	case NonZero:
		// A divisor that may be zero poisons all that is computed from it.
		if a.NegLo >= 0 && a.Hi >= 0 {
			return Empty()
		}
		return a
	case Step:
		return step(a)
	}
	if b.IsEmpty() {
		return b
	}
	switch op {
	case Add:
		return Pair{addUp(a.NegLo, b.NegLo), addUp(a.Hi, b.Hi)}
	case Sub:
		return Pair{addUp(a.NegLo, b.Hi), addUp(a.Hi, b.NegLo)}
	case Mul, MulAdd:
		return mul(a, b)
	case Div:
		return div(a, b)
	case Min:
		return Pair{max(a.NegLo, b.NegLo), min(a.Hi, b.Hi)}
	case Max:
		return Pair{min(a.NegLo, b.NegLo), max(a.Hi, b.Hi)}
	}
	panic("asm: unknown operation")
}

func neg(a Pair) Pair { return Pair{a.Hi, a.NegLo} }

func abs(a Pair) Pair { return Pair{min(a.NegLo, a.Hi, 0), max(a.NegLo, a.Hi)} }

// mul is the hull of a.hi·b and a.lo·b, and a.lo·b = (−a.lo)·(−b).
func mul(a, b Pair) Pair {
	p, q := scale(a.Hi, b), scale(a.NegLo, neg(b))
	return Pair{max(p.NegLo, q.NegLo), max(p.Hi, q.Hi)}
}

// scale is x·b = |x|·(±b), where a factor |x| ≥ 0 keeps each half in its place.
func scale(x float64, b Pair) Pair {
	if x < 0 {
		x, b = -x, neg(b)
	}
	return Pair{mulUp(x, b.NegLo), mulUp(x, b.Hi)}
}

// div first makes the divisor non-negative. Then a positive half is largest
// over the least divisor, and any other half over the greatest.
func div(a, b Pair) Pair {
	if b.Hi <= 0 {
		a, b = neg(a), neg(b)
	}
	if b.Hi <= 0 {
		return Empty()
	}
	if b.NegLo > 0 {
		// Divisors of both signs: the quotients are those of ±a by (0, b.hi].
		m := max(a.NegLo, a.Hi)
		a, b.NegLo = Pair{m, m}, 0
	}
	half := func(x float64) float64 {
		if x > 0 {
			return divUp(x, math.Abs(b.NegLo))
		}
		return divUp(x, b.Hi)
	}
	return Pair{half(a.NegLo), half(a.Hi)}
}

func sqrt(a Pair) Pair {
	if a.Hi < 0 {
		return Empty()
	}
	lo, loErr := sqrtAndError(max(-a.NegLo, 0))
	hi, hiErr := sqrtAndError(a.Hi)
	return Pair{stepUp(-lo, -loErr), stepUp(hi, hiErr)}
}

// step encloses the difference quotients of max(x, 0) on a.
func step(a Pair) Pair {
	switch {
	case a.NegLo <= 0 && a.Hi > 0:
		return Pair{-1, 1} // [1, 1]
	case a.Hi <= 0 && a.NegLo > 0:
		return Pair{0, 0}
	}
	return Pair{0, 1} // [0, 1]
}
