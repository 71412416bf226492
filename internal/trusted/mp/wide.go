package mp

import "math"

// wide is the unevaluated sum hi + lo, with |lo| at most half an ulp of hi.
// NaN stands for "no estimate".
//
// These are the usual double-word operations (Joldes, Muller and Popescu).
// Barring underflow, which the callers' ranges exclude, each has a relative
// error below 16·2^−106 < 2^−100. The float64 conversions forbid fusing.
type wide struct{ hi, lo float64 }

func noEstimate() wide { return wide{math.NaN(), math.NaN()} }

// exactSum returns a + b with its rounding error, by Knuth's method.
func exactSum(a, b float64) wide {
	sum := a + b
	bPart := sum - a
	return wide{sum, (a - (sum - bPart)) + (b - bPart)}
}

// renormalize is Dekker's exact sum, for |a| ≥ |b|.
func renormalize(a, b float64) wide {
	sum := a + b
	return wide{sum, b - (sum - a)}
}

// exactProduct returns a·b with its rounding error, which a fused operation finds exactly.
func exactProduct(a, b float64) wide {
	product := float64(a * b)
	return wide{product, math.FMA(a, b, -product)}
}

// scale multiplies by plus or minus a power of two, exactly.
func (a wide) scale(power float64) wide { return wide{float64(a.hi * power), float64(a.lo * power)} }

func (a wide) add(b wide) wide {
	high, low := exactSum(a.hi, b.hi), exactSum(a.lo, b.lo)
	v := renormalize(high.hi, high.lo+low.hi)
	return renormalize(v.hi, v.lo+low.lo)
}

func (a wide) sub(b wide) wide { return a.add(wide{-b.hi, -b.lo}) }

func (a wide) mul(b wide) wide {
	p := exactProduct(a.hi, b.hi)
	return renormalize(p.hi, p.lo+math.FMA(a.lo, b.hi, float64(a.hi*b.lo)))
}

// div corrects the quotient q of the leading words by (a − b·q)/b.
func (a wide) div(b wide) wide {
	q := a.hi / b.hi
	return renormalize(q, a.sub(b.mul(wide{q, 0})).hi/b.hi)
}

// sqrt corrects the root r of the leading word by Newton's (a − r²)/(2r).
func (a wide) sqrt() wide {
	root := math.Sqrt(a.hi)
	return renormalize(root, (math.FMA(-root, root, a.hi)+a.lo)/float64(2*root))
}

// estimateError exceeds the relative error of every estimate, sixteenfold.
const estimateError = 0x1p-68

// round returns the bounds of the estimated number, if lo is large enough to
// say on which side of hi it lies.
func (a wide) round() (Bounds, bool) {
	decisive := math.Abs(a.lo) > estimateError*math.Abs(a.hi) // false for NaN
	if !decisive {
		return Bounds{}, false
	}
	return around(a.hi, -sign(a.lo)), true
}
