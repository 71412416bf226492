package findalgebra

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/cone"
	"github.com/tricover/tricover/internal/search/gram"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

// entry is an unknown of a Gram matrix, with i ≥ j, and what it multiplies in the identity.
type entry struct {
	block, i, j int
	column      algebra.Polynomial
}

const (
	maxRestrictions = 6   // of the bases, in one try
	maxEquations    = 330 // one for each monomial of the identity
)

// solveAnsatz finds Gram matrices in doubles. Those that are singular cannot be rounded, since
// every square must vanish where the inequality is sharp. So it restricts the bases until none is.
func (f *finder) solveAnsatz(a ansatz) bool {
	target, _ := f.remainder(a, f.Neg(a.strict.product))
	for range maxRestrictions {
		entries := f.entries(a)
		for dropNeedless(a.blocks, entries, target) {
			entries = f.entries(a)
		}
		problem, scale := f.numerically(a, entries, target)
		if problem == nil {
			return false
		}
		matrices, outcome := problem.Solve(f.Spend)
		if outcome == gram.Failed {
			return false
		}
		if outcome == gram.Definite && f.round(a, entries, target, matrices, scale) {
			return true
		}
		smaller := f.restrict(a.blocks, matrices)
		if smaller == nil {
			return outcome == gram.Singular && f.round(a, entries, target, matrices, scale)
		}
		a.blocks = smaller
	}
	return false
}

func (f *finder) entries(a ansatz) (entries []entry) {
	for k, b := range a.blocks {
		for i, first := range b.basis {
			partial := f.Mul(first, b.product)
			for j, second := range b.basis[:i+1] {
				if j < i {
					second = f.Add(second, second)
				}
				column, _ := f.remainder(a, f.Mul(partial, second))
				entries = append(entries, entry{k, i, j, column})
			}
		}
	}
	return entries
}

// dropNeedless removes the members of the bases whose squares bring a monomial that nothing could cancel.
func dropNeedless(blocks []block, entries []entry, target algebra.Polynomial) (hasDropped bool) {
	type signed struct {
		algebra.Monomial
		sign int
	}
	canCancel := map[signed]bool{}
	for m, c := range target {
		canCancel[signed{m, c.Sign()}] = true
	}
	for _, e := range entries {
		for m, c := range e.column {
			canCancel[signed{m, -c.Sign()}] = true
			if e.i != e.j {
				canCancel[signed{m, c.Sign()}] = true
			}
		}
	}
	for _, e := range slices.Backward(entries) {
		for m, c := range e.column {
			if !canCancel[signed{m, c.Sign()}] { // so it is on the diagonal
				blocks[e.block].basis, hasDropped = slices.Delete(blocks[e.block].basis, e.i, e.i+1), true
				break
			}
		}
	}
	return hasDropped
}

// numerically returns the equations for the matrices over a scale, or nil if they are too many or too large.
func (f *finder) numerically(a ansatz, entries []entry, target algebra.Polynomial) (_ *gram.Problem, scale float64) {
	occurring := maps.Clone(target)
	for _, e := range entries {
		maps.Copy(occurring, e.column)
	}
	for _, c := range target {
		scale = max(scale, math.Abs(double(c)))
	}
	if len(occurring) > maxEquations || scale == 0 || math.IsInf(scale, 0) {
		return nil, 0
	}
	problem, starts := new(gram.Problem), []int{0}
	for k, b := range a.blocks {
		problem.Sizes, starts = append(problem.Sizes, len(b.basis)), append(starts, starts[k]+len(b.basis)*len(b.basis))
	}
	f.Spend(len(occurring) * len(entries) / 16)
	for _, m := range occurring.Monomials() {
		row := make([]float64, starts[len(a.blocks)])
		for _, e := range entries {
			c, n := double(e.column[m]), problem.Sizes[e.block]
			if e.i != e.j {
				c /= 2
			}
			row[starts[e.block]+e.i*n+e.j], row[starts[e.block]+e.j*n+e.i] = c, c
		}
		problem.Rows, problem.Sides = append(problem.Rows, row), append(problem.Sides, double(target[m])/scale)
	}
	return problem, scale
}

// double returns the nearest one, and 0 for nil.
func double(c *big.Rat) float64 {
	if c == nil {
		return 0
	}
	x, _ := c.Float64()
	return x
}

