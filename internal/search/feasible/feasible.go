// Package feasible finds a point of a box that surely meets some conditions, which may hold equations.
//
// Package local proposes it. Each variable that no equation needs is then fixed at a simple number. If the others
// come out simple too, exact evaluation decides. If not, Krawczyk's test shows that a tiny box holds a solution
// of the equations, and intervals show the rest of the conditions on that box.
package feasible

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/search/bracket"
	"github.com/tricover/tricover/internal/search/local"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// Finder is for one goroutine. It may be used under several contexts, until one of them ends during its work.
type Finder struct {
	*local.Solver
	statement  *expr.Statement
	conditions []local.Condition
	calculus   *bracket.Calculus
}

// New returns a finder for conditions on the variables of a statement without "exists".
func New(ctx context.Context, s *expr.Statement, conditions []local.Condition) *Finder {
	return &Finder{local.New(enclose.On(ctx, nil), s.Variables, conditions), s, conditions, bracket.NewCalculus()}
}

// Assumptions returns the conditions that those of a statement are true.
func Assumptions(s *expr.Statement) (conditions []local.Condition) {
	for _, assumption := range s.Assumptions {
		conditions = append(conditions, local.Condition{Formula: assumption, Truth: true})
	}
	return conditions
}

// Near moves x to some margin inside the inequalities, where they leave room for that. It returns a point
// near there that surely meets the conditions, exactly or as a box that holds one, or else nil.
func (f *Finder) Near(ctx context.Context, x []float64, margin float64) problem.Point {
	x, miss := f.Meet(ctx, x, margin)
	// Inequalities that leave no room, as x ≤ y and y ≤ x, each miss the margin by all of it.
	const mostWithoutRoom = 16
	if miss > max(mostWithoutRoom*margin, local.Met) {
		return nil
	}
	if miss > local.Met {
		x, miss = f.Meet(ctx, x, 0)
	}
	if miss > local.Met {
		return nil
	}
	f.Work += pinningWork * len(x)
	point := f.pin(ctx, x, margin)
	if ctx.Err() != nil {
		return nil
	}
	return point
}

// pinningWork is about that of the exact and interval arithmetic, for each variable.
const pinningWork = 200_000

// draft is a point of which some coordinates are exact. The others are unknowns, and have no Node.
type draft struct {
	point problem.Point
	near  []float64
}

func (d draft) clone() draft { return draft{slices.Clone(d.point), slices.Clone(d.near)} }

func (d draft) unknowns() (unknowns expr.VarSet) {
	for v, c := range d.point {
		if c.Node == nil {
			unknowns |= 1 << v
		}
	}
	return unknowns
}

// pin turns a point that meets the conditions, to rounding, into one that surely does, or returns nil.
func (f *Finder) pin(ctx context.Context, x []float64, margin float64) problem.Point {
	var tight []local.Linear
	for _, l := range f.Linearize(x) {
		if l.Relation == local.Equal || l.Relation == local.AtMost && l.Distance > -margin/2 {
			tight = append(tight, l)
		}
	}
	// Equations come first: an inequality that depends on them may hold by itself.
	slices.SortStableFunc(tight, func(a, b local.Linear) int { return int(a.Relation) - int(b.Relation) })

	plain := f.withEndsFixed(x)
	// A solution at which equations depend on each other, or touch, can be confirmed only where it is simple.
	drafts := []draft{f.withShortFractions(plain, local.Met), plain, f.withShortFractions(plain, touchingError)}
	for _, d := range slices.CompactFunc(drafts, func(a, b draft) bool { return a.unknowns() == b.unknowns() }) {
		if point := f.complete(ctx, d, tight, margin); point != nil {
			return point
		}
	}
	return nil
}

// touchingError is how far a point may be from a double root, when its miss is only rounding.
const touchingError = 1e-7

