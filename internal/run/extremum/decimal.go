package extremum

import (
	"math"
	"strconv"

	"github.com/tricover/tricover/internal/search/simplest"
)

// Text writes the decimal that an end of a bracket stands for.
func Text(x float64) string {
	if size := math.Abs(x); size == 0 || size >= 1e-4 && size < 1e15 {
		return strconv.FormatFloat(x+0, 'f', -1, 64) // adding 0 turns −0 into 0
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// isRound reports whether no decimal within some reach of x is shorter.
func isRound(x, reach float64) bool { return x == simplest.Decimal(x-reach, x+reach) }
