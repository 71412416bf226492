package exact

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// rotation is the cosine and sine of an angle.
type rotation struct{ cos, sin polynomial }

// maxHalves bounds the multiples of a half angle that are expanded.
const maxHalves = 24

// turn applies the addition formulas to the terms of an angle.
func (x *expansion) turn(angle polynomial) rotation {
	total := rotation{cos: whole(1), sin: polynomial{}}
	for _, m := range slices.Sorted(maps.Keys(angle)) {
		step, times := x.stepsOf(angle[m], m)
		for range times {
			total = rotation{
				cos: x.sub(x.mul(total.cos, step.cos), x.mul(total.sin, step.sin)),
				sin: x.add(x.mul(total.sin, step.cos), x.mul(total.cos, step.sin)),
			}
		}
	}
	return total
}

// stepsOf writes the angle k·m as some equal steps. If it is a small multiple
// of m/2, the steps are ±m/2, so that all such angles share their two symbols.
func (x *expansion) stepsOf(k *big.Rat, m monomial) (step rotation, times int64) {
	if value := x.value(polynomial{m: k}); value != nil {
		cos := x.constant(defined(x.calc.Cos(value)))
		sin := x.constant(defined(x.calc.Sin(value)))
		return rotation{cos, sin}, 1
	}
	size, times := new(big.Rat).Abs(k), int64(1)
	if halves := new(big.Rat).Add(size, size); halves.IsInt() && halves.Cmp(big.NewRat(maxHalves, 1)) <= 0 {
		size, times = big.NewRat(1, 2), halves.Num().Int64()
	}
	angle := polynomial{m: size}
	sin := x.function(expr.Sin, symbol{}, angle)
	cosSquared := x.sub(whole(1), x.pow(sin, 2))
	cos := x.function(expr.Cos, symbol{power: cosSquared, degree: 2}, angle)
	// The sine is odd, and the cosine even.
	return rotation{cos, x.mul(sin, whole(int64(k.Sign())))}, times
}
