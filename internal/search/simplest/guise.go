package simplest

import (
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
	"github.com/tricover/tricover/internal/trusted/series"
)

// Guise is a way to write a number: as a rising function of a fraction, such as r·π.
type Guise struct {
	node func(r *big.Rat) *expr.Node
	text func(r *big.Rat) string
	// inverse gives about the fraction for a number, with the same bits on every machine.
	inverse func(x float64) float64
}

// Guises are those in which tight places and poles tend to come, the likeliest first.
var Guises = []Guise{
	{
		node:    func(r *big.Rat) *expr.Node { return series.Binary(expr.Mul, expr.Literal(r), series.Pi) },
		text:    func(r *big.Rat) string { return r.RatString() + " * pi" },
		inverse: func(x float64) float64 { return x / math.Pi },
	},
	{
		node:    signedRoot,
		text:    signedRootText,
		inverse: func(x float64) float64 { return x * math.Abs(x) },
	},
	{
		node:    func(r *big.Rat) *expr.Node { return series.Unary(expr.Exp, expr.Literal(r)) },
		text:    func(r *big.Rat) string { return "exp(" + r.RatString() + ")" },
		inverse: func(x float64) float64 { return mp.Log(max(x, 0)).Up },
	},
	{
		node:    func(r *big.Rat) *expr.Node { return series.Unary(expr.Log, expr.Literal(r)) },
		text:    func(r *big.Rat) string { return "log(" + r.RatString() + ")" },
		inverse: func(x float64) float64 { return mp.Exp(x).Up },
	},
	{
		node:    func(r *big.Rat) *expr.Node { return series.Binary(expr.Mul, expr.Literal(r), euler) },
		text:    func(r *big.Rat) string { return r.RatString() + " * exp(1)" },
		inverse: func(x float64) float64 { return x / math.E },
	},
}

var euler = series.Unary(expr.Exp, expr.Double(1))

// signedRoot is √|r| with the sign of r.
func signedRoot(r *big.Rat) *expr.Node {
	root := series.Unary(expr.Sqrt, expr.Literal(new(big.Rat).Abs(r)))
	return series.Binary(expr.Mul, expr.Double(float64(r.Sign())), root)
}

func signedRootText(r *big.Rat) string {
	root := "sqrt(" + new(big.Rat).Abs(r).RatString() + ")"
	if r.Sign() < 0 {
		return "-" + root
	}
	return root
}

// Number is a constant, and a way to write it in a claim.
type Number struct {
	Node *expr.Node
	Text string
}

// Between returns the simplest number in this guise that seems to lie between lo and hi,
// if its fraction is not 0 and has at most so many [Bits]. Doubles judge that, so it may lie just outside.
func (g Guise) Between(lo, hi float64, maxBits int) (_ Number, found bool) {
	// A fraction is nil for a number that is infinite or has no inverse.
	from, to := new(big.Rat).SetFloat64(g.inverse(lo)), new(big.Rat).SetFloat64(g.inverse(hi))
	if from == nil || to == nil || from.Cmp(to) >= 0 {
		return Number{}, false
	}
	r := FractionInside(from, to)
	if r.Sign() == 0 || Bits(r) > maxBits {
		return Number{}, false
	}
	return Number{g.node(r), g.text(r)}, true
}
