package refute

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// Simplify rounds a counterexample to as few digits as leave it one.
func (r *Refuter) Simplify(ctx context.Context, point problem.Point) problem.Point {
	if !point.IsExact() {
		return point
	}
	for _, digits := range []int{1, 2, 3, 4, 6, 9, 12, 15} {
		trial := slices.Clone(point)
		for v, c := range point {
			trial[v] = r.rounded(ctx, v, c, digits)
		}
		if ctx.Err() != nil {
			break
		}
		if !slices.Equal(trial, point) && r.refutes(ctx, trial) {
			return trial
		}
	}
	return point
}

// rounded returns, of the three decimals with so many digits that are nearest to a value of variable v,
// the first that is simpler and inside the range. Failing that, it returns the value.
func (r *Refuter) rounded(ctx context.Context, v int, value problem.Coordinate, digits int) problem.Coordinate {
	near := problem.Finite(r.Constants.Enclose(ctx, value.Node).Down)
	lastPlace := math.Pow10(decimalExponent(near) + 1 - digits)
	for _, x := range []float64{near, near - lastPlace, near + lastPlace} {
		decimal, isFinite := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', digits-1, 64))
		if !isFinite {
			continue
		}
		isSimpler := value.Node.Op != expr.Const || len(decimal.RatString()) < len(value.Text)
		double, _ := decimal.Float64()
		if isSimpler && r.Domain[v].Low.Hi <= double && double <= r.Domain[v].High.Lo {
			return problem.Rational(decimal)
		}
	}
	return value
}

func decimalExponent(x float64) int {
	_, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', 0, 64), "e")
	exponent, _ := strconv.Atoi(power)
	return exponent
}
