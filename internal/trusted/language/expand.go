package language

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// Expander turns syntax in the core forms into one statement's expression graph.
// It panics with a [*syntax.Error], or with [expr.ErrTooLarge], which it also does if the context ends.
type Expander struct {
	*expr.Statement
	ctx   context.Context
	spent *budget
	depth int

	calls   callIndex
	results []*expr.Node   // by call
	written []*syntax.Expr // by the ID of a node
	chains  []int32        // likewise: see limitChain

	// placeholders counts the variables beyond the claim's that are now in use, by diff and by "exists".
	placeholders int
	// See diff.go for these.
	variesWholeBody, misreadPower bool
}

// NewExpander returns an expander with limits of its own.
func NewExpander(ctx context.Context) *Expander { return newExpander(ctx, &budget{}) }

func newExpander(ctx context.Context, spent *budget) *Expander {
	statement := &expr.Statement{
		Graph: expr.NewGraph(maxNodes - spent.nodes),
		Names: map[*expr.Node]string{}, Origins: map[*expr.Node]expr.Origin{},
	}
	return &Expander{Statement: statement, ctx: ctx, spent: spent, calls: newCallIndex()}
}

// Frame holds the values of an item's bindings.
type Frame struct {
	item   *syntax.Item
	values []*expr.Node // by slot; a let is worked out when it is first needed, if not before
	// varied are the parameters for which placeholders stand.
	varied []*syntax.Binding
}

func newFrame(it *syntax.Item) *Frame {
	return &Frame{item: it, values: make([]*expr.Node, len(it.Bindings))}
}

func (x *Expander) local(b *syntax.Binding, f *Frame) *expr.Node {
	if f.values[b.Slot] == nil {
		f.values[b.Slot] = x.Node(b.Value, f)
	}
	return f.values[b.Slot]
}

// Declare makes the variables of a claim those of the statement, and returns the claim's frame.
func (x *Expander) Declare(claim *syntax.Item) *Frame {
	f := newFrame(claim)
	for _, b := range claim.Bindings {
		switch b.Role {
		case syntax.Let:
			x.local(b, f)
		case syntax.Variable:
			syntax.CountVariable(b.Name, len(x.Variables))
			f.values[b.Slot] = x.Graph.Var(len(x.Variables))
			x.Variables = append(x.Variables, x.variable(b, f))
		}
	}
	return f
}

func sortOf(n *expr.Node) syntax.Sort {
	if n.IsTruth() {
		return syntax.Truth
	}
	return syntax.Number
}

// Operand is [Expander.Node] for an expression that must be of a sort. The user is for the message.
func (x *Expander) Operand(e *syntax.Expr, f *Frame, want syntax.Sort, user string) *expr.Node {
	n := x.Node(e, f)
	e.Require(sortOf(n), want, user)
	return n
}

// Node expands an expression of the frame's item.
func (x *Expander) Node(e *syntax.Expr, f *Frame) (n *expr.Node) {
	x.Spend(1)
	x.depth++
	if x.depth > maxNodes {
		panic(expr.ErrTooLarge)
	}
	switch e.Form {
	case syntax.Literal:
		x.Spend(len(e.Value.Num().Bits()) / 8) // for finding a long number among the constants
		n = x.Graph.Rat(e.Value)
	case syntax.Infinity:
		n = x.Graph.Inf(e.Infinite())
	case syntax.Local:
		n = x.local(e.Binding, f)
	case syntax.Call:
		n = x.call(e, f)
	case syntax.Operation:
		n = x.operation(e, f)
	case syntax.Exists:
		n = x.ExistsWith(e, f, func() *expr.Node { return x.Operand(e.Operands[0], f, syntax.Truth, "'exists'") })
	default:
		panic("language: a list or a binder was not written out")
	}
	x.depth--
	return n
}

func (x *Expander) operation(e *syntax.Expr, f *Frame) *expr.Node {
	if e.Op == expr.Diff {
		return x.diff(e, f)
	}
	operands := make([]*expr.Node, 0, 3) // which stays on the stack
	for i, operand := range e.Operands {
		n := x.Node(operand, f)
		operand.Require(sortOf(n), syntax.OperandSort(e.Op, i), "this operation")
		operands = append(operands, n)
	}
	n := x.apply(e, operands)
	x.limitChain(n, e.Place)
	x.noteOrigin(n, e)
	return n
}

func (x *Expander) apply(e *syntax.Expr, operands []*expr.Node) *expr.Node {
	g := x.Graph
	switch {
	case e.Op == expr.Pi:
		return g.Pi()
	case e.Op == expr.If:
		e.Operands[2].Require(sortOf(operands[2]), sortOf(operands[1]), syntax.OtherBranch)
		return g.If(operands[0], operands[1], operands[2])
	case e.Op == expr.Pow:
		return x.power(e.Operands[1], operands[0], operands[1])
	case len(operands) == 1:
		return g.Unary(e.Op, operands[0])
	}
	n := operands[0]
	for _, operand := range operands[1:] { // min and max may have many
		n = g.Binary(e.Op, n, operand)
		if n.Op == expr.Const {
			// Arithmetic on long rationals takes time that grows with the square.
			words := len(n.Rat.Num().Bits()) + len(n.Rat.Denom().Bits())
			x.Spend(words * words / 256)
		}
	}
	return n
}

// placeholder takes the next variable beyond the claim's. Whoever takes one gives it back by lowering the count.
func (x *Expander) placeholder(at syntax.Place) int {
	v := expr.MaxVariables + x.placeholders
	if v >= expr.VarSetSize {
		at.Fail("more than the limit of %d parameters are being differentiated by, or bound by 'exists', at once",
			expr.VarSetSize-expr.MaxVariables)
	}
	x.placeholders++
	return v
}

// ExistsWith expands an "exists", of which condition makes the condition while the name is bound.
func (x *Expander) ExistsWith(e *syntax.Expr, f *Frame, condition func() *expr.Node) *expr.Node {
	within := x.rangeOf(e.Binding, f)
	v := x.placeholder(e.Place)
	f.values[e.Binding.Slot] = x.Graph.Var(v)
	n := x.Exists(v, within, condition(), originOf(e))
	x.placeholders--
	x.noteWritten(n, e)
	return n
}
