package local

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Condition asks that a formula have a truth value.
type Condition struct {
	Formula *expr.Node
	Truth   bool
}

// Relation is how the sides of a requirement must compare.
type Relation uint8

// The relations.
const (
	Equal Relation = iota
	AtMost
	Below
)

// Requirement is a comparison that is needed to meet the conditions in the way that is nearest to a point.
type Requirement struct {
	Comparison  *expr.Node
	Left, Right *expr.Node // its sides, perhaps swapped
	Relation    Relation

	left, right register
}

// chooser picks a side of each "or" at the program's current point.
type chooser struct {
	*program
	distances map[Condition]float64
	seen      map[Condition]bool
	chosen    []Requirement
}

// requirements returns comparisons that together imply the conditions.
func (p *program) requirements(conditions []Condition) []Requirement {
	c := chooser{program: p, distances: map[Condition]float64{}, seen: map[Condition]bool{}}
	for _, condition := range conditions {
		c.require(condition)
	}
	return c.chosen
}

// parts returns what a condition on a connective asks of the operands, and whether it asks that of all.
func (c Condition) parts() (parts []Condition, all bool) {
	n := c.Formula
	if n.Op == expr.Not {
		return []Condition{{n.A, !c.Truth}}, true
	}
	return []Condition{{n.A, c.Truth}, {n.B, c.Truth}}, (n.Op == expr.And) == c.Truth
}

func (c *chooser) require(condition Condition) {
	if c.seen[condition] || condition.Formula.Vars == 0 {
		return
	}
	c.seen[condition] = true
	if condition.Formula.Op.IsComparison() {
		c.chosen = append(c.chosen, c.requirement(condition))
		return
	}
	switch parts, all := condition.parts(); {
	case all:
		for _, part := range parts {
			c.require(part)
		}
	case c.distance(parts[0]) <= c.distance(parts[1]):
		c.require(parts[0])
	default:
		c.require(parts[1])
	}
}

// requirement takes a condition on a comparison. Sides that must differ keep the order that they have.
func (c *chooser) requirement(condition Condition) Requirement {
	n := condition.Formula
	inOrder := func(left, right *expr.Node, relation Relation) Requirement {
		return Requirement{n, left, right, relation, c.registers[left], c.registers[right]}
	}
	switch {
	case n.Op == expr.Less && condition.Truth:
		return inOrder(n.A, n.B, Below)
	case n.Op == expr.Less:
		return inOrder(n.B, n.A, AtMost)
	case n.Op == expr.LessEq && condition.Truth:
		return inOrder(n.A, n.B, AtMost)
	case n.Op == expr.Equal && condition.Truth:
		return inOrder(n.A, n.B, Equal)
	case n.Op == expr.Equal && c.values[c.registers[n.A]] < c.values[c.registers[n.B]]:
		return inOrder(n.A, n.B, Below)
	}
	return inOrder(n.B, n.A, Below)
}

// distance says how far a condition is from being met, in the units of its comparisons.
func (c *chooser) distance(condition Condition) float64 {
	distance, known := c.distances[condition]
	if !known {
		distance = c.measure(condition)
		c.distances[condition] = distance
	}
	return distance
}

// hair is the distance of a strict comparison whose sides are equal.
const hair = 1e-9

func (c *chooser) measure(condition Condition) float64 {
	n := condition.Formula
	if n.Vars == 0 {
		if isTrue := c.constants.Of(n).Lo() == 1; isTrue == condition.Truth {
			return 0
		}
		return math.Inf(1)
	}
	if !n.Op.IsComparison() {
		parts, all := condition.parts()
		if !all {
			return min(c.distance(parts[0]), c.distance(parts[1]))
		}
		total := 0.0
		for _, part := range parts {
			total += c.distance(part)
		}
		return total
	}
	r := c.requirement(condition)
	switch excess := c.excess(r); {
	case math.IsNaN(excess):
		return math.Inf(1)
	case r.Relation == Equal:
		return math.Abs(excess)
	case r.Relation == Below && excess >= 0:
		return excess + hair
	default:
		return max(excess, 0)
	}
}

// excess is the left side less the right, at the current point.
func (p *program) excess(r Requirement) float64 { return p.values[r.left] - p.values[r.right] }
