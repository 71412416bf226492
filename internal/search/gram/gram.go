// Package gram finds semidefinite matrices that meet linear equations, in doubles.
//
// Its results go into certificates, so they must have the same bits on every processor. Libraries
// of linear algebra choose assembly by the processor, and let products be fused into sums.
// Hence the few plain loops here, in which every product is rounded by itself.
package gram

import (
	"math"
	"slices"
)

// Problem asks for symmetric blocks whose entries, one block after another, have given products with some rows.
type Problem struct {
	Sizes []int
	Rows  [][]float64 // each symmetric in every block. Solve overwrites them.
	Sides []float64
}

// Outcome says how a search ended.
type Outcome uint8

// The outcomes.
const (
	Failed   Outcome = iota
	Definite         // every block is positive definite
	Singular         // the equations are nearly met, and it seems that only singular blocks meet them
)

// blocks returns the matrices that share the entries of a vector.
func (p *Problem) blocks(entries []float64) (matrices []Matrix) {
	for _, n := range p.Sizes {
		matrices, entries = append(matrices, Matrix{n, entries[:n*n]}), entries[n*n:]
	}
	return matrices
}

const (
	maxSteps = 80
	// The equations count as nearly met below the first of these errors, and the search ends at the second.
	nearlyMet, met = 1e-7, 1e-12
	// productsPerWork is about how many products of doubles take as long as one of two terms.
	productsPerWork = 400
)

// Solve follows the blocks X with the least tr X − log det X, while the error in the equations shrinks. That
// keeps their rank as high as it can be. It is Newton's method on X·S = I, where S is I less a sum of the rows.
func (p *Problem) Solve(spend func(work int)) ([]Matrix, Outcome) {
	var identity []float64
	cubes := 0
	for _, n := range p.Sizes {
		block := NewMatrix(n)
		for i := range n {
			block.Row(i)[i] = 1
		}
		identity, cubes = append(identity, block.Entries...), cubes+n*n*n
	}
	spend(1 + 2*len(p.Rows)*len(p.Rows)*len(identity)/productsPerWork)
	if isConsistent := p.orthonormalize(); !isConsistent {
		return nil, Failed
	}
	x, s, m := identity, slices.Clone(identity), len(p.Rows)
	for range maxSteps {
		spend(1 + m*len(p.Sizes)/8 + (m*m*len(x)/2+(2*m+20)*cubes)/productsPerWork)
		dx, ds, ok := p.direction(x, s)
		if !ok {
			break
		}
		length := min(p.reach(x, dx), p.reach(s, ds))
		addMultiple(x, length, dx)
		addMultiple(s, length, ds)
		if length == 1 && p.errorOf(x) < nearlyMet {
			return p.blocks(x), Definite
		}
		if length == 0 || p.errorOf(x) < met {
			break
		}
	}
	if p.errorOf(x) < nearlyMet {
		return p.blocks(x), Singular
	}
	return nil, Failed
}

// orthonormalize drops the rows that depend on others, and reports whether their sides agree.
func (p *Problem) orthonormalize() (isConsistent bool) {
	const negligible = 1e-9
	var rows [][]float64
	var sides []float64
	for i, row := range p.Rows {
		side, before := p.Sides[i], math.Sqrt(dot(row, row))
		for k, earlier := range rows {
			c := dot(row, earlier)
			addMultiple(row, -c, earlier)
			side -= float64(c * sides[k])
		}
		length := math.Sqrt(dot(row, row))
		if length <= negligible*before {
			if math.Abs(side) > nearlyMet*(1+before) {
				return false
			}
			continue
		}
		for j := range row {
			row[j] /= length
		}
		rows, sides = append(rows, row), append(sides, side/length)
	}
	p.Rows, p.Sides = rows, sides
	return true
}

func (p *Problem) errorOf(x []float64) (largest float64) {
	for i, row := range p.Rows {
		largest = max(largest, math.Abs(p.Sides[i]-dot(row, x)))
	}
	return largest
}

// direction returns ΔX = S⁻¹ − X + X·W·S⁻¹, made symmetric, and ΔS = −W.
// Here W is the sum of multiples of the rows with which X + ΔX meets the equations.
func (p *Problem) direction(x, s []float64) (dx, ds []float64, ok bool) {
	inverse, ok := p.invert(s)
	if !ok {
		return nil, nil, false
	}
	m := len(p.Rows)
	system, multiples := NewMatrix(m), make([]float64, m)
	for i, row := range p.Rows {
		image := p.product(x, row, inverse)
		for j := range i + 1 {
			system.Row(i)[j] = dot(image, p.Rows[j])
		}
		multiples[i] = p.Sides[i] - dot(row, inverse)
	}
	factor, ok := system.cholesky()
	if !ok {
		return nil, nil, false
	}
	factor.solve(multiples)
	ds = make([]float64, len(s))
	for i, row := range p.Rows {
		addMultiple(ds, -multiples[i], row)
	}
	dx = slices.Clone(inverse)
	addMultiple(dx, -1, x)
	addMultiple(dx, -1, p.product(x, ds, inverse))
	for _, block := range p.blocks(dx) {
		block.symmetrize()
	}
	return dx, ds, true
}

func (p *Problem) invert(s []float64) (inverse []float64, isDefinite bool) {
	for _, block := range p.blocks(s) {
		factor, isDefinite := block.cholesky()
		if !isDefinite {
			return nil, false
		}
		for i := range block.N {
			column := make([]float64, block.N)
			column[i] = 1
			factor.solve(column)
			inverse = append(inverse, column...)
		}
	}
	return inverse, true
}

// product returns a·b·c, block by block.
func (p *Problem) product(a, b, c []float64) []float64 {
	product := make([]float64, 0, len(a))
	left, right := p.blocks(a), p.blocks(c)
	for k, middle := range p.blocks(b) {
		product = append(product, left[k].times(middle.times(right[k])).Entries...)
	}
	return product
}

// reach returns a length of at most 1 for a step that stays well within the definite blocks, or 0.
func (p *Problem) reach(x, dx []float64) float64 {
	const room, shrink, shortest = 1.2, 0.8, 1e-3
	for length := 1.0; length > shortest; length *= shrink {
		beyond := slices.Clone(x)
		addMultiple(beyond, room*length, dx)
		isIndefinite := func(block Matrix) bool {
			_, isDefinite := block.cholesky()
			return !isDefinite
		}
		if !slices.ContainsFunc(p.blocks(beyond), isIndefinite) {
			return length
		}
	}
	return 0
}
