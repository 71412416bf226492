package verify

import "math"

// ball is a number computed in floating point, with a bound on its distance from
// the true one: a running error bound. It is several times faster than an
// interval, because nothing is rounded in a direction.
type ball struct{ mid, err float64 }

const (
	// Rounding to the nearest double m is off by at most unit·|m|, unless it underflows.
	unit = 0x1p-53
	// tiny exceeds all that an operation can lose to underflow. Sums lose nothing.
	tiny = 0x1p-400
)

// printed holds a double and its shortest decimal, both scaled by a power of two
// up to 2^200. The decimal rounds to that double, so the bound of a rounding applies.
func printed(x, scale float64) ball {
	mid := float64(x * scale)
	return ball{mid, unit*math.Abs(mid) + tiny}
}

func (a ball) add(b ball) ball {
	mid := a.mid + b.mid
	return ball{mid, a.err + b.err + unit*math.Abs(mid)}
}

func (a ball) sub(b ball) ball {
	mid := a.mid - b.mid
	return ball{mid, a.err + b.err + unit*math.Abs(mid)}
}

// mul uses (a + δ)(b + ε) − ab = aε + (b + ε)δ. The conversion forbids fusing the product into a sum.
func (a ball) mul(b ball) ball {
	mid := float64(a.mid * b.mid)
	inherited := math.Abs(a.mid)*b.err + (math.Abs(b.mid)+b.err)*a.err
	return ball{mid, inherited + unit*math.Abs(mid) + tiny}
}

// inflation makes up for the rounding of err itself. That is a sum of products of
// non-negative terms, so it loses a factor 1 − unit in each of far fewer than 1000 steps.
const inflation = 1 + 0x1p-40

// An overflow makes err infinite or NaN, and then the ball is neither positive nor negative.
func (a ball) positive() bool { return a.mid > a.err*inflation }
func (a ball) negative() bool { return -a.mid > a.err*inflation }
