package cover

import (
	"math"
)

// wallWidth returns how wide a strip of some length the disks cover, side by
// side: the root of Σ √(4r² − w²) = length, by Newton's method in w².
func wallWidth(row pile, length float64) float64 {
	// spare is how much longer than needed the row is at some w², and the derivative of that.
	spare := func(square float64) (value, slope float64) {
		value = -length
		for _, d := range row {
			span := math.Sqrt(max(0, 4*d.r*d.r-square))
			value += span
			slope -= 0.5 / span
		}
		return value, slope
	}
	smallest := row[len(row)-1].r
	lo, hi := 0.0, 4*smallest*smallest
	if value, _ := spare(hi); value >= 0 {
		return 2 * smallest
	}
	square := 0.0
	for range 100 {
		value, slope := spare(square)
		tooShort := square == 0 && value < 0 // for any width
		if math.Abs(value) <= 1e-14*length || tooShort {
			return math.Sqrt(square)
		}
		if value > 0 {
			lo = square
		} else {
			hi = square
		}
		square -= value / slope
		if !(lo < square && square < hi) {
			square = (lo + hi) / 2 // Newton's step has left the bracket
		}
	}
	return math.Sqrt(lo)
}

// wallCentres stacks disks up a strip, each over a share in proportion to what it can span.
func wallCentres(strip rectangle, row pile) []Point {
	total := 0.0
	for _, d := range row {
		total += leg(2*d.r, strip.width)
	}
	centres, y := make([]Point, len(row)), 0.0
	for i, d := range row {
		span := leg(2*d.r, strip.width) * strip.height / max(total, strip.height)
		centres[i] = strip.at(strip.width/2, y+span/2)
		y += span
	}
	return centres
}
