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
	words       map[int64]*Node
	constants   map[string]*Node // the others, by their digits
	derivatives map[derivativeKey]*Node
	signed      map[signedKey]*Node
	spare       []Node // to make nodes from, with few allocations
	count       int32
	size, limit int
	zero, one   *Node
	hasExists   bool
}

// NewGraph returns a graph that may grow to limit nodes, a constant counting
// as one for each of its words.
func NewGraph(limit int) *Graph {
	g := &Graph{words: map[int64]*Node{}, constants: map[string]*Node{}, derivatives: map[derivativeKey]*Node{}, signed: map[signedKey]*Node{}, limit: limit + 2}
	g.zero, g.one = g.Int(0), g.Int(1)
	return g
}

// Size returns what counts against the limit.
func (g *Graph) Size() int { return g.size }

// SetLimit changes the limit.
func (g *Graph) SetLimit(limit int) { g.limit = limit }

func (g *Graph) register(n Node, size int) *Node {
	if g.size += size; g.size > g.limit {
		panic(ErrTooLarge)
	}
	if len(g.spare) == 0 {
		g.spare = make([]Node, min(16+g.count/2, 1024))
	}
	made := &g.spare[0]
	n.ID, g.count, g.spare = g.count, g.count+1, g.spare[1:]
	*made = n
	return made
}

func (g *Graph) intern(op Op, n int, a, b, c *Node) *Node {
	wanted := Node{Op: op, N: n, A: a, B: b, C: c}
	return g.nodes.find(keyOf(&wanted), func() *Node {
		for _, operand := range [3]*Node{a, b, c} {
			if operand != nil {
				wanted.Vars |= operand.Vars
			}
		}
		if op == Var {
			wanted.Vars = 1 << n
		}
		if op == Exists {
			wanted.Vars &^= 1 << n
		}
		return g.register(wanted, 1)
	})
}

func ratBits(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() }

// Rat returns the constant r, which must not change afterwards.
func (g *Graph) Rat(r *big.Rat) *Node {
	if isWord(r) {
		return constantIn(g, g.words, r.Num().Int64(), r)
	}
	return constantIn(g, g.constants, string(r.Denom().Append(append(r.Num().Append(make([]byte, 0, 32), 16), '/'), 16)), r)
}

// isWord reports whether r is an integer whose sums and products with others such fit 64 bits. Most constants are.
func isWord(r *big.Rat) bool { return r.IsInt() && r.Num().BitLen() < 32 }

func constantIn[Key comparable](g *Graph, known map[Key]*Node, key Key, r *big.Rat) *Node {
	node := known[key]
	if node == nil {
		node = g.register(Node{Op: Const, Rat: r}, 1+ratBits(r)/64)
		known[key] = node
	}
	return node
}

// Int returns the constant k.
func (g *Graph) Int(k int) *Node { return g.word(int64(k)) }

func (g *Graph) word(k int64) *Node {
	if node := g.words[k]; node != nil {
		return node
	}
	return g.Rat(new(big.Rat).SetInt64(k))
}

// Pi returns π.
func (g *Graph) Pi() *Node { return g.intern(Pi, 0, nil, nil, nil) }

// Inf returns the infinite end of a range that has this sign, +1 or −1.
func (g *Graph) Inf(sign int) *Node { return g.intern(Inf, sign, nil, nil, nil) }

// Var returns variable number v.
func (g *Graph) Var(v int) *Node { return g.intern(Var, v, nil, nil, nil) }
