package survey

import (
	"context"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// Sketch is a node of a tree that maps a claim's domain, and proves nothing.
type Sketch struct {
	// A cut has two halves. A leaf has none, and is decided by a routine, or
	// false throughout, or else undecided.
	Halves         [2]*Sketch
	Var            int
	At             float64
	Decided, False bool
	Routine        int
}

// Map sketches the whole domain breadth first, whether or not the claim holds. It looks at about
// as many boxes as the budget. If it is cut short, what has been mapped by then still serves.
func Map(ctx context.Context, p *problem.Problem, budget int) *Sketch {
	decider, pool, root := decide.New(p), problem.Pool{Problem: p}, new(Sketch)
	// The open boxes, and the node of each.
	boxes, nodes := []*problem.Box{p.Root()}, []*Sketch{root}
	for len(boxes) > 0 && budget > 0 {
		count := min(len(boxes), asm.Lanes)
		decisions, err := decider.LeafOrSplit(ctx, boxes[:count])
		if err != nil {
			break
		}
		for i, d := range decisions {
			node := nodes[i]
			switch {
			case d.Outcome != decide.Stepped:
				node.False = d.Status[wholeClaim] == problem.Fails
			case d.Step.Kind == certificate.By:
				node.Decided, node.Routine = true, d.Step.Routine
			default:
				node.Var, node.At, node.Halves = d.Step.Var, d.Step.At, [2]*Sketch{new(Sketch), new(Sketch)}
				boxes, nodes = pool.Subtrees(boxes, d.Box, &d.Step), append(nodes, node.Halves[:]...)
			}
			pool.Release(d.Box)
		}
		boxes, nodes, budget = boxes[count:], nodes[count:], budget-count
	}
	return root
}

// wholeClaim is the first of a problem's terms.
const wholeClaim = 0
