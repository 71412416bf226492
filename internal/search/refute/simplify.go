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
		trial, changed := slices.Clone(point), false
		for v, c := range point {
			near := problem.Finite(r.Constants.Enclose(ctx, c.Node).Down)
			if ctx.Err() != nil {
				return point
			}
			// Of the three nearest decimals, the first inside the range.
			unit := math.Pow10(exponentOf(near) + 1 - digits)
			for _, x := range []float64{near, near - unit, near + unit} {
				short, ok := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', digits-1, 64))
				if !ok || c.Node.Op == expr.Const && len(short.RatString()) >= len(c.Text) {
					continue
				}
				if rounded, _ := short.Float64(); rounded >= r.Domain[v].Low.Hi && rounded <= r.Domain[v].High.Lo {
					trial[v], changed = problem.Rational(short), true
					break
				}
			}
		}
		if changed && r.refutes(ctx, trial) {
			return trial
		}
	}
	return point
}

func exponentOf(x float64) int {
	_, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', 0, 64), "e")
	exponent, _ := strconv.Atoi(power)
	return exponent
}