// restrict returns blocks whose bases span just the ranges of the matrices, with simple
// fractions. It returns nil if all matrices have their full rank.
func (f *finder) restrict(blocks []block, matrices []gram.Matrix) (smaller []block) {
	const negligible, tolerance = 1e-6, 3e-4
	isSmaller := false
	for k, b := range blocks {
		var basis []algebra.Polynomial
		for _, vector := range matrices[k].Range(negligible) {
			var member algebra.Polynomial
			for i, x := range vector {
				c := simplest.Fraction(new(big.Rat).SetFloat64(x-tolerance), new(big.Rat).SetFloat64(x+tolerance))
				member = f.MulAdd(constant(c), b.basis[i], member)
			}
			basis = append(basis, f.Mul(constant(cone.Scale(member)), member))
		}
		isSmaller = isSmaller || len(basis) < len(b.basis)
		smaller = append(smaller, block{b.facts, b.product, basis})
	}
	if !isSmaller {
		return nil
	}
	return smaller
}

// grids are the denominators that the matrices are rounded to. The coarse ones give an identity that a person can read.
var grids = []int64{1, 12, 1 << 12, 1 << 24, 1 << 40}

// round makes fractions of the matrices, and corrects some entries so that the identity is exact.
func (f *finder) round(
	a ansatz, entries []entry, target algebra.Polynomial, matrices []gram.Matrix, scale float64,
) bool {
	var columns []algebra.Polynomial
	for _, e := range entries {
		columns = append(columns, e.column)
	}
	for _, grid := range grids {
		if len(entries) > fewSquares && grid < 1<<12 {
			continue
		}
		rest := target
		var values []*big.Rat
		for _, e := range entries {
			steps := new(big.Rat).SetFloat64(math.Round(matrices[e.block].Row(e.i)[e.j] * scale * float64(grid)))
			if steps == nil {
				return false
			}
			value := steps.Quo(steps, big.NewRat(grid, 1))
			values, rest = append(values, value), f.MulAdd(constant(new(big.Rat).Neg(value)), e.column, rest)
		}
		corrections := f.combination(columns, rest, false)
		if corrections == nil {
			return false
		}
		for k, value := range values {
			value.Add(value, corrections[k])
		}
		if squares, areSemidefinite := f.squaresOf(a.blocks, values); areSemidefinite {
			return f.conclude(a, squares)
		}
	}
	return false
}

// squaresOf completes the squares of the matrices, which are given by their lower triangles, row after row.
func (f *finder) squaresOf(blocks []block, values []*big.Rat) (squares []algebra.Product, areSemidefinite bool) {
	for _, b := range blocks {
		var rows [][]*big.Rat
		for i := range b.basis {
			rows, values = append(rows, values[:i+1]), values[i+1:]
		}
		for k, row := range slices.Backward(rows) {
			pivot := row[k]
			if pivot.Sign() <= 0 {
				if slices.ContainsFunc(row, func(c *big.Rat) bool { return c.Sign() != 0 }) {
					return nil, false
				}
				continue
			}
			base := b.basis[k]
			for i := range k {
				factor := new(big.Rat).Quo(row[i], pivot)
				base = f.MulAdd(constant(factor), b.basis[i], base)
				f.Spend((i + 1) * (2 + simplest.Bits(factor)/32))
				for j := range i + 1 {
					rows[i][j].Sub(rows[i][j], new(big.Rat).Mul(factor, row[j]))
				}
			}
			squares = append(squares, f.square(pivot, base, b.facts))
		}
	}
	return squares, true
}

// square returns weight·base² times some facts, with integers in the base.
func (f *finder) square(weight *big.Rat, base algebra.Polynomial, facts []int) algebra.Product {
	scale := cone.Scale(base)
	base = f.Mul(constant(scale), base)
	product := times(constant(new(big.Rat).Quo(weight, new(big.Rat).Mul(scale, scale))), facts...)
	if cone.Degree(base) > 0 {
		product.Base = base
	}
	return product
}

// conclude adds up the strict product, the squares, and the multiples of the equations that take the rest away.
func (f *finder) conclude(a ansatz, squares []algebra.Product) bool {
	products := append([]algebra.Product{times(one, a.strict.facts...)}, squares...)
	total := f.sum(a.place, products...)
	if len(a.equations) > 0 {
		_, multiples := f.remainder(a, total.Facts[total.last()].Polynomial)
		for k, multiple := range multiples {
			if len(multiple) > 0 {
				products = append(products, times(multiple, a.equations[k]))
			}
		}
		total = f.sum(a.place, products...)
	}
	return f.absurd(total, total.last())
}
