package problem

import (
	"slices"
	"sync"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Function is an expression that gets evaluated. What derives from it is made when first asked for.
type Function struct {
	ID   int // dense within a problem
	Gap  int // the number of a gap that it is, or −1
	Node *expr.Node
	Vars []int
	// Witnesses are the numbers of those that it holds.
	Witnesses []int
	// Order is the highest order of derivatives that is worth its size.
	Order func() int
	// Conditions returns those that may keep it from a pole.
	Conditions func() []Condition

	derivatives [3]func() []*expr.Node
}

// IsGap reports whether the function is a gap of the goal. Only those have Taylor models.
func (f *Function) IsGap() bool { return f.Gap >= 0 }

// Derivatives returns, up to an order or to the function's own: the value; the
// slopes in the order of Vars; and the second derivatives (i, j) with j ≤ i.
func (f *Function) Derivatives(order int) []*expr.Node { return f.derivatives[order]() }

// maxDerivativeWork bounds size times number of derivatives, so that one
// function's tape compiles in a fraction of a second.
const maxDerivativeWork = 100_000

// affordableOrder counts, for each part of n in k variables, k first derivatives and k(k+1)/2 second ones.
func affordableOrder(n *expr.Node) int {
	first, second := 0, 0
	n.Walk(func(part *expr.Node) bool {
		k := part.Vars.Len()
		first += k
		second += k * (k + 1) / 2
		return k > 0
	})
	switch {
	case first > maxDerivativeWork:
		return 0
	case second > maxDerivativeWork:
		return 1
	}
	return 2
}

// function returns the one Function of an expression.
func (p *Problem) function(n *expr.Node) *Function {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if f := p.functions[n]; f != nil {
		return f
	}
	variables := n.Vars &^ expr.Coefficients
	f := &Function{
		ID:         len(p.functions),
		Gap:        -1,
		Node:       n,
		Vars:       slices.Collect(variables.All),
		Witnesses:  p.witnessesIn(n),
		Order:      sync.OnceValue(func() int { return affordableOrder(n) }),
		Conditions: sync.OnceValue(func() []Condition { return p.conditions(n) }),
	}
	graph := p.Goal.Graph
	f.derivatives[0] = sync.OnceValue(func() []*expr.Node { return []*expr.Node{n} })
	f.derivatives[1] = sync.OnceValue(func() []*expr.Node { return f.withSlopes(graph) })
	f.derivatives[2] = sync.OnceValue(func() []*expr.Node { return f.withCurvatures(graph) })
	p.functions[n] = f
	return f
}

// withSlopes makes the [Function.Derivatives] up to order 1.
func (f *Function) withSlopes(graph *expr.Graph) []*expr.Node {
	nodes := []*expr.Node{f.Node}
	if f.Order() < 1 {
		return nodes
	}
	for _, v := range f.Vars {
		nodes = append(nodes, graph.Slope(f.Node, v))
	}
	return nodes
}

// withCurvatures makes the [Function.Derivatives] up to order 2.
func (f *Function) withCurvatures(graph *expr.Graph) []*expr.Node {
	nodes := slices.Clone(f.Derivatives(1))
	if f.Order() < 2 {
		return nodes
	}
	slopes := f.Derivatives(1)[1:]
	for i, slope := range slopes {
		for _, v := range f.Vars[:i+1] {
			nodes = append(nodes, graph.Smooth(slope, v))
		}
	}
	return nodes
}
