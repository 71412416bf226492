package refute

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

const (
	maxGuesses      = 200 // exact evaluations for one box, which take a millisecond each
	maxLikelyValues = 8   // for one variable, so that the others get their turn
	shortBits       = 24  // a fraction this short does not lie in a tiny side by chance
	spelledDepth    = 6   // a deeper constant is too long to print
)

// Guess looks in a box too small to split for a counterexample that no double
// is: a pole at 1/3, at π/2 or at √2, or a point on a line where a gap is 0.
// Failing that, it brackets one.
func (r *Refuter) Guess(ctx context.Context, b *problem.Box) problem.Point {
	if point := r.guess(ctx, b); point != nil {
		return point
	}
	return r.crossing(ctx, b)
}

func (r *Refuter) guess(ctx context.Context, b *problem.Box) problem.Point {
	tried := 0
	try := func(point problem.Point) bool {
		tried++
		return tried <= maxGuesses && ctx.Err() == nil && r.refutes(ctx, point)
	}
	options := make([][]problem.Coordinate, len(b.Sides))
	start := r.Centre(b, certificate.Pattern{})
	for v := range options {
		options[v] = append(r.likelyValues(ctx, b.Sides[v]),
			r.Coordinate(b, v, certificate.Pattern{Low: 1 << v}), r.Coordinate(b, v, certificate.Pattern{High: 1 << v}))
	}
	// Each variable at its likeliest value, or all at one end; then each in turn varied.
	pick := func(index func(count int) int) problem.Point {
		point := make(problem.Point, len(options))
		for v := range point {
			point[v] = options[v][index(len(options[v]))]
		}
		return point
	}
	likeliest := pick(func(int) int { return 0 })
	for _, base := range []problem.Point{likeliest, pick(func(n int) int { return n - 2 }), pick(func(n int) int { return n - 1 }), start} {
		if try(base) {
			return base
		}
		for v := range options {
			for _, option := range options[v] {
				point := slices.Clone(base)
				if point[v] = option; option.Text != base[v].Text && try(point) {
					return point
				}
			}
		}
	}
	for _, n := range r.vanishingPoints() {
		for v := range n.Vars.All {
			if point := secant(ctx, n, start, v); point != nil && try(point) {
				return point
			}
			if tried++; tried > maxGuesses {
				return nil
			}
		}
	}
	return nil
}

// likelyValues returns simple numbers in or very near a side, the simplest first.
func (r *Refuter) likelyValues(ctx context.Context, s problem.Span) (values []problem.Coordinate) {
	lo, hi := problem.Finite(s.Lo), problem.Finite(s.Hi)
	pad := max(math.Abs(lo), math.Abs(hi))*0x1p-48 + 0x1p-1070
	simplestBetween := func(lo, hi float64) *big.Rat {
		return simplest.Fraction(new(big.Rat).SetFloat64(problem.Finite(lo)), new(big.Rat).SetFloat64(problem.Finite(hi)))
	}
	short := func(r *big.Rat) bool { return r.Sign() != 0 && r.Num().BitLen()+r.Denom().BitLen() < shortBits }
	plain := simplestBetween(lo-pad, hi+pad)
	if turns := simplestBetween((lo-pad)/math.Pi, (hi+pad)/math.Pi); short(turns) && !short(plain) {
		values = append(values, problem.Coordinate{Node: &expr.Node{Op: expr.Mul, A: expr.Literal(turns), B: &expr.Node{Op: expr.Pi}}, Text: turns.RatString() + " * pi"})
	}
	if near, far := min(math.Abs(lo), math.Abs(hi))-pad, max(math.Abs(lo), math.Abs(hi))+pad; !short(plain) && plain.Sign() != 0 {
		if square := simplestBetween(near*near, far*far); short(square) {
			root := problem.Coordinate{Node: &expr.Node{Op: expr.Sqrt, A: expr.Literal(square)}, Text: fmt.Sprintf("sqrt(%s)", square.RatString())}
			if lo < 0 {
				root = problem.Coordinate{Node: &expr.Node{Op: expr.Neg, A: root.Node}, Text: "-" + root.Text}
			}
			values = append(values, root)
		}
	}
	values = append(values, problem.Rational(plain))
	for _, gap := range r.Goal.Gaps[:min(len(r.Goal.Gaps), maxGuesses)] {
		gap.Node.Walk(func(n *expr.Node) bool {
			if n.Vars == 0 && len(values) < maxLikelyValues {
				if b := r.Constants.Enclose(ctx, n); b.Up >= lo-pad && b.Down <= hi+pad && expr.Spell(n, spelledDepth) != "" {
					values = append(values, problem.Coordinate{Node: n, Text: expr.Spell(n, spelledDepth)})
				}
			}
			return n.Vars != 0
		})
	}
	return values
}

// vanishingPoints lists the expressions at whose zeros a claim can fail alone:
// its gaps, its divisors, and the bases and arguments inside them.
func (r *Refuter) vanishingPoints() (nodes []*expr.Node) {
	for _, gap := range r.Goal.Gaps[:min(len(r.Goal.Gaps), maxGuesses)] {
		nodes = append(nodes, gap.Node)
		gap.Node.Walk(func(n *expr.Node) bool {
			switch n.Op {
			case expr.Div:
				nodes = append(nodes, n.B)
			case expr.Pow, expr.Abs, expr.Log:
				nodes = append(nodes, n.A)
			}
			return n.Vars != 0
		})
	}
	return nodes
}

// secant moves variable v to where n is 0, if n is linear in it with rational values.
func secant(ctx context.Context, n *expr.Node, from problem.Point, v int) problem.Point {
	point := slices.Clone(from)
	var values [2]*big.Rat
	for x := range values {
		point[v] = problem.Rational(big.NewRat(int64(x), 1))
		e := exact.At(ctx, point.Nodes())
		value := e.Rational(n)
		if e.Close(); value == nil {
			return nil
		}
		values[x] = value.Rat
	}
	fall := new(big.Rat).Sub(values[0], values[1])
	if fall.Sign() == 0 {
		return nil
	}
	point[v] = problem.Rational(fall.Quo(values[0], fall))
	return point
}
