package solve

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/smtlib/descent"
	"github.com/tricover/tricover/internal/smtlib/term"
)

// A guess descends from a random point to one that seems to be a solution. Rounding that is enough where
// there is room. Otherwise the variables are given simple values one by one, while the descent repairs the
// rest, until each equation has one variable left and is solved for it. Exact evaluation has the last word.

// margins are tried in turn. One that leaves room in the weak inequalities too rounds best, but they may have none.
var margins = []descent.Margin{
	{Strict: 1e-2, Weak: 1e-2}, {Strict: 1e-2}, {Strict: 1e-4, Weak: 1e-4}, {Strict: 1e-1}, {Strict: 1e-7, Weak: 1e-7},
	{Strict: 1e-5},
}

// reaches say how far from 0 the starting points lie, in turn. Beyond 1, a bounded variable takes its whole range.
var reaches = []float64{1, 1, 3, 10, 100}

// tolerances are how far a variable may move, in its units, to take a simple value.
var tolerances = []float64{0.5, 0.05, 1e-3, 1e-5, 1e-7}

// site is a system in which nothing is unspecified, with a point.
type site struct {
	system
	*descent.Landscape
	variables    []*term.Term
	spans        spans
	units, point []float64
}

func newSite(s system) *site {
	at := &site{system: s, variables: term.Variables(s.facts...), spans: spansOf(s.facts)}
	for _, v := range at.variables {
		lo, hi := at.spans.of(v).near()
		unit := 1.0
		if width := hi - lo; 0 < width && width < 1 {
			unit = width
		}
		at.units = append(at.units, unit)
	}
	at.point = make([]float64, len(at.variables))
	at.Landscape = descent.New(s.facts, at.variables, at.units)
	return at
}

// descendAnew descends from the random point that has this number, and reports whether it arrived.
func (at *site) descendAnew(number int, margin descent.Margin) bool {
	random := rand.New(rand.NewPCG(uint64(number), 0))
	reach := reaches[number%len(reaches)]
	for i, v := range at.variables {
		lo, hi := at.spans.of(v).near()
		centre := min(max(0, lo), hi)
		if math.IsInf(hi-lo, 0) || reach <= 1 {
			lo, hi = max(lo, centre-2*reach), min(hi, centre+2*reach)
		}
		at.point[i] = lo + (hi-lo)*random.Float64()
	}
	return at.Descend(at.store.Context, at.point, -1, margin)
}

// guess returns a model of the assertions, or nil.
func (j *job) guess(at *site, number int) *Model {
	defer j.store.Forget(j.store.Mark())
	margin := margins[number%len(margins)]
	if at.isFalse() || !at.descendAnew(number, margin) {
		return nil
	}
	constants := newCalculator(j.store)
	defer constants.Close()
	d := dive{constants, margin}
	for {
		if model := j.rounded(at); model != nil {
			return model
		}
		next := d.solveOne(at)
		if next == nil {
			next = d.fixOne(at)
		}
		if next == nil {
			return j.bracket(at)
		}
		at = next
	}
}

// simpleNear returns the simplest fraction within a tolerance of a coordinate, and its nearest double.
func (at *site) simpleNear(i int, tolerance float64) (*big.Rat, float64) {
	x := new(big.Rat).SetFloat64(at.point[i])
	if x == nil {
		return new(big.Rat), 0
	}
	reach := new(big.Rat).SetFloat64(tolerance * at.units[i])
	fraction := simplest.Fraction(new(big.Rat).Sub(x, reach), new(big.Rat).Add(x, reach))
	near, _ := fraction.Float64()
	return fraction, near
}

// rounded returns a model in which all variables have simple values near the point, or nil.
func (j *job) rounded(at *site) *Model {
	fractions, point := make([]*big.Rat, len(at.point)), make([]float64, len(at.point))
	for _, tolerance := range tolerances {
		for i := range point {
			fractions[i], point[i] = at.simpleNear(i, tolerance)
		}
		if !at.Meets(point) {
			continue
		}
		values := map[*term.Term]*term.Term{}
		for i, v := range at.variables {
			values[v] = j.store.Number(fractions[i])
		}
		if model := j.verified(at.modelAt(values)); model != nil {
			return model
		}
	}
	return nil
}

// dive removes variables from a site, and keeps a point that seems to be a solution.
type dive struct {
	constants *calculator
	margin    descent.Margin
}

// follow returns the site of a narrower system, near a point of the wider one, or nil if it finds no solution there.
func (d dive) follow(from *site, point []float64, s system) *site {
	s = s.simplified()
	s.facts = s.store.Rewriter(d.constants.settle).All(s.facts)
	s = s.simplified()
	if s.isFalse() {
		return nil
	}
	at := newSite(s)
	for i, v := range at.variables {
		at.point[i] = point[slices.Index(from.variables, v)]
	}
	if !at.Descend(s.store.Context, at.point, -1, d.margin) {
		return nil
	}
	return at
}

// solveOne solves an equation that has one variable left, by the root that is nearest to the point.
func (d dive) solveOne(at *site) *site {
	for _, fact := range at.facts {
		if !fact.IsEquation() || len(term.Variables(fact)) != 1 {
			continue
		}
		solved := at.solveFor(fact, term.Variables(fact)[0])
		if solved == nil {
			continue
		}
		x := at.point[slices.Index(at.variables, solved.variable)]
		distance := func(r root) float64 { return math.Abs(d.constants.near(r.value) - x) }
		slices.SortFunc(solved.roots, func(a, b root) int { return cmp.Compare(distance(a), distance(b)) })
		for _, r := range solved.roots {
			if next := d.follow(at, at.point, at.atRoot(solved, r)); next != nil {
				return next
			}
		}
	}
	return nil
}

// fixOne gives a variable a simple value. Those that are nearest to an integer come first.
func (d dive) fixOne(at *site) *site {
	order := make([]int, len(at.point))
	for i := range order {
		order[i] = i
	}
	offInteger := func(i int) float64 { return math.Abs(at.point[i] - math.Round(at.point[i])) }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(offInteger(a), offInteger(b)) })
	for _, i := range order {
		tried := math.NaN()
		for _, tolerance := range tolerances {
			point := slices.Clone(at.point)
			fraction, near := at.simpleNear(i, tolerance)
			if near == tried {
				continue
			}
			point[i], tried = near, near
			if !at.Descend(at.store.Context, point, i, d.margin) {
				continue
			}
			if next := d.follow(at, point, at.putting(at.variables[i], at.store.Number(fraction))); next != nil {
				return next
			}
		}
	}
	return nil
}

// bracket asks the prover for a box that holds a solution, near a point whose coordinates have no closed form.
func (j *job) bracket(at *site) *Model {
	const reach = 1e-3
	s := at.system
	for i, v := range at.variables {
		centre, _ := at.simpleNear(i, reach/10)
		offset := j.store.Sub(v, j.store.Number(centre))
		radius := j.store.Number(new(big.Rat).SetFloat64(reach * at.units[i]))
		s = s.with(j.store.Between(j.store.Neg(radius), offset, radius))
	}
	_, model := j.advance(j.newProof(s, j.Name))
	return model
}
