package cover

import (
	"math"
)

// The constants of rectangle.claim. A test holds [rectangleWeight] against that file.
const (
	lemma5Density = 195.0 / 256
	lemma6Density = 0.61
	lemma6Radius  = 0.375
)

var (
	lambda2  = math.Sqrt(math.Sqrt(7)/2 - 0.25)
	sigmaHat = 195 * math.Sqrt(5257) / 16384
)

// theorem4Weight is the critical weight of an a × b rectangle, whose short side is s and whose long side is l.
func theorem4Weight(a, b float64) float64 {
	s, l := min(a, b), max(a, b)
	if l >= lambda2*s {
		return (l*l + 2*s*s) / 4
	}
	return 3 * (l*l/16 + 5*s*s/32 + 9*(s*s/l)*(s*s/l)/256)
}

// rectangleWeight is the least weight that Theorem 4, Lemma 5 or Lemma 6 asks
// for an a × b rectangle, with disks of radius at most r.
func rectangleWeight(a, b, r float64) float64 {
	density := lemma5Density
	if sigma := r * r / (min(a, b) * min(a, b)); sigma > sigmaHat {
		density = math.Sqrt(math.Sqrt(sigma*sigma+1)+1) / 2
	}
	// Lemma 6 needs sides of some length, so a shorter one is counted as that long.
	leastSide := r / lemma6Radius
	byLemma5, byLemma6 := density*a*b, lemma6Density*max(a, leastSide)*max(b, leastSide)
	return min(theorem4Weight(a, b), byLemma5, byLemma6)
}

// ease is how much weight some disks have for a rectangle: at least 1 if a
// theorem says that it is enough, or if the largest covers it alone.
func ease(a, b, weight, largest float64) float64 {
	switch {
	case !(a > 0 && b > 0):
		return math.Inf(1)
	case weight == 0:
		return 0
	}
	return max(weight/rectangleWeight(a, b, largest), 4*largest*largest/(a*a+b*b))
}
