package tape

import (
	"context"
	"math"
	"math/big"
	"sync"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// A series encloses a function at a point with a tape of its own. Go picks the
// constants of an argument reduction for each lane; any choice would be sound,
// since the tape applies an identity in interval arithmetic. The last
// coefficient of each polynomial is an interval that holds Lagrange's
// remainder for the reduced range. So the error bound is the interval itself.
type series struct {
	tape *Tape
	// reduce gives the tape's inputs for x, or false if x is out of its range.
	reduce func(x float64) (in reduction, ok bool)
}

// reduction holds the inputs of a series: x, a, b, and the interval base.
type reduction struct {
	x, a, b float64
	base    mp.Bounds
}

// The inputs of a series' tape.
const (
	inX value = iota
	inA
	inB
	inBase
	seriesInputs
)

// The outputs of [sinCosSeries]. The other series have just one.
const (
	outReduced = iota
	outSin
	outCos
)

var seriesOf = map[expr.Op]func() *series{
	expr.Sin:  sinCosSeries,
	expr.Cos:  sinCosSeries,
	expr.Atan: atanSeries,
	expr.Exp:  expSeries,
	expr.Log:  logSeries,
}

func seriesTape(outputs func(c *Compiler) []value) *Tape {
	c := &Compiler{Variables: int(seriesInputs)}
	c.start(context.Background())
	results := outputs(c)
	return allocate(c.code, results)
}

// polynomial is Σ y^k/denominators[k]. Its last coefficient, which is
// positive, is multiplied by [least, most], powers of two or 0 and so exact.
func (c *Compiler) polynomial(y value, denominators []int64, least, most float64) value {
	coefficient := func(k int) mp.Bounds { return mp.RatBounds(big.NewRat(1, denominators[k])) }
	last := coefficient(len(denominators) - 1)
	sum := c.constant(mp.Bounds{Down: last.Down * least, Up: last.Up * most})
	for k := len(denominators) - 2; k >= 0; k-- {
		sum = c.add(c.mul(sum, y), c.constant(coefficient(k)))
	}
	return sum
}

// factorials returns first!, (first+step)!, … up to last!.
func factorials(first, step, last int64) (values []int64) {
	for n := first; n <= last; n += step {
		values = append(values, new(big.Int).MulRange(1, n).Int64())
	}
	return values
}

// odd returns the first odd numbers.
func odd(count int64) (values []int64) {
	for k := range count {
		values = append(values, 2*k+1)
	}
	return values
}

// lessMultiple returns x − a·period. The period is split into 32 leading bits,
// whose product with a is exact, and an enclosure of the rest.
func (c *Compiler) lessMultiple(period func(*mp.Calculator) *mp.Real) value {
	calc := mp.NewCalculator(nil)
	defer calc.Close()
	head := math.Floor(calc.Bounds(period(calc)).Down*0x1p31) / 0x1p31
	tail := calc.Bounds(calc.Sub(period(calc), calc.Rat(new(big.Rat).SetFloat64(head))))
	r := c.sub(inX, c.mul(inA, c.number(head)))
	return c.sub(r, c.mul(inA, c.constant(tail)))
}

// sinCosSeries gives r = x − a·π/2, sin r and cos r. As |r| < 1, the remainders
// are the next terms times cos ξ, which is in [0, 1].
var sinCosSeries = sync.OnceValue(func() *series {
	tape := seriesTape(func(c *Compiler) []value {
		r := c.lessMultiple(func(calc *mp.Calculator) *mp.Real { return calc.Pi(1, 2) })
		minusSquare := c.unary(asm.Neg, c.unary(asm.Sqr, r))
		sin := c.mul(r, c.polynomial(minusSquare, factorials(1, 2, 17), 0, 1))
		cos := c.polynomial(minusSquare, factorials(0, 2, 18), 0, 1)
		return []value{outReduced: r, outSin: sin, outCos: cos}
	})
	reduce := func(x float64) (reduction, bool) {
		return reduction{x: x, a: math.RoundToEven(x * (2 / math.Pi))}, math.Abs(x) < 1<<20
	}
	return &series{tape, reduce}
})

// expSeries gives e^r for r = x − a·log 2. As |r| < 0.35, the remainder is the
// next term times e^ξ, which is in [1/2, 2].
var expSeries = sync.OnceValue(func() *series {
	tape := seriesTape(func(c *Compiler) []value {
		r := c.lessMultiple(func(calc *mp.Calculator) *mp.Real { return calc.Log(calc.Int(2)) })
		return []value{c.polynomial(r, factorials(0, 1, 14), 0.5, 2)}
	})
	reduce := func(x float64) (reduction, bool) {
		return reduction{x: x, a: math.RoundToEven(x * math.Log2E)}, math.Abs(x) < 700
	}
	return &series{tape, reduce}
})

// logSeries gives a·log 2 + 2·atanh t for t = (x − 1)/(x + 1). As t² < 0.03,
// the terms from the last one on sum to between one and two times it.
var logSeries = sync.OnceValue(func() *series {
	tape := seriesTape(func(c *Compiler) []value {
		t := c.binary(asm.Div, c.sub(inX, c.number(1)), c.add(inX, c.number(1)))
		twiceAtanh := c.mul(c.add(t, t), c.polynomial(c.unary(asm.Sqr, t), odd(11), 1, 2))
		return []value{c.add(twiceAtanh, c.mul(inA, c.constant(mp.Log(2))))}
	})
	reduce := func(x float64) (reduction, bool) {
		fraction, exponent := math.Frexp(x)
		if fraction < math.Sqrt2/2 { // bring it within a factor √2 of 1
			fraction *= 2
			exponent--
		}
		return reduction{x: fraction, a: float64(exponent)}, x > 0 && x <= math.MaxFloat64
	}
	return &series{tape, reduce}
})

// atanSeries gives base + atan t for t = (a·x − b)/(a + b·x), which turns the
// point (1, x) back by the angle of (a, b), the base. As |t| ≤ 1/16, the series
// alternates and falls, so the terms from the last one on sum to between 0 and it.
var atanSeries = sync.OnceValue(func() *series {
	var flat, steep [9]mp.Bounds // the angles of (1, k/8) and of (k/8, 1)
	for k := range flat {
		flat[k] = mp.Atan(float64(k) / 8)
		turn := asm.Apply(asm.Sub, pair(mp.Asin(1)), pair(flat[k]))
		steep[k] = mp.Bounds{Down: -turn.NegLo, Up: turn.Hi}
	}
	tape := seriesTape(func(c *Compiler) []value {
		above := c.sub(c.mul(inA, inX), inB)
		below := c.add(inA, c.mul(inB, inX))
		t := c.binary(asm.Div, above, below)
		minusSquare := c.unary(asm.Neg, c.unary(asm.Sqr, t))
		atan := c.mul(t, c.polynomial(minusSquare, odd(8), 0, 1))
		return []value{c.add(inBase, atan)}
	})
	reduce := func(x float64) (in reduction, ok bool) {
		switch size := math.Abs(x); {
		case size <= 1:
			k := math.RoundToEven(8 * size)
			in = reduction{x: x, a: 1, b: k / 8, base: flat[int(k)]}
		case size < 0x1p500:
			k := math.RoundToEven(8 / size)
			in = reduction{x: x, a: k / 8, b: 1, base: steep[int(k)]}
		default:
			return in, false
		}
		if x < 0 {
			in.b, in.base = -in.b, in.base.Neg()
		}
		return in, true
	}
	return &series{tape, reduce}
})

func pair(b mp.Bounds) asm.Pair { return asm.Pair{NegLo: 0 - b.Down, Hi: b.Up} }
