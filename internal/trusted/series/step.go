package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Kind says what a step does with its cell.
type Kind uint8

// The kinds, each with the cells that it leaves. The new variables are t > 0 and s in (0, 1].
const (
	Holds  Kind = iota // none: the Method shows the formula
	Cut                // Var ≤ At, and Var ≥ At
	At                 // Var = At − t, Var = At, and Var = At + t
	Invert             // Var = 1/t
	Ratio              // Var = s·Other, and Other = s·Var
	Sort               // Var = Other + t, Var = Other, and Other = Var + t
	Period             // 0 ≤ Var ≤ At, for the gaps that have this period
)

var kindWords = []string{
	Holds: "holds", Cut: "cut", At: "at", Invert: "invert", Ratio: "ratio", Sort: "sort", Period: "period",
}

// String returns the word that starts a step of this kind.
func (k Kind) String() string { return kindWords[k] }

// Step is one part of a series. Those for the cells that it leaves follow it in order.
type Step struct {
	Kind       Kind
	Var, Other int
	At         *expr.Node
	Method
}

// Low and High stand, as the whole of a step's At, for the ends of its variable's side.
var Low, High = &expr.Node{ID: -1}, &expr.Node{ID: -1}

// Pi is π, as a node of no graph.
var Pi = &expr.Node{Op: expr.Pi, ID: -1}

var zeroNode, oneNode = expr.Literal(new(big.Rat)), expr.Literal(big.NewRat(1, 1))

// Var returns variable v as a node of no graph.
func Var(v int) *expr.Node { return &expr.Node{Op: expr.Var, ID: -1, N: v, Vars: only(v)} }

// only returns the set that holds just variable v.
func only(v int) expr.VarSet { return 1 << v }

// Unary returns op(a) as a node of no graph.
func Unary(op expr.Op, a *expr.Node) *expr.Node {
	return &expr.Node{Op: op, ID: -1, A: a, Vars: a.Vars}
}

// Binary returns op(a, b) as a node of no graph.
func Binary(op expr.Op, a, b *expr.Node) *expr.Node {
	return &expr.Node{Op: op, ID: -1, A: a, B: b, Vars: a.Vars | b.Vars}
}
