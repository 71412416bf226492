// Package scheme says by which operations a gap's Taylor model is computed.
// It is exact algebra, and is shared by the prover and the checker; each has
// its own arithmetic on the models.
//
// A node has the value of its expression wherever all of its parts have a
// value, and then the expression has one too.
package scheme

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Op is what a node computes from its operands a, b, c, ….
type Op uint8

// The operations.
const (
	Unknown     Op = iota // has no model
	Constant              // Expression
	Fold                  // a and b, which are constants, joined by the Op of Expression: +, × or ÷
	Variable              // number Var
	Coefficient           // number Var, of a witness
	Sum                   // a·b + c·d + …
	Quotient              // a/b
	Root                  // √max(a, 0)
	Abs                   // |a|
	Arctangent            // atan(a/b)
	Call                  // Expression, a function of variable 0, at a
)

// Node is an operation on earlier nodes.
type Node struct {
	ID         int // dense within a scheme
	Op         Op
	Operands   []*Node
	Expression *expr.Node
	Var        int
	Vars       expr.VarSet // that it depends on
}

// Edition is a way to compute models. Both are sound, and neither is tighter on every box.
type Edition uint8

// The editions.
const (
	// Current is what the search uses.
	Current Edition = iota
	// Earlier is what stored certificates of format 2 were found with. It differs where a root,
	// asin or acos comes near its singular end.
	Earlier
	// Editions counts them.
	Editions
)

// Scheme holds the nodes of a goal. Any number of goroutines may read it.
type Scheme struct {
	Edition Edition
	Gaps    []*Node
	Nodes   int // how many there are

	operands  int // of all nodes together
	variables int
	functions *expr.Graph // holds the Expression of each Call, and its derivatives
}

// New returns the scheme of a goal. It must not be used if the context has ended.
func New(ctx context.Context, g *goal.Goal, edition Edition) *Scheme {
	b := newBuilder(ctx, len(g.Variables))
	b.Edition = edition
	for _, gap := range g.Gaps {
		b.Gaps = append(b.Gaps, b.node(gap.Node))
	}
	return b.Scheme
}

// Derivatives returns the function of a [Call], and its derivatives up to an
// order. Where they are all defined, it is infinitely differentiable.
func (s *Scheme) Derivatives(call *Node, order int) []*expr.Node {
	derivatives := []*expr.Node{call.Expression}
	for k := range order {
		derivatives = append(derivatives, s.functions.Smooth(derivatives[k], 0))
	}
	return derivatives
}

const (
	// MaxCoefficients bounds those of one model, and MaxPairs the products in
	// one [Sum]. So no error bound is made of as many as 2^12 roundings.
	MaxCoefficients, MaxPairs = 1500, 40
	// maxWork bounds operands times coefficients, and so the memory of a batch to 128 MB.
	maxWork = 1 << 19
)

// Allows reports whether models of an order are within the limits.
func (s *Scheme) Allows(order int) bool {
	coefficients := 1 // becomes the binomial coefficient of variables + order over order
	for k := 1; k <= order; k++ {
		coefficients = coefficients * (s.variables + k) / k
	}
	return coefficients <= MaxCoefficients && (s.Nodes+s.operands)*coefficients <= maxWork
}
