package expr

import (
	"errors"
	"math/big"
	"sync"
)

// ErrTooLarge is what a graph panics with when it outgrows its limit. See [Recover].
var ErrTooLarge = errors.New("the expression graph is too large")

// Recover, when deferred, turns a panic with [ErrTooLarge] into that error.
func Recover(err *error) {
	if cause := recover(); cause == ErrTooLarge {
		*err = ErrTooLarge
	} else if cause != nil {
		panic(cause)
	}
}

// Graph makes nodes. [Graph.Slope], [Graph.Smooth] and [Graph.WhereSigned] may be
// called from many goroutines; the other methods are for the one that builds the claim.
type Graph struct {
	mutex       sync.Mutex
	nodes       index
	constants   map[string]*Node
	derivatives map[derivativeKey]*Node
	signed      map[signedKey]*Node
	spare       []Node // to make nodes from, with few allocations
	count       int32
	size, limit int
	zero, one   *Node
}

// NewGraph returns a graph that may grow to limit nodes, a constant counting
// as one for each of its words.
func NewGraph(limit int) *Graph {
	g := &Graph{constants: map[string]*Node{}, derivatives: map[derivativeKey]*Node{}, signed: map[signedKey]*Node{}, limit: limit + 2}
	g.zero, g.one = g.Int(0), g.Int(1)
	return g
}

// Size returns what counts against the limit.
func (g *Graph) Size() int { return g.size }

// SetLimit changes the limit.
func (g *Graph) SetLimit(limit int) { g.limit = limit }

func (g *Graph) register(n *Node, size int) *Node {
	if g.size += size; g.size > g.limit {
		panic(ErrTooLarge)
	}
	n.ID = g.count
	g.count++
	return n
}

func (g *Graph) intern(op Op, n int, a, b, c *Node) *Node {
	wanted := Node{Op: op, N: n, A: a, B: b, C: c}
	g.nodes.makeRoom()
	slot := g.nodes.slot(keyOf(&wanted))
	if *slot != nil {
		return *slot
	}
	for _, operand := range [3]*Node{a, b, c} {
		if operand != nil {
			wanted.Vars |= operand.Vars
		}
	}
	if op == Var {
		wanted.Vars = 1 << n
	}
	if len(g.spare) == 0 {
		g.spare = make([]Node, min(16+g.count/2, 1024))
	}
	g.spare[0] = wanted
	*slot, g.spare = g.register(&g.spare[0], 1), g.spare[1:]
	g.nodes.used++
	return *slot
}

func ratBits(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() }

// Rat returns the constant r, which must not change afterwards.
func (g *Graph) Rat(r *big.Rat) *Node {
	digits := r.Denom().Append(append(r.Num().Append(make([]byte, 0, 32), 16), '/'), 16)
	node := g.constants[string(digits)]
	if node == nil {
		node = g.register(&Node{Op: Const, Rat: r}, 1+ratBits(r)/64)
		g.constants[string(digits)] = node
	}
	return node
}

// Int returns the constant k.
func (g *Graph) Int(k int) *Node { return g.Rat(big.NewRat(int64(k), 1)) }

// Pi returns π.
func (g *Graph) Pi() *Node { return g.intern(Pi, 0, nil, nil, nil) }

// Inf returns the infinite end of a range that has this sign, +1 or −1.
func (g *Graph) Inf(sign int) *Node { return g.intern(Inf, sign, nil, nil, nil) }

// Var returns variable number v.
func (g *Graph) Var(v int) *Node { return g.intern(Var, v, nil, nil, nil) }
