package mp

import (
	"math"
	"math/big"
	"sync"
)

// The first of Ziv's steps, in double-word arithmetic: it settles all but one
// argument in some ten thousand without a big integer. Every estimate is within
// 2^−72 of the truth, relatively. The truncation errors are given below; the
// hundred or so roundings of 2^−100 each, in sums that cancel by no more than a
// factor of 32, add less than 2^−85.

type constants struct {
	halfPiParts   [3]float64 // their sum is within 2^−158 of π/2
	ln2           wide
	exp, sin, cos []wide // coefficients of the series
	atan          []wide
}

func (k *constants) halfPi() wide { return wide{k.halfPiParts[0], k.halfPiParts[1]} }
func (k *constants) pi() wide     { return k.halfPi().scale(2) }

// leadingDoubles returns three doubles, each the nearest to what is left of f's value.
func leadingDoubles(f func(*context) ball) (parts [3]float64) {
	c := newContext(192)
	defer c.free()
	b := f(c)
	rest := scaledFloat(b.mid, b.exp)
	for i := range parts {
		parts[i], _ = rest.Float64()
		rest.Sub(rest, big.NewFloat(parts[i]))
	}
	return parts
}

// coefficients returns the first ones of a series, as context.series takes it.
func coefficients(count int, ratio func(k int) (num, den int)) []wide {
	cs := []wide{{1, 0}}
	for k := 1; k < count; k++ {
		num, den := ratio(k)
		cs = append(cs, cs[k-1].mul(wide{float64(num), 0}).div(wide{float64(den), 0}))
	}
	return cs
}

var quickConstants = sync.OnceValue(func() *constants {
	ln2 := leadingDoubles((*context).ln2)
	return &constants{
		halfPiParts: leadingDoubles(func(c *context) ball { return c.pi().times2(-1) }),
		ln2:         wide{ln2[0], ln2[1]},
		exp:         coefficients(18, expRatio),  // |r| < 0.35: r^18/18! < 2^−79
		sin:         coefficients(11, sinRatio),  // |r| < 0.79: r^22/23! < 2^−81
		cos:         coefficients(11, cosRatio),  // r^22/22! < 2^−77, and cos r > 0.7
		atan:        coefficients(15, atanRatio), // t² < 0.0295: t^30/31 < 2^−81
	}
})

// polynomial is Σ cs[k]·y^k, by Horner's rule.
func polynomial(cs []wide, y wide) wide {
	sum := cs[len(cs)-1]
	for k := len(cs) - 2; k >= 0; k-- {
		sum = sum.mul(y).add(cs[k])
	}
	return sum
}

// within reports whether the size of x is in a range. That of NaN is not.
func within(x, least, most float64) bool { return math.Abs(x) >= least && math.Abs(x) <= most }

// quickSinCos writes x as r + k·π/2, with |r| < 0.79.
func quickSinCos(x float64) (sin, cos wide) {
	if !within(x, 0x1p-44, 0x1p30) {
		return noEstimate(), noEstimate()
	}
	table := quickConstants()
	k := math.Round(x / table.halfPiParts[0])
	// The products are exact and every difference is below |r| + 2^−22, so r
	// is off by less than 2^−98·|r| + 2^−121: under 2^−76·|r| if it is used.
	r := wide{x, 0}
	for _, part := range table.halfPiParts {
		r = r.sub(exactProduct(k, part))
	}
	if math.Abs(r.hi) < 0x1p-44 {
		return noEstimate(), noEstimate()
	}
	y := r.mul(r).scale(-1)
	sin, cos = r.mul(polynomial(table.sin, y)), polynomial(table.cos, y)
	// sin(r + π/2) = cos r, and cos(r + π/2) = −sin r.
	for range modulo4(int64(k)) {
		sin, cos = cos, sin.scale(-1)
	}
	return sin, cos
}

// sixteenths holds atan(k/16), each computed when first needed.
var sixteenths [17]struct {
	once  sync.Once
	value wide
}

func atanOfSixteenths(k int) wide {
	entry := &sixteenths[k]
	entry.once.Do(func() {
		if k > 0 {
			parts := leadingDoubles(func(c *context) ball { return c.atan(c.whole(k).times2(-4)) })
			entry.value = wide{parts[0], parts[1]}
		}
	})
	return entry.value
}

func quickAtan(x wide) wide {
	one := wide{1, 0}
	switch {
	case !within(x.hi, 0x1p-60, 0x1p60):
		return noEstimate()
	case x.hi < 0:
		return quickAtan(x.scale(-1)).scale(-1)
	case x.hi > 1+0x1p-40:
		return quickConstants().halfPi().sub(quickAtan(one.div(x)))
	}
	// atan x = atan c + atan t with |t| ≤ 1/32, where t^16/17 < 2^−84.
	k := math.Round(16 * x.hi)
	c := wide{k / 16, 0}
	t := x.sub(c).div(one.add(x.mul(c)))
	atanOfT := t.mul(polynomial(quickConstants().atan[:8], t.mul(t).scale(-1)))
	return atanOfSixteenths(int(k)).add(atanOfT)
}

// otherLeg returns √(1 − x²); both factors are exact, so nothing cancels.
func otherLeg(x float64) wide { return exactSum(1, -x).mul(exactSum(1, x)).sqrt() }

func quickAsin(x float64) wide {
	if math.Abs(x) == 1 {
		return quickConstants().halfPi().scale(x)
	}
	return quickAtan(wide{x, 0}.div(otherLeg(x)))
}

func quickAcos(x float64) wide {
	switch x {
	case 0:
		return quickConstants().halfPi()
	case -1:
		return quickConstants().pi()
	}
	angle := quickAtan(otherLeg(x).div(wide{x, 0}))
	if x < 0 {
		return quickConstants().pi().add(angle)
	}
	return angle
}

// quickExp writes x as r + k·log 2, with |r| < 0.35.
func quickExp(x wide) wide {
	// Within these limits the low word of the result cannot underflow.
	if !within(x.hi, 0x1p-60, 600) {
		return noEstimate()
	}
	table := quickConstants()
	k := math.Round(x.hi / table.ln2.hi)
	// r is off by less than 600·2^−99, and so, relatively, is e^r.
	r := x.sub(table.ln2.mul(wide{k, 0}))
	return polynomial(table.exp, r).scale(math.Ldexp(1, int(k)))
}

// quickLog writes x as m·2^e with m between 1/√2 and √2. Then log m = 2·atanh t, with t = (m − 1)/(m + 1).
func quickLog(x wide) wide {
	table := quickConstants()
	m, e := math.Frexp(x.hi)
	if m < math.Sqrt2/2 {
		m, e = 2*m, e-1
	}
	low := wide{math.Ldexp(x.lo, -e), 0}
	t := exactSum(m, -1).add(low).div(exactSum(m, 1).add(low))
	atanh := t.mul(polynomial(table.atan, t.mul(t)))
	return table.ln2.mul(wide{float64(e), 0}).add(atanh.scale(2))
}
