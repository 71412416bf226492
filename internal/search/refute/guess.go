package refute

import (
	"context"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/advice/spell"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

const (
	maxGuesses      = 200 // exact evaluations for one box, which take a millisecond each
	maxLikelyValues = 8   // for one variable, so that the others get their turn
	shortBits       = 23  // a fraction this short does not lie in a tiny side by chance
	spelledDepth    = 6   // a deeper constant is too long to print
)

// Guess looks in a box too small to split for a counterexample that no double
// is: a pole at 1/3, at π/2 or at √2, or a point on a line where a gap is 0.
// Failing that, it brackets one, or solves for one.
func (r *Refuter) Guess(ctx context.Context, b *problem.Box) problem.Point {
	if point := r.guess(ctx, b); point != nil {
		return point
	}
	if point := r.crossing(ctx, b); point != nil {
		return point
	}
	return r.solveWhenStuck(ctx, b)
}

// guess returns an exact counterexample in or very near a box, or nil.
func (r *Refuter) guess(ctx context.Context, b *problem.Box) problem.Point {
	tried := 0
	for _, guesses := range []iter.Seq[problem.Point]{r.simplePoints(ctx, b), r.zerosOfLines(ctx, b)} {
		for point := range guesses {
			if tried == maxGuesses || ctx.Err() != nil {
				return nil
			}
			tried++
			if point != nil && r.refutes(ctx, point) {
				return point
			}
		}
	}
	return nil
}

// simplePoints yields the point with each variable at its likeliest value, the lowest and the highest
// corner, and the centre. After each come the points that differ from it in one variable.
func (r *Refuter) simplePoints(ctx context.Context, b *problem.Box) iter.Seq[problem.Point] {
	var likeliest, lowest, highest problem.Point
	var options [][]problem.Coordinate // by variable
	for v, side := range b.Sides {
		likely := r.likelyValues(ctx, side)
		low := r.Coordinate(b, v, certificate.Pattern{Low: 1 << v})
		high := r.Coordinate(b, v, certificate.Pattern{High: 1 << v})
		likeliest, lowest, highest = append(likeliest, likely[0]), append(lowest, low), append(highest, high)
		options = append(options, append(likely, low, high))
	}
	return func(yield func(problem.Point) bool) {
		for _, base := range []problem.Point{likeliest, lowest, highest, r.Centre(b, certificate.Pattern{})} {
			if !yield(base) {
				return
			}
			for v := range options {
				for _, option := range options[v] {
					if option.Text != base[v].Text && !yield(moved(base, v, option)) {
						return
					}
				}
			}
		}
	}
}

// moved returns a copy of a point with another value for variable v.
func moved(point problem.Point, v int, to problem.Coordinate) problem.Point {
	point = slices.Clone(point)
	point[v] = to
	return point
}

// likelyValues returns simple numbers in or very near a side, the simplest first. There is at least one.
func (r *Refuter) likelyValues(ctx context.Context, side problem.Span) (values []problem.Coordinate) {
	// Rounding may have left the number a few doubles outside.
	lo, hi := problem.Finite(side.Lo), problem.Finite(side.Hi)
	pad := max(math.Abs(lo), math.Abs(hi))*0x1p-48 + 0x1p-1070
	lo, hi = problem.Finite(lo-pad), problem.Finite(hi+pad)

	fraction := simplest.Fraction(new(big.Rat).SetFloat64(lo), new(big.Rat).SetFloat64(hi))
	if simplest.Bits(fraction) > shortBits {
		for _, guise := range simplest.Guises {
			if number, found := guise.Between(lo, hi, shortBits); found {
				values = append(values, problem.Coordinate{Node: number.Node, Text: number.Text})
			}
		}
	}
	values = append(values, problem.Rational(fraction))
	return append(values, r.constantsBetween(ctx, lo, hi, maxLikelyValues-len(values))...)
}

// constantsBetween returns those of the claim that may lie in [lo, hi], up to a count.
func (r *Refuter) constantsBetween(ctx context.Context, lo, hi float64, count int) (values []problem.Coordinate) {
	for _, gap := range r.firstGaps() {
		gap.Walk(func(n *expr.Node) bool {
			if n.Vars != 0 || len(values) >= count {
				return n.Vars != 0
			}
			if bounds := r.Constants.Enclose(ctx, n); bounds.Up >= lo && bounds.Down <= hi {
				if text := spell.Constant(n, spelledDepth); text != "" {
					values = append(values, problem.Coordinate{Node: n, Text: text})
				}
			}
			return false
		})
	}
	return values
}

// firstGaps returns as many gaps as there can be guesses.
func (r *Refuter) firstGaps() (nodes []*expr.Node) {
	for _, gap := range r.Goal.Gaps[:min(len(r.Goal.Gaps), maxGuesses)] {
		nodes = append(nodes, gap.Node)
	}
	return nodes
}

// zerosOfLines yields the points to which one variable moves the centre of a box, to make a critical
// expression 0. It yields nil where it has looked in vain, since that takes as long as a guess.
func (r *Refuter) zerosOfLines(ctx context.Context, b *problem.Box) iter.Seq[problem.Point] {
	return func(yield func(problem.Point) bool) {
		centre := r.Centre(b, certificate.Pattern{})
		for _, n := range r.criticalExpressions() {
			for v := range n.Vars.All {
				if !yield(secant(ctx, n, centre, v)) {
					return
				}
			}
		}
	}
}

// criticalExpressions lists those at whose zeros a claim can fail alone:
// its gaps, its divisors, and the bases and arguments inside them.
func (r *Refuter) criticalExpressions() (nodes []*expr.Node) {
	for _, gap := range r.firstGaps() {
		nodes = append(nodes, gap)
		gap.Walk(func(n *expr.Node) bool {
			switch n.Op {
			case expr.Div:
				nodes = append(nodes, n.B)
			case expr.Pow, expr.Abs, expr.Log:
				nodes = append(nodes, n.A)
			}
			return n.Vars != 0
		})
	}
	holdsWitness := func(n *expr.Node) bool { return n.Vars&expr.Coefficients != 0 }
	return slices.DeleteFunc(nodes, holdsWitness)
}

// secant moves variable v to where n is 0, if n is linear in it with rational values. It may return nil.
func secant(ctx context.Context, n *expr.Node, from problem.Point, v int) problem.Point {
	valueAt := func(x int64) *expr.Node {
		e := exact.At(ctx, moved(from, v, problem.Rational(big.NewRat(x, 1))).Nodes())
		defer e.Close()
		return e.Rational(n)
	}
	atZero := valueAt(0)
	if atZero == nil {
		return nil
	}
	atOne := valueAt(1)
	if atOne == nil || atOne.Rat.Cmp(atZero.Rat) == 0 {
		return nil
	}
	fall := new(big.Rat).Sub(atZero.Rat, atOne.Rat)
	return moved(from, v, problem.Rational(new(big.Rat).Quo(atZero.Rat, fall)))
}
