package cone

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/algebra"
)

// MaxVariables is the most that a cone may have.
const MaxVariables = 8

// exponents are those of a monomial, by variable.
type exponents [MaxVariables]uint8

func (e exponents) monomial(variables []int) (m algebra.Monomial) {
	for i, v := range variables {
		m = m.With(v, int(e[i]))
	}
	return m
}

// layout numbers all monomials of one degree.
type layout struct {
	degree    int
	monomials []exponents
	places    map[exponents]int
	lines     map[edge][][]int
}

// edge is a pair of variables, or of the vertices at which only they are not 0.
type edge struct{ i, j int }

// Size returns the number of monomials of a degree, or more than the limit if it is beyond that.
func Size(variables, degree, limit int) int {
	size := 1
	for k := 1; k < variables && size <= limit; k++ {
		size = size * (degree + k) / k
	}
	return size
}

func newLayout(variables, degree int) *layout {
	l := &layout{degree: degree, places: map[exponents]int{}, lines: map[edge][][]int{}}
	var fill func(e exponents, v, left int)
	fill = func(e exponents, v, left int) {
		if v == variables-1 {
			e[v] = uint8(left)
			l.places[e] = len(l.monomials)
			l.monomials = append(l.monomials, e)
			return
		}
		for k := range left + 1 {
			e[v] = uint8(k)
			fill(e, v+1, left-k)
		}
	}
	fill(exponents{}, 0, degree)
	return l
}

// linesAlong groups the monomials that differ only in the two variables, each group by the rising power of the first.
func (l *layout) linesAlong(along edge) [][]int {
	if lines := l.lines[along]; lines != nil {
		return lines
	}
	for _, e := range l.monomials {
		if e[along.i] != 0 {
			continue
		}
		var line []int
		for range int(e[along.j]) + 1 {
			line = append(line, l.places[e])
			e[along.i]++
			e[along.j]--
		}
		l.lines[along] = append(l.lines[along], line)
	}
	return l.lines[along]
}

// form is a positive multiple of a fact's polynomial, which is homogeneous, with all its coefficients.
type form struct {
	*layout
	coefficients []big.Int
	fact         int // its place among those that the search was given
	sign         algebra.Sign
}

func (f form) blank() form {
	f.coefficients = make([]big.Int, len(f.coefficients))
	return f
}

// atVertex returns the value where only one variable is not 0.
func (f form) atVertex(v int) *big.Int {
	var e exponents
	e[v] = uint8(f.degree)
	return &f.coefficients[f.places[e]]
}

// count returns how many coefficients are positive, and how many negative.
func (f form) count() (positive, negative int) {
	for i := range f.coefficients {
		switch f.coefficients[i].Sign() {
		case 1:
			positive++
		case -1:
			negative++
		}
	}
	return positive, negative
}

// shifted returns the form with (x_i + q·x_j)/p in the place of x_i.
func (f form) shifted(along edge, p, q *big.Int) form {
	result := f.blank()
	scales := []*big.Int{big.NewInt(1)}
	for k := range f.degree {
		scales = append(scales, new(big.Int).Mul(scales[k], p))
	}
	isPlain, product := q.Cmp(scales[0]) == 0, new(big.Int)
	for _, line := range f.linesAlong(along) {
		for k, at := range line {
			result.coefficients[at].Mul(&f.coefficients[at], scales[f.degree-k])
		}
		for from := range len(line) - 1 { // Taylor's shift, by Horner's rule
			for k := len(line) - 2; k >= from; k-- {
				lower, higher := &result.coefficients[line[k]], &result.coefficients[line[k+1]]
				if !isPlain {
					higher = product.Mul(higher, q)
				}
				lower.Add(lower, higher)
			}
		}
	}
	return result
}

// onFace returns the form with 0 in the place of a variable.
func (f form) onFace(v int) form {
	result := f.blank()
	for at, e := range f.monomials {
		if e[v] == 0 {
			result.coefficients[at].Set(&f.coefficients[at])
		}
	}
	return result
}
