package cover

import (
	"math"
	"math/rand/v2"
	"slices"
)

// withWeight scales radii to a weight, rounding up.
func withWeight(radii []float64, weight float64) []float64 {
	sum := 0.0
	for _, r := range radii {
		sum += r * r
	}
	scaled := make([]float64, len(radii))
	for i, r := range radii {
		scaled[i] = r * math.Sqrt(weight/sum) * (1 + 1e-14)
	}
	return scaled
}

// near returns x, or a neighbour at any scale on either side.
func near(rng *rand.Rand, x float64) float64 {
	return x * (1 + float64(rng.IntN(3)-1)*math.Pow(10, -1-15*rng.Float64()))
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func must(s Shape, err error) Shape {
	if err != nil {
		panic(err)
	}
	return s
}

func fromAngles(alpha, gamma float64) Shape {
	return must(Sides(1, math.Sin(alpha+gamma)/math.Sin(alpha), math.Sin(gamma)/math.Sin(alpha)))
}

// paperShape is a triangle that the paper has a theorem for, or a rectangle.
func paperShape(rng *rand.Rand) Shape {
	uniform := func(lo, hi float64) float64 { return lo + (hi-lo)*rng.Float64() }
	if rng.IntN(4) == 0 {
		return must(Rectangle(oneOf(rng, 1, near(rng, lambda2), uniform(1, 1.2), uniform(1, 3),
			math.Exp(uniform(-4, 4))), 1))
	}
	apex := oneOf(rng, uniform(1, 45), uniform(19, 45), uniform(40, 45), 45, min(45, near(rng, 45)), near(rng, 19.7652),
		60, 60, 90, uniform(90, 179))
	return must(Isosceles(apex*degree, oneOf(rng, 1, 1, math.Exp(uniform(-9, 9)))))
}

// beyondShape is any other triangle.
func beyondShape(rng *rand.Rand) Shape {
	uniform := func(lo, hi float64) float64 { return lo + (hi-lo)*rng.Float64() }
	switch alpha := oneOf(rng, uniform(1, 45), uniform(19, 45), uniform(40, 45), 45, near(rng, 45),
		uniform(45, 60)); rng.IntN(4) {
	case 0:
		return must(Isosceles(oneOf(rng, uniform(45, 90), uniform(67.5, 90), near(rng, 67.5), near(rng, 90),
			near(rng, 60))*degree, 1))
	case 1:
		return fromAngles(alpha*degree, uniform(90-alpha/2, 180-2*alpha)*degree)
	default:
		return fromAngles(alpha*degree, oneOf(rng, uniform(90-alpha/2, 90), uniform(90-alpha/2, 90), near(rng, 90),
			near(rng, 90-alpha/2))*degree)
	}
}

// dust returns some radii of one kind, at no particular scale.
func dust(rng *rand.Rand, count int) []float64 {
	kind, ratio, small, large := rng.IntN(6), 1-math.Pow(rng.Float64(), 3), rng.Float64(), rng.IntN(count)
	radii := make([]float64, count)
	for i := range radii {
		switch {
		case kind == 1:
			radii[i] = math.Pow(ratio, float64(i))
		case kind == 2 && i > large>>(large%5):
			radii[i] = small
		case kind == 3:
			radii[i] = math.Pow(1-rng.Float64(), -0.3-small)
		case kind == 4:
			radii[i] = rng.Float64()
		case kind == 5:
			radii[i] = near(rng, 1)
		default:
			radii[i] = 1
		}
	}
	return radii
}

// criticalRadii returns radii of a weight: dust alone, or a few large disks at
// telling sizes, in units of the shortest side, with dust for the rest.
func criticalRadii(rng *rand.Rand, s Shape, weight float64) []float64 {
	count := int(math.Exp(rng.Float64() * math.Log(oneOf(rng, 9.0, 40, 2001))))
	if rng.IntN(3) == 0 {
		return withWeight(dust(rng, count), weight)
	}
	unit := min(s.corners[2].X, s.corners[2].Y)
	if !s.isRectangle() {
		unit = enclosing([3]Point(s.corners), s.preferred()).size
	}
	_, whole := s.enclosingDisk()
	threshold := func(name string) float64 { return thresholds[name](situation{}) }
	r1 := oneOf(rng, rng.Float64()/2, 0.3+rng.Float64()/5, 0.45+rng.Float64()/20, near(rng, 0.5), near(rng, 0.5),
		near(rng, whole/unit), near(rng, math.Sqrt(65)/16),
		near(rng, oneOf(rng, threshold("case1_threshold"), threshold("case2_threshold"), threshold("case3_threshold"),
			1/math.Sqrt(8))))
	r2 := oneOf(rng, 0, r1*rng.Float64(), r1*math.Sqrt(rng.Float64()), near(rng, r1), near(rng, 0.5),
		near(rng, oneOf(rng, 0.11114, 0.47186, 0.48, 0.5-3.0/116, 1/math.Sqrt2-r1, 5/(6*math.Sqrt2)-r1)))
	var large []float64
	left := weight
	for _, r := range []float64{r1, r2, oneOf(rng, 0, r2*rng.Float64(), near(rng, r2))} {
		r *= unit
		if r > 0 && r*r <= left {
			large = append(large, r)
			left -= r * r
		}
	}
	return withWeight(slices.Concat(large, withWeight(dust(rng, min(count, 1997)), left)), weight)
}

var thresholds = map[string]criterion{
	"case1_threshold": criterionOf("equilateral.claim", "case1_threshold"),
	"case2_threshold": criterionOf("equilateral.claim", "case2_threshold"),
	"case3_threshold": criterionOf("equilateral.claim", "case3_threshold"),
}

// aim is a routine, and the shapes that it serves.
type aim struct {
	routine
	shape func(*rand.Rand) Shape
}

func aims(routines []routine, shape func(*rand.Rand) Shape) (list []aim) {
	for _, r := range routines {
		list = append(list, aim{r, shape})
	}
	return list
}

func apexBetween(lo, hi float64) func(*rand.Rand) Shape {
	return func(rng *rand.Rand) Shape { return must(Isosceles((lo+(hi-lo)*rng.Float64())*degree, 1)) }
}

func paperAims() []aim {
	return slices.Concat(aims(smallApexRoutines, apexBetween(15, 45)), aims(equilateralRoutines, apexBetween(60, 60)),
		aims(halfsquareRoutines, apexBetween(90, 90)))
}

func beyondAims() []aim {
	return aims(generalRoutines, func(rng *rand.Rand) Shape {
		alpha := 15 + 30*rng.Float64()
		return fromAngles(alpha*degree, (90-alpha/2*rng.Float64())*degree)
	})
}

// seek draws a triangle and three largest radii under 1/2 until they are
// wanted. Smaller disks then make up the critical weight.
func seek(rng *rand.Rand, shape func(*rand.Rand) Shape, wanted func(triangle, pile) bool) (triangle, []float64) {
	for range 2_000_000 {
		s := shape(rng)
		t := enclosing([3]Point(s.corners), s.preferred())
		// Some routines succeed only if two disks are nearly as large as they may be.
		r1 := t.size / 2 * math.Pow(rng.Float64(), oneOf(rng, 0.5, 0.5, 0.05))
		r2 := r1 * math.Pow(rng.Float64(), oneOf(rng, 1, 0.5, 0.05))
		r3 := r2 * oneOf(rng, rng.Float64(), math.Sqrt(rng.Float64()))
		left := t.criticalWeight() - r1*r1 - r2*r2 - r3*r3
		// One last disk stands in for all the small ones.
		if left <= 0 || left > 3000*r3*r3 ||
			!wanted(t, pile{{r: r1}, {r: r2}, {r: r3}, {r: math.Sqrt(left)}}.reweigh()) {
			continue
		}
		return t, filledUp(rng, r1, r2, r3, left)
	}
	panic("no such instance")
}

// filledUp returns three radii, and smaller ones of some weight.
func filledUp(rng *rand.Rand, r1, r2, r3, weight float64) []float64 {
	radii := []float64{r1, r2, r3}
	for least := oneOf(rng, 1, 0.5); weight > 0; {
		r := min(r3*(least+(1-least)*rng.Float64()), math.Sqrt(weight)*(1+1e-12))
		radii, weight = append(radii, r), weight-r*r
	}
	return radii
}
