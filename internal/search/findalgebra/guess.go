package findalgebra

import (
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

// The doubles here only guess. They use no function of package math whose last bit depends on the processor.

// definition is the equation lead·v^k + rest = 0 that gives a quotient or a root its value.
type definition struct {
	v, k, equation int
	lead, rest     algebra.Polynomial
}

// definitions returns those of the named variables, in order.
func (f *finder) definitions(p place) (found []definition) {
	for i, fact := range p.Facts {
		variables := variablesOf(fact.Polynomial)
		if fact.Sign != algebra.Zero || len(variables) == 0 {
			continue
		}
		v := slices.Max(variables)
		isNew := v >= len(f.goal.Variables) && (len(found) == 0 || found[len(found)-1].v < v)
		if byPower := f.Collect(fact.Polynomial, v); isNew && isPurePower(byPower) {
			found = append(found, definition{v, len(byPower) - 1, i, byPower[len(byPower)-1], byPower[0]})
		}
	}
	return found
}

// valueAt returns that of a polynomial, and the sum of the magnitudes of its terms.
func valueAt(q algebra.Polynomial, point []float64) (sum, size float64) {
	for _, m := range q.Monomials() {
		term := double(q[m])
		for v := range len(m) {
			term = float64(term * power(point[v], m.Exponent(v)))
		}
		sum, size = sum+term, size+math.Abs(term)
	}
	return sum, size
}

func power(x float64, n int) float64 {
	product := 1.0
	for range n {
		product = float64(product * x)
	}
	return product
}

// rootOf finds one by Newton's method, from above.
func rootOf(x float64, k int) float64 {
	const steps = 200
	if k == 1 {
		return x
	}
	y := max(x, 1)
	for range steps {
		y = (float64(float64(k-1)*y) + x/power(y, k-1)) / float64(k)
	}
	return y
}

// extend gives the named variables their values at a point of the claim.
func extend(p place, definitions []definition, coordinates []float64) []float64 {
	point := make([]float64, p.Variables)
	copy(point, coordinates)
	for _, d := range definitions {
		lead, _ := valueAt(d.lead, point)
		rest, _ := valueAt(d.rest, point)
		point[d.v] = rootOf(-rest/lead, d.k)
	}
	return point
}

// diagonalZero returns a point with equal, simple coordinates at which a fact's polynomial and all equations vanish.
func (f *finder) diagonalZero(p place, definitions []definition, main int) []float64 {
	const largest, noise = 4, 1e-12
	for denominator := 1; denominator <= largest; denominator++ {
		for numerator := 1; numerator <= largest; numerator++ {
			coordinates := slices.Repeat([]float64{float64(numerator) / float64(denominator)}, len(f.goal.Variables))
			point, vanishes := extend(p, definitions, coordinates), true
			for i, fact := range p.Facts {
				f.Spend(len(fact.Polynomial))
				value, size := valueAt(fact.Polynomial, point)
				vanishes = vanishes && (i != main && fact.Sign != algebra.Zero || math.Abs(value) <= noise*size)
			}
			if vanishes {
				return coordinates
			}
		}
	}
	return nil
}

// fraction returns the simplest one that a guess may stand for, and 0 if the guess is no number.
func fraction(x float64) *big.Rat {
	if math.IsNaN(x) || math.Abs(x) > 1e100 {
		return new(big.Rat)
	}
	doubt := float64(1e-8 * (1 + math.Abs(x)))
	return simplest.Fraction(new(big.Rat).SetFloat64(x-doubt), new(big.Rat).SetFloat64(x+doubt))
}

// shape describes a root y near a point: y^k is about scale·(over/under)^k, with equal values and slopes there.
type shape struct{ scale, over, under algebra.Polynomial }

// shapeOf keeps the degree of a root that is homogeneous, by powers of the mean of the variables.
func (f *finder) shapeOf(p place, definitions []definition, root definition, zero []float64) shape {
	const step, maxDegree = 1e-5, 12
	radicand := func(change func(v int, x float64) float64) float64 {
		moved := slices.Clone(zero)
		for v, x := range zero {
			moved[v] = change(v, x)
		}
		return power(extend(p, definitions, moved)[root.v], root.k)
	}
	times := func(factor float64) float64 {
		return radicand(func(_ int, x float64) float64 { return float64(factor * x) })
	}
	along := func(w int, distance float64) float64 {
		return radicand(func(v int, x float64) float64 {
			if v == w {
				return x + distance
			}
			return x
		})
	}
	at, n := times(1), float64(len(zero))
	degree := -1
	for d := range maxDegree {
		if math.Abs(times(2)/at/power(2, d)-1) < step {
			degree = d
		}
	}
	var tangent, mean algebra.Polynomial
	offset := 1.0
	for v, x := range zero {
		slope := (along(v, step) - along(v, -step)) / (2 * step) / at / float64(root.k)
		offset -= float64(slope * x)
		tangent = f.MulAdd(constant(fraction(slope)), algebra.Variable(v), tangent)
		mean = f.MulAdd(constant(fraction(1/x/n)), algebra.Variable(v), mean)
	}
	if degree < 0 {
		return shape{constant(fraction(at)), f.Add(tangent, constant(fraction(offset))), one}
	}
	scale := f.Mul(constant(fraction(at)), f.Pow(mean, degree%root.k))
	s := shape{scale, f.MulAdd(constant(fraction(offset)), mean, tangent), one}
	if whole := degree / root.k; whole > 0 {
		s.over = f.Mul(s.over, f.Pow(mean, whole-1))
	} else {
		s.under = mean
	}
	return s
}
