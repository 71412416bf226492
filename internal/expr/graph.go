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

type key struct {
	op         Op
	a, b, c, n int32
}

// Graph makes nodes. [Graph.Slope] and [Graph.Smooth] may be called from many
// goroutines; the other methods are for the one that builds the claim.
type Graph struct {
	mutex       sync.Mutex
	nodes       map[key]*Node
	constants   map[string]*Node
	derivatives map[derivativeKey]*Node
	spare       []Node // to make nodes from, with few allocations
	count       int32
	size, limit int
	zero, one   *Node
}

// NewGraph returns a graph that may grow to limit nodes, a constant counting
// as one for each of its words.
func NewGraph(limit int) *Graph {
	g := &Graph{nodes: map[key]*Node{}, constants: map[string]*Node{}, derivatives: map[derivativeKey]*Node{}, limit: limit + 2}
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
	var ids [3]int32
	var vars VarSet
	for i, operand := range [3]*Node{a, b, c} {
		if operand != nil {
			ids[i], vars = operand.ID, vars|operand.Vars
		}
	}
	if op == Var {
		vars = 1 << n
	}
	k := key{op, ids[0], ids[1], ids[2], int32(n)}
	if op == Add || op == Mul || op == Min || op == Max {
		k.a, k.b = min(k.a, k.b), max(k.a, k.b)
	}
	node := g.nodes[k]
	if node == nil {
		if len(g.spare) == 0 {
			g.spare = make([]Node, min(16+g.count/2, 1024))
		}
		g.spare[0] = Node{Op: op, N: n, A: a, B: b, C: c, Vars: vars}
		node, g.spare = g.register(&g.spare[0], 1), g.spare[1:]
		g.nodes[k] = node
	}
	return node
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

// Var returns variable number v.
func (g *Graph) Var(v int) *Node { return g.intern(Var, v, nil, nil, nil) }

// Unary returns op(a).
func (g *Graph) Unary(op Op, a *Node) *Node {
	switch {
	case op == Neg && a.Op == Const:
		return g.Rat(new(big.Rat).Neg(a.Rat))
	case op == Neg && a.Op == Neg:
		return a.A
	}
	return g.intern(op, 0, a, nil, nil)
}

// maxFoldBits stops repeated squaring from growing a constant without end.
const maxFoldBits = 1 << 16

var folds = [...]func(z, x, y *big.Rat) *big.Rat{Add: (*big.Rat).Add, Sub: (*big.Rat).Sub, Mul: (*big.Rat).Mul, Div: (*big.Rat).Quo}

// Binary returns op(a, b). It leaves 0·b alone, since b may be undefined.
func (g *Graph) Binary(op Op, a, b *Node) *Node {
	switch {
	case op < Add || op > Div || op == Div && b == g.zero:
	case a.Op == Const && b.Op == Const && ratBits(a.Rat)+ratBits(b.Rat) <= maxFoldBits:
		return g.Rat(folds[op](new(big.Rat), a.Rat, b.Rat))
	case op <= Sub && b == g.zero, op >= Mul && b == g.one:
		return a
	case op == Add && a == g.zero, op == Mul && a == g.one:
		return b
	case op == Sub && a == g.zero, op == Mul && a.Is(-1):
		return g.Unary(Neg, b)
	case op == Mul && b.Is(-1):
		return g.Unary(Neg, a)
	case op <= Sub && b.Op == Neg:
		return g.Binary(Add+Sub-op, a, b.A)
	case op == Add && a.Op == Neg:
		return g.Binary(Sub, b, a.A)
	case op == Mul && a.Op == Neg:
		return g.Unary(Neg, g.Binary(Mul, a.A, b))
	case op == Mul && b.Op == Neg:
		return g.Unary(Neg, g.Binary(Mul, a, b.A))
	case op == Mul && a == b:
		return g.Pow(a, 2)
	}
	return g.intern(op, 0, a, b, nil)
}

// Pow returns a^n. Any a^0 is 1 where a is defined.
func (g *Graph) Pow(a *Node, n int) *Node {
	switch {
	case n < 0:
		return g.Binary(Div, g.one, g.Pow(a, -n))
	case n == 1:
		return a
	case a.Op == Const && ratBits(a.Rat)*n <= maxFoldBits:
		power := big.NewInt(int64(n))
		return g.Rat(new(big.Rat).SetFrac(new(big.Int).Exp(a.Rat.Num(), power, nil), new(big.Int).Exp(a.Rat.Denom(), power, nil)))
	case n == 0:
		return g.Binary(Guard, a, g.one)
	}
	return g.intern(Pow, n, a, nil, nil)
}

// If returns a where the condition is true and b where it is false. They are
// both numbers or both truth values.
func (g *Graph) If(condition, a, b *Node) *Node {
	if !a.IsTruth() {
		return g.intern(If, 0, condition, a, b)
	}
	// "and" with a false side gets past an undefined part, but "if" must not
	// get past an undefined condition: the last term keeps it undefined.
	otherwise := g.Unary(Not, condition)
	chosen := g.Binary(Or, g.Binary(And, condition, a), g.Binary(And, otherwise, b))
	return g.Binary(Or, chosen, g.Binary(And, condition, otherwise))
}

// With returns n with other operands.
func (g *Graph) With(n, a, b, c *Node) *Node {
	switch {
	case a == n.A && b == n.B && c == n.C:
		return n
	case n.Op == Pow:
		return g.Pow(a, n.N)
	case b == nil:
		return g.Unary(n.Op, a)
	case c == nil:
		return g.Binary(n.Op, a, b)
	}
	return g.intern(n.Op, 0, a, b, c)
}

// Rewriter returns a function that rebuilds expressions. It asks rule about
// each node once; where rule returns nil, it rebuilds the node's operands.
func (g *Graph) Rewriter(rule func(n *Node, rewrite func(*Node) *Node) *Node) func(*Node) *Node {
	done := map[*Node]*Node{nil: nil}
	var rewrite func(*Node) *Node
	rewrite = func(n *Node) *Node {
		result, ok := done[n]
		if !ok {
			if result = rule(n, rewrite); result == nil {
				result = g.With(n, rewrite(n.A), rewrite(n.B), rewrite(n.C))
			}
			done[n] = result
		}
		return result
	}
	return rewrite
}

// Substitute returns n with each variable in the map replaced.
func (g *Graph) Substitute(n *Node, values map[int]*Node) *Node {
	var replaced VarSet
	for v := range values {
		replaced |= 1 << v
	}
	return g.Rewriter(func(n *Node, _ func(*Node) *Node) *Node {
		switch {
		case n.Vars&replaced == 0:
			return n
		case n.Op == Var:
			return values[n.N]
		}
		return nil
	})(n)
}
