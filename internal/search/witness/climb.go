package witness

import (
	"math"
)

// climber finds a local maximum by Nelder and Mead's simplex. It needs no derivatives, and
// so takes kinks, jumps and places without a value as they come.
type climber struct {
	height   func(point []float64) float64 // never NaN
	vertices []vertex                      // the highest first
	centre   []float64
	trials   [2]vertex
}

type vertex struct {
	point  []float64
	height float64
}

func newClimber(dimension int, height func([]float64) float64) *climber {
	c := &climber{height: height, vertices: make([]vertex, dimension+1), centre: make([]float64, dimension)}
	for i := range c.vertices {
		c.vertices[i].point = make([]float64, dimension)
	}
	for i := range c.trials {
		c.trials[i].point = make([]float64, dimension)
	}
	return c
}

const (
	// movesPerSquaredDimension lets a simplex halve some 50 times in one dimension.
	movesPerSquaredDimension = 60
	// levelShare is by how much of their height the vertices of a simplex may differ at the top.
	// On a parabola, that leaves the point within 3% of the way to where the height is 0.
	levelShare = 1e-3
	// restarts bounds the fresh simplices in more than one dimension, where one may collapse on a ridge.
	restarts = 2
)

// climb moves a point uphill, by first steps of the given sizes, and returns its height.
func (c *climber) climb(point, steps []float64) float64 {
	height := c.climbOnce(point, steps)
	for attempt := 0; attempt < restarts && len(point) > 1; attempt++ {
		before := height
		height = c.climbOnce(point, steps)
		if areLevel(height, before) {
			break
		}
	}
	return height
}

func areLevel(higher, lower float64) bool {
	return higher == lower || higher-lower <= levelShare*math.Abs(higher)
}

func (c *climber) climbOnce(point, steps []float64) float64 {
	for i := range c.vertices {
		v := &c.vertices[i]
		copy(v.point, point)
		if i > 0 {
			v.point[i-1] += steps[i-1]
		}
		v.height = c.height(v.point)
	}
	c.sort()
	for range movesPerSquaredDimension * len(point) * len(point) {
		bottom := c.lowest().height
		hasContracted := c.move()
		c.sort()
		// Level vertices may lie on two sides of a peak. They do not if a point between them is no higher.
		if hasContracted && areLevel(c.vertices[0].height, bottom) {
			break
		}
	}
	copy(point, c.vertices[0].point)
	return c.vertices[0].height
}

func (c *climber) lowest() *vertex { return &c.vertices[len(c.vertices)-1] }

// sort keeps the older of two level vertices first.
func (c *climber) sort() {
	for i := 1; i < len(c.vertices); i++ {
		for k := i; k > 0 && c.vertices[k].height > c.vertices[k-1].height; k-- {
			c.vertices[k], c.vertices[k-1] = c.vertices[k-1], c.vertices[k]
		}
	}
}

// move replaces the lowest vertex by a point on the line from it through the
// centre of the others. If none there is higher, it halves the simplex.
func (c *climber) move() (hasContracted bool) {
	others := c.vertices[:len(c.vertices)-1]
	clear(c.centre)
	for _, v := range others {
		for k, x := range v.point {
			c.centre[k] += x / float64(len(others))
		}
	}
	const reflection, expansion, outerContraction, innerContraction = 1, 2, 0.5, -0.5
	first, second := &c.trials[0], &c.trials[1]
	c.tryBeyondCentre(first, reflection)
	switch {
	case first.height > others[0].height:
		c.tryBeyondCentre(second, expansion)
	case first.height > others[len(others)-1].height:
		second.height = worst
	case first.height > c.lowest().height:
		c.tryBeyondCentre(second, outerContraction)
		hasContracted = true
	default:
		c.tryBeyondCentre(second, innerContraction)
		hasContracted = true
	}
	if second.height >= first.height {
		first = second
	}
	if first.height > c.lowest().height {
		*first, *c.lowest() = *c.lowest(), *first
	} else {
		c.halve()
	}
	return hasContracted
}

// tryBeyondCentre evaluates the point beyond the centre, by a multiple of the way there from the lowest vertex.
func (c *climber) tryBeyondCentre(trial *vertex, multiple float64) {
	for k, x := range c.lowest().point {
		trial.point[k] = c.centre[k] + float64(multiple*(c.centre[k]-x))
	}
	trial.height = c.height(trial.point)
}

func (c *climber) halve() {
	for i := 1; i < len(c.vertices); i++ {
		v := &c.vertices[i]
		for k, x := range c.vertices[0].point {
			v.point[k] = float64(v.point[k]/2) + float64(x/2)
		}
		v.height = c.height(v.point)
	}
}