func (f *Finder) withEndsFixed(x []float64) draft {
	d := draft{make(problem.Point, len(x)), slices.Clone(x)}
	for v, variable := range f.statement.Variables {
		switch {
		case x[v] == f.Low[v] && !variable.LoOpen:
			d.point[v] = problem.Written(variable.Lo, variable.LoText)
		case x[v] == f.High[v] && !variable.HiOpen:
			d.point[v] = problem.Written(variable.Hi, variable.HiText)
		}
	}
	return d
}

// withShortFractions fixes each unknown that is within reach of a fraction too short to be there by chance.
func (f *Finder) withShortFractions(d draft, reach float64) draft {
	// Fractions of b bits lie about 2⁻ᵇ apart.
	const surprise = 10
	_, exponent := math.Frexp(reach)
	d, units := d.clone(), f.Units(d.near)
	for v := range d.unknowns().All {
		lo, hi := f.around(v, d.near[v], reach*units[v])
		fraction := simplest.Fraction(new(big.Rat).SetFloat64(lo), new(big.Rat).SetFloat64(hi))
		if simplest.Bits(fraction) <= -exponent-surprise {
			d.fix(v, fraction)
		}
	}
	return d
}

func (f *Finder) around(v int, x, reach float64) (lo, hi float64) {
	return f.Clamp(v, x-float64(reach)), f.Clamp(v, x+float64(reach))
}

func (d draft) fix(v int, value *big.Rat) {
	d.point[v] = problem.Rational(value)
	d.near[v], _ = value.Float64()
}

// complete solves a square part of the tight requirements for some of the unknowns, and fixes the others.
func (f *Finder) complete(ctx context.Context, d draft, tight []local.Linear, margin float64) problem.Point {
	equations, solved := squarePart(tight, d.unknowns())
	d, units := d.clone(), f.Units(d.near)
	// Together, these moves stay well within the margin.
	reach := margin / float64(4*len(units))
	for v := range d.unknowns().All {
		if !slices.Contains(solved, v) {
			d.fix(v, simplest.Exactly(simplest.Decimal(f.around(v, d.near[v], reach*units[v]))))
		}
	}
	if len(solved) == 0 {
		return f.ifExactlyMet(ctx, d.point)
	}
	system, err := f.calculus.System(equations, solved)
	if err != nil {
		return nil
	}
	e := enclose.On(ctx, nil)
	box := system.Enclose(e, d.box(e))
	if box == nil {
		return nil
	}
	for _, v := range solved {
		d.near[v] = box[v].Mid()
	}
	simple := f.withShortFractions(d, local.Met)
	if simple.unknowns() == 0 && f.ifExactlyMet(ctx, simple.point) != nil {
		return simple.point
	}
	if !f.metAtSolution(ctx, e, d.point, box, equations) {
		return nil
	}
	return problem.PointWithin(box)
}

// box encloses the exact coordinates, and has a point for each unknown.
func (d draft) box(e *enclose.Evaluator) (box []interval.Interval) {
	for v, c := range d.point {
		side := interval.Point(d.near[v])
		if c.Node != nil {
			side = e.Of(c.Node).Interval
		}
		box = append(box, side)
	}
	return box
}

// leastPivot is what must be left of a normal, after the earlier ones are taken out, for it to count as independent.
const leastPivot = 1e-7

// squarePart returns the differences of those requirements that are independent of the earlier ones,
// and for each an unknown that moves it.
func squarePart(tight []local.Linear, unknowns expr.VarSet) (equations []bracket.Difference, solved []int) {
	var rows [][]float64
	for _, l := range tight {
		rows = append(rows, slices.Clone(l.Normal))
	}
	for i, row := range rows {
		best, steepest := -1, leastPivot
		for v := range unknowns.All {
			if math.Abs(row[v]) > steepest {
				best, steepest = v, math.Abs(row[v])
			}
		}
		if best >= 0 {
			double.Eliminate(rows, i, best)
			equations = append(equations, bracket.Difference{A: tight[i].Left, B: tight[i].Right})
			solved = append(solved, best)
		}
	}
	return equations, solved
}
