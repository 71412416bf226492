package problem

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// Coordinate is a real number, and a way to write it in the claim's file.
type Coordinate struct {
	Node *expr.Node
	Text string
	// Within is set for a number that is only known to lie there.
	// It then has no Node and no Text, and nor have the others of its point.
	Within *Span
}

// Point has a coordinate for each variable.
type Point []Coordinate

// PointWithin returns a point that is only known to lie in a box.
func PointWithin(box []interval.Interval) (point Point) {
	for _, side := range box {
		point = append(point, Coordinate{Within: &Span{Lo: side.Lo(), Hi: side.Hi()}})
	}
	return point
}

// Nodes returns the coordinates' values.
func (p Point) Nodes() []*expr.Node {
	nodes := make([]*expr.Node, len(p))
	for v := range p {
		nodes[v] = p[v].Node
	}
	return nodes
}

// IsExact reports whether every coordinate is.
func (p Point) IsExact() bool {
	return !slices.ContainsFunc(p, func(c Coordinate) bool { return c.Within != nil })
}

// Enclosure returns a box that holds a point that is not exact.
func (p Point) Enclosure() (sides []Span) {
	for _, c := range p {
		sides = append(sides, *c.Within)
	}
	return sides
}

func (p Point) String() (text string) {
	for _, c := range p {
		text += c.Text + ";"
	}
	return text
}

// Rational returns r as a coordinate.
func Rational(r *big.Rat) Coordinate { return Coordinate{Node: expr.Literal(r), Text: r.RatString()} }

// Written returns a constant of the claim as a coordinate.
func Written(n *expr.Node, text string) Coordinate {
	if n.Op == expr.Const {
		return Rational(n.Rat)
	}
	return Coordinate{Node: n, Text: text}
}

// Coordinate returns variable v at the centre of a face of a box.
func (p *Problem) Coordinate(b *Box, v int, face certificate.Pattern) Coordinate {
	variable, ends := &p.Goal.Variables[v], &p.Domain[v]
	fixed := b.Fixed.Has(v)
	at, _ := b.Middle(v)
	// The centre of a side a few doubles wide may be outside the exact range. The end then stands for it.
	var low, high bool
	switch {
	case face.Low.Has(v):
		low = true
	case face.High.Has(v):
		high = true
	case b.AtLow.Has(v) && (fixed || at < ends.Low.Hi):
		low = true
	case b.AtHigh.Has(v) && (fixed || at > ends.High.Lo):
		high = true
	}
	switch {
	case low && b.AtLow.Has(v):
		return Written(variable.Lo, variable.LoText)
	case high && b.AtHigh.Has(v):
		return Written(variable.Hi, variable.HiText)
	case low || fixed:
		at = b.Sides[v].Lo
	case high:
		at = b.Sides[v].Hi
	}
	return Rational(new(big.Rat).SetFloat64(Finite(at)))
}

// Centre returns the centre of a face of a box.
func (p *Problem) Centre(b *Box, face certificate.Pattern) Point {
	point := make(Point, len(b.Sides))
	for v := range point {
		point[v] = p.Coordinate(b, v, face)
	}
	return point
}
