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
	switch cause := recover(); cause {
	case nil:
	case ErrTooLarge:
		*err = ErrTooLarge
	default:
		panic(cause)
	}
}

// Graph makes nodes. [Graph.Slope], [Graph.Smooth] and [Graph.WhereSigned] may be
// called from many goroutines; the other methods are for the one that builds the claim.
type Graph struct {
	mutex       sync.Mutex
	nodes       index
	words       map[int64]*Node  // the constants that are short integers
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
	g := &Graph{
		words:       map[int64]*Node{},
		constants:   map[string]*Node{},
		derivatives: map[derivativeKey]*Node{},
		signed:      map[signedKey]*Node{},
		limit:       limit + 2, // 0 and 1 are free
	}
	g.zero, g.one = g.Int(0), g.Int(1)
	return g
}

// Size returns what counts against the limit.
func (g *Graph) Size() int { return g.size }

// SetLimit changes the limit.
func (g *Graph) SetLimit(limit int) { g.limit = limit }

// register gives a new node its place and its ID.
func (g *Graph) register(n Node, size int) *Node {
	g.size += size
	if g.size > g.limit {
		panic(ErrTooLarge)
	}
	if len(g.spare) == 0 {
		const fewest, most = 16, 1024
		g.spare = make([]Node, min(fewest+g.count/2, most))
	}
	made := &g.spare[0]
	g.spare = g.spare[1:]
	*made = n
	made.ID = g.count
	g.count++
	return made
}

// intern returns the one node with this operation and these operands, and simplifies nothing.
func (g *Graph) intern(op Op, n int, a, b, c *Node) *Node {
	wanted := Node{Op: op, N: n, A: a, B: b, C: c}
	return g.nodes.find(keyOf(&wanted), func() *Node {
		wanted.Vars = variablesOf(&wanted)
		return g.register(wanted, 1)
	})
}

func variablesOf(n *Node) (vars VarSet) {
	for _, operand := range [3]*Node{n.A, n.B, n.C} {
		if operand != nil {
			vars |= operand.Vars
		}
	}
	switch n.Op {
	case Var:
		return 1 << n.N
	case Coefficient:
		return Coefficients
	case Exists:
		return vars &^ (1 << n.N)
	}
	return vars
}

func ratBits(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() }

// Rat returns the constant r, which must not change afterwards.
func (g *Graph) Rat(r *big.Rat) *Node {
	if isWord(r) {
		return constantIn(g, g.words, r.Num().Int64(), r)
	}
	return constantIn(g, g.constants, string(AppendDigits(make([]byte, 0, 32), r)), r)
}

// AppendDigits appends a text that only r has. It is in base 16, which takes no division.
func AppendDigits(out []byte, r *big.Rat) []byte {
	out = r.Num().Append(out, 16)
	return r.Denom().Append(append(out, '/'), 16)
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

// Coefficient returns coefficient number i.
func (g *Graph) Coefficient(i int) *Node { return g.intern(Coefficient, i, nil, nil, nil) }
