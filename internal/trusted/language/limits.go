package language

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// The limits are far above real use. They turn a claim that would exhaust time
// or memory into a quick refusal; docs/language.md lists them.
const (
	// MaxSourceBytes bounds a file and all that it uses, together.
	MaxSourceBytes = 4 << 20
	// MaxSources bounds the number of those files.
	MaxSources = 256

	maxExponent     = 10_000
	maxNodes        = 500_000   // in all the claims of a file
	maxSteps        = 5_000_000 // of expanding them
	maxDerivedNodes = 4_000_000 // with the derivatives that a proof uses

	// maxChain bounds the operations of which each takes the result of the one before. Every walk
	// of the graph recurses that deep, and the search needs about 3 KB for each.
	maxChain = 250_000
	// Derivatives above highOrder grow with a power of their order, and each
	// of their nodes takes about 5 KB where it is evaluated exactly.
	highOrder, maxNodesAtHighOrder = 10, 100_000
)

// budget is what the claims of a file have spent of the limits.
type budget struct{ nodes, steps int }

// Spend counts work against the limit.
func (x *Expander) Spend(steps int) {
	x.spent.steps += steps
	if x.spent.steps > maxSteps || x.ctx.Err() != nil {
		panic(expr.ErrTooLarge)
	}
}

// limitChain notes the longest chain of written operations that ends in a node, and fails if it is too long.
func (x *Expander) limitChain(n *expr.Node, at syntax.Place) {
	x.chains = withRoomFor(x.chains, int(n.ID))
	for _, operand := range [...]*expr.Node{n.A, n.B, n.C} {
		if operand != nil { // it is older than n, so there is room for it
			x.chains[n.ID] = max(x.chains[n.ID], x.chains[operand.ID]+1)
		}
	}
	if x.chains[n.ID] > maxChain {
		at.Fail("this ends a chain of more than the limit of %d operations, each on the result of the last", maxChain)
	}
}

// limitDerivative fails for a derivative of high order in a large graph.
func (x *Expander) limitDerivative(derivative *expr.Node, at syntax.Place) {
	if x.Graph.Size() > maxNodesAtHighOrder && orderOf(derivative, map[*expr.Node]int{}) > highOrder {
		at.Fail("this derivative is too large: with one of an order above %d, the limit is %d nodes",
			highOrder, maxNodesAtHighOrder)
	}
}

// orderOf returns how many times diff is nested in a node.
func orderOf(n *expr.Node, known map[*expr.Node]int) int {
	if n == nil {
		return 0
	}
	order, found := known[n]
	switch {
	case found:
	case n.Op == expr.Diff:
		order = 1 + orderOf(n.A, known)
	default:
		order = max(orderOf(n.A, known), orderOf(n.B, known), orderOf(n.C, known))
	}
	known[n] = order
	return order
}

// withRoomFor returns a table that is long enough to have an entry i.
func withRoomFor[T any](table []T, i int) []T {
	return append(table, make([]T, max(0, i+1-len(table)))...)
}
