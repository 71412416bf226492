package witness

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

// Where even the best witness leaves no margin at a corner, one that is nearly right never proves the box.
// It must be exact there: an end of its range, or an affine function with simple fractions for coefficients.
// On an unbounded box, the same goes for its slopes.

const (
	// tight is a margin that cannot be told from none.
	tight = 1e-7
	// exactness is the share of its span by which a value that was found may differ from the exact one.
	// It is about the square root of the rounding errors, since the top of a parabola is flat.
	exactness = 1e-6
)

// slopeTolerances are the shares of the steepest slope by which each may be rounded. The first leaves a constant.
var slopeTolerances = []float64{1, 0.2, 0.02, exactness}

// anchoring says which end a witness becomes, if it is at that end at the tight corner.
type anchoring uint8

const (
	atUpperEnd anchoring = iota
	atLowerEnd
	atNoEnd
)

// simpleChoice returns an exact choice that holds at the corners, or nil. The worst corner of the fitted one
// must be in f.corner.
func (f *fitter) simpleChoice() choice {
	corner := append([]float64(nil), f.corner...)
	values := make([]float64, len(f.members))
	f.fitted.follow(f.group, corner, values)
	if f.isBounded && math.Abs(f.climb(values)) > tight {
		return nil
	}
	for _, anchor := range []anchoring{atUpperEnd, atLowerEnd, atNoEnd} {
		for i := range slopeTolerances {
			// Far out on an unbounded box, only the true slope may do.
			tolerance := slopeTolerances[i]
			if !f.isBounded {
				tolerance = slopeTolerances[len(slopeTolerances)-1-i]
			}
			applies := f.laySimple(corner, values, anchor, tolerance)
			if applies && f.holdsAtCentre(f.simple) && f.worstCorner(f.simple) >= -tight {
				return f.simple
			}
		}
	}
	return nil
}

// holdsAtCentre asks for some margin in the strict tests.
// At a corner they may have none, if an assumption leaves it out.
func (f *fitter) holdsAtCentre(c choice) bool {
	f.strictness = 2 * tight
	defer func() { f.strictness = 0 }()
	return f.marginAtCentre(c) >= -tight
}

// laySimple makes a simple choice that has the given values at a corner.
// It reports whether some witness is at the end that the anchoring asks for.
func (f *fitter) laySimple(corner, values []float64, anchor anchoring, tolerance float64) (applies bool) {
	f.simple.clear()
	f.moveTo(corner)
	f.marginAt(values)
	for k, m := range f.members {
		lo, hi := f.rangeOf(k)
		slack := exactness * f.spans[k]
		switch {
		case anchor == atUpperEnd && math.Abs(values[k]-hi) <= slack:
			f.simple[k][m.hiTerm], applies = whole(1), true
		case anchor == atLowerEnd && math.Abs(values[k]-lo) <= slack:
			f.simple[k][m.loTerm], applies = whole(1), true
		default:
			f.layFractions(k, corner, values[k], tolerance)
		}
	}
	return applies || anchor == atNoEnd
}

func (f *fitter) layFractions(k int, corner []float64, value, tolerance float64) {
	variables, steepest := f.members[k].variables, 0.0
	for _, v := range variables {
		steepest = max(steepest, math.Abs(f.slopes[k][v])*f.reach[v])
	}
	constant := value
	for i, v := range variables {
		if f.reach[v] > 0 {
			f.simple[k][1+i] = nearbyFraction(f.slopes[k][v], tolerance*steepest/f.reach[v])
			constant -= f.simple.times(k, 1+i, corner[v])
		}
	}
	f.simple[k][0] = nearbyFraction(constant, exactness*f.spans[k])
}

// maxDenominator is above those that claims are written with, and too small to come near a number by chance.
const maxDenominator = 1000

// nearbyFraction returns the fraction with the least denominator within a tolerance of x, or else x.
func nearbyFraction(x, tolerance float64) certificate.Fraction {
	if math.Abs(x) <= tolerance {
		return whole(0)
	}
	for denominator := 1.0; denominator <= maxDenominator; denominator++ {
		numerator := math.Round(x * denominator)
		if math.Abs(numerator/denominator-x) > tolerance {
			continue
		}
		if isPowerOfTwo(denominator) {
			return whole(numerator / denominator)
		}
		return certificate.Fraction{Numerator: numerator, Denominator: denominator}
	}
	return whole(x)
}

func isPowerOfTwo(x float64) bool {
	fraction, _ := math.Frexp(x)
	return fraction == 0.5
}
