// Package expr is the expression graph of a claim. Equal subexpressions are
// one node, and no constructor changes a value or where it is defined.
package expr

import (
	"math/big"
	"math/bits"
)

// Op is what a node computes from its operands A, B and C.
type Op uint8

// The operations on numbers come first, then those that give truth values.
// Each has a row in table.go.
const (
	Const Op = iota // Rat
	Pi
	Inf // N·∞ for N = ±1: an end of a range, and never an operand of a number
	Var // number N

	// Coefficient is number N of those that the witnesses of a goal are made of.
	// It is constant on a box, and each leaf of a proof says what it is there.
	Coefficient

	Add
	Sub
	Mul
	Div
	Neg
	Pow     // A^N, N ≥ 2
	RealPow // A^B, for A > 0, or for A = 0 and B > 0
	Sqrt
	Abs
	Min
	Max
	Atan2 // the angle of the point (B, A), in (−π, π]
	Sin
	Cos
	Tan
	Asin
	Acos
	Atan
	Exp
	Log
	Cbrt
	Sinh
	Cosh
	Tanh
	Asinh
	Acosh
	Atanh
	AtancSqrt  // atan(√A)/√A, continued to A > −1
	AtancSqrt1 // its first derivative
	AtancSqrt2 // its second
	If         // B where A is true, C where it is false
	Guard      // B, where A is defined

	// Diff is B, a formula for a derivative of A, where both are defined.
	// Where only B is not, the derivative may exist all the same; it does
	// not where C is true.
	Diff

	Root      // √max(A, 0)
	Step      // the slope of max(·, 0) at A
	RootSlope // the slope of Root at A
	Angle     // Atan2, but undefined where that jumps: for A = 0 and B ≤ 0

	Less
	LessEq
	Equal
	And
	Or
	Not

	// Exists says that C is true for some real value of variable N. It is never undefined.
	// C can be true only between A and B, each of which is a number or [Inf].
	Exists
)

// GivesTruth reports whether the result is a truth value and not a number.
func (op Op) GivesTruth() bool { return op.IsComparison() || op.IsConnective() || op == Exists }

// IsComparison reports whether op makes a truth value of two numbers.
func (op Op) IsComparison() bool { return op == Less || op == LessEq || op == Equal }

// IsConnective reports whether op is "and", "or" or "not".
func (op Op) IsConnective() bool { return op == And || op == Or || op == Not }

const (
	// VarSetSize is the number of variables that a [VarSet] can hold.
	VarSetSize = 64
	// MaxVariables is the most that a claim may declare. The rest of a [VarSet]
	// serves the parameters that a definition differentiates by, and the variables of [Exists].
	MaxVariables = 48
)

// VarSet holds variable i in bit i.
type VarSet uint64

// Coefficients stands for every [Coefficient] in the variables of a node, so that such a node is
// not taken for a constant. Only gaps hold coefficients, and no gap holds a variable with this number.
const Coefficients VarSet = 1 << (VarSetSize - 1)

// Has reports whether variable v is in the set.
func (s VarSet) Has(v int) bool { return s>>v&1 == 1 }

// Len returns the number of variables.
func (s VarSet) Len() int { return bits.OnesCount64(uint64(s)) }

// All yields the variables in order.
func (s VarSet) All(yield func(int) bool) {
	for s != 0 {
		v := bits.TrailingZeros64(uint64(s))
		if !yield(v) {
			return
		}
		s &^= 1 << v
	}
}

// Node is an expression. It never changes once made.
type Node struct {
	Op      Op
	ID      int32 // dense within a graph
	N       int
	A, B, C *Node
	Rat     *big.Rat
	Vars    VarSet // the variables that occur in it, but for those that an Exists in it binds
}

// Literal returns the constant r as a node of no graph, to name a point with.
func Literal(r *big.Rat) *Node { return &Node{Op: Const, Rat: r, ID: -1} }

// Double returns the finite x as a [Literal].
func Double(x float64) *Node { return Literal(new(big.Rat).SetFloat64(x)) }

// IsTruth reports whether n is a truth value and not a number.
func (n *Node) IsTruth() bool { return n.Op.GivesTruth() }

// Infinite returns +1 or −1 if n is that infinite end of a range, and 0 otherwise.
func (n *Node) Infinite() int {
	if n.Op != Inf {
		return 0
	}
	return n.N
}

// Is reports whether n is the constant k.
func (n *Node) Is(k int64) bool {
	return n.Op == Const && n.Rat.IsInt() && n.Rat.Num().IsInt64() && n.Rat.Num().Int64() == k
}

// Walk calls visit once for each node of a graph under n, parents first and operands in order.
// It skips the operands of a node for which visit returns false.
func (n *Node) Walk(visit func(*Node) bool) {
	seen := idSet{}
	var walk func(*Node)
	walk = func(n *Node) {
		if n == nil || seen.has(n.ID) {
			return
		}
		seen.add(n.ID)
		if visit(n) {
			walk(n.A)
			walk(n.B)
			walk(n.C)
		}
	}
	walk(n)
}

// idSet keeps a bit for each ID, in blocks of 64. It is sparse, so that its cost does not grow with the graph.
type idSet map[uint32]uint64

func (s idSet) has(id int32) bool { return s[uint32(id)/64]&(1<<(uint32(id)%64)) != 0 }
func (s idSet) add(id int32)      { s[uint32(id)/64] |= 1 << (uint32(id) % 64) }
