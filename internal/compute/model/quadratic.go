package model

import "math"

// slack, times the size of a model, covers the roundings in a combination of at
// most 64 quadratics and in its lower bound. Each errs by at most 2^-53 of the size.
func slack(terms int) float64 { return float64(4*terms+128) * 0x1p-49 }

// Quadratic is a model of order 2.
type Quadratic struct {
	// Radius is infinite or NaN if the function may be undefined.
	Radius float64
	// Blame estimates, by variable, how much of the radius comes from the width of its side.
	Blame []float64
	terms []float64 // in the order of a [basis]
	work  []float64
}

func quadraticTerms(variables int) int { return (variables + 1) * (variables + 2) / 2 }

func (q *Quadratic) resize(variables int) {
	if len(q.Blame) != variables || q.terms == nil {
		q.Blame = make([]float64, variables)
		q.terms = make([]float64, quadraticTerms(variables))
		q.work = make([]float64, variables)
	}
}

// Defined reports whether the function surely is.
func (q *Quadratic) Defined() bool { return q.Radius <= math.MaxFloat64 }

// Centre returns the polynomial's value at the centre.
func (q *Quadratic) Centre() float64 { return q.terms[0] }

// Linear returns the coefficients of the variables.
func (q *Quadratic) Linear() []float64 { return q.terms[1 : 1+len(q.Blame)] }

// Clear makes q the exact model of 0, in some variables.
func (q *Quadratic) Clear(variables int) {
	q.resize(variables)
	q.Radius = 0
	clear(q.Blame)
	clear(q.terms)
}

// Add adds a multiple of another model.
func (q *Quadratic) Add(weight float64, other *Quadratic) {
	for k, x := range other.terms {
		q.terms[k] += float64(weight * x)
	}
	weight = math.Abs(weight)
	for v, x := range other.Blame {
		q.Blame[v] += float64(weight * x)
	}
	q.Radius += float64(float64(weight*other.Radius)*upward) + tiny
}

// Least bounds sign times the polynomial from below, on the cube.
//
// A mixed term c·t_i·t_k is at least −|c| + θ·(t_i + sign(c)·t_k) for any |θ| ≤ |c|.
// Each θ is chosen to bring both linear coefficients nearer to 0, where it can.
// What is left is a parabola in each variable.
func (q *Quadratic) Least(sign float64) float64 {
	linear, terms := q.work, q.terms[1+len(q.work):]
	for v := range linear {
		linear[v] = sign * q.terms[1+v]
	}
	least := float64(sign * q.terms[0])
	row := 0 // where the terms t_i·t_k start
	for i := range linear {
		a := linear[i]
		for k, b := range linear[:i] {
			c := sign * terms[row+k]
			least -= math.Abs(c)
			// One θ brings both nearer to 0 if c has the sign of a·b.
			sameSign := (a > 0) == (b > 0)
			if (c > 0) == sameSign {
				shift := lesser(math.Abs(c), lesser(math.Abs(a), math.Abs(b)))
				a -= math.Copysign(shift, a)
				linear[k] = b - math.Copysign(shift, b)
			}
		}
		linear[i] = a
		row += i + 1
	}
	for v := range linear {
		slope, square := math.Abs(linear[v]), float64(sign*terms[squareAt(v)])
		if slope < 2*square { // the vertex of square·t² − slope·t is inside
			least -= float64(slope / (4 * square) * slope)
		} else {
			least += square - slope
		}
	}
	return least
}

// lesser is min without the care for NaN, which makes that slow.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// Bend returns, for each variable, the sum of magnitudes of the quadratic terms that hold it.
// The result lasts until Bend or Least is called again.
func (q *Quadratic) Bend() []float64 {
	bend := q.work
	clear(bend)
	terms := q.terms[1+len(bend):]
	for i := range bend {
		for k, c := range terms[:i] {
			bend[i] += math.Abs(c)
			bend[k] += math.Abs(c)
		}
		bend[i] += math.Abs(terms[i])
		terms = terms[i+1:]
	}
	return bend
}
