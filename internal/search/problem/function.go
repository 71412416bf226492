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

func affordableOrder(n *expr.Node) int {
	first, second := 0, 0
	n.Walk(func(part *expr.Node) bool {
		k := part.Vars.Len()
		first, second = first+k, second+k*(k+1)/2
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

func (p *Problem) function(n *expr.Node) *Function {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if f := p.functions[n]; f != nil {
		return f
	}
	f, graph := &Function{ID: len(p.functions), Gap: -1, Node: n, Vars: slices.Collect((n.Vars &^ expr.Coefficients).All)}, p.Goal.Graph
	p.functions[n] = f
	f.Witnesses = p.witnessesIn(n)
	f.Order = sync.OnceValue(func() int { return affordableOrder(n) })
	f.Conditions = sync.OnceValue(func() []Condition { return p.conditions(n) })
	f.derivatives[0] = sync.OnceValue(func() []*expr.Node { return []*expr.Node{n} })
	f.derivatives[1] = sync.OnceValue(func() []*expr.Node {
		nodes := []*expr.Node{n}
		for i := 0; i < len(f.Vars) && f.Order() >= 1; i++ {
			nodes = append(nodes, graph.Slope(n, f.Vars[i]))
		}
		return nodes
	})
	f.derivatives[2] = sync.OnceValue(func() []*expr.Node {
		nodes := slices.Clone(f.Derivatives(1))
		for i := 0; i < len(f.Vars) && f.Order() >= 2; i++ {
			for _, v := range f.Vars[:i+1] {
				nodes = append(nodes, graph.Smooth(nodes[1+i], v))
			}
		}
		return nodes
	})
	return f
}
