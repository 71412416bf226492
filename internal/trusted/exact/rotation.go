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

// turn applies the addition formulas to the terms of an angle. A term that is
// a small multiple of half its monomial is expanded in that half angle.
func (x *expansion) turn(angle polynomial) rotation {
	total := rotation{whole(1), polynomial{}}
	for _, m := range slices.Sorted(maps.Keys(angle)) {
		term, times := polynomial{m: angle[m]}, int64(1)
		var step rotation
		if value := x.value(term); value != nil {
			step = rotation{x.constant(number{real: x.calc.Cos(value)}), x.constant(number{real: x.calc.Sin(value)})}
		} else {
			size := new(big.Rat).Abs(angle[m])
			if halves := new(big.Rat).Add(size, size); halves.IsInt() && halves.Cmp(big.NewRat(maxHalves, 1)) <= 0 {
				size, times = big.NewRat(1, 2), halves.Num().Int64()
			}
			sin := x.function(expr.Sin, symbol{}, polynomial{m: size})
			cos := x.function(expr.Cos, symbol{power: x.combine(whole(1), -1, x.pow(sin, 2)), degree: 2}, polynomial{m: size})
			step = rotation{cos, x.mul(sin, whole(int64(angle[m].Sign())))}
		}
		for range times {
			total = rotation{
				x.combine(x.mul(total.cos, step.cos), -1, x.mul(total.sin, step.sin)),
				x.combine(x.mul(total.sin, step.cos), 1, x.mul(total.cos, step.sin)),
			}
		}
	}
	return total
}
