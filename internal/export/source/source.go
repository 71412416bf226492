// Package source gives a claim as a tree in the words of its text, for a statement that a reader can compare with it.
package source

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// Tree is an expression as it is written, with its names resolved, and its lists, binders and recursion written out.
// Just one of Number, Local, Callee and Operator is set.
type Tree struct {
	Number *big.Rat
	Local  *Local
	Callee *Definition
	// Operator is a symbol or a built-in name. A chain of comparisons is a conjunction,
	// "deg" a product, and "!=" and "implies" are written with "not".
	Operator string
	Operands []*Tree
	// Bound is the name that the operator "exists" binds, with its range.
	Bound *Local
}

// Local is a parameter, a variable or a let.
type Local struct {
	Name  string
	Value *Tree // of a let
	// Lo and Hi are the ends of a variable's range, or nil where it is infinite.
	Lo, Hi         *Tree
	LoOpen, HiOpen bool
}

// Definition is a def, a param or a claim. The first locals of a def are its parameters.
type Definition struct {
	Name        string
	Locals      []*Local
	Assumptions []*Tree
	Result      *Tree
}

// Claim returns the claim's syntax, with settings in place.
func Claim(c *language.Claim) *Definition {
	return (&treeBuilder{map[*syntax.Item]*Definition{}, map[*syntax.Binding]*Local{}}).definition(c.Core())
}

type treeBuilder struct {
	definitions map[*syntax.Item]*Definition
	locals      map[*syntax.Binding]*Local
}

func (t *treeBuilder) definition(it *syntax.Item) *Definition {
	if d := t.definitions[it]; d != nil {
		return d
	}
	d := &Definition{Name: it.Name}
	for _, b := range it.Bindings {
		if b.Role != syntax.Bound {
			d.Locals = append(d.Locals, t.local(b))
		}
	}
	for _, assumption := range it.Assumptions {
		d.Assumptions = append(d.Assumptions, t.tree(assumption))
	}
	d.Result, t.definitions[it] = t.tree(it.Result), d
	return d
}

func (t *treeBuilder) local(b *syntax.Binding) *Local {
	if t.locals[b] == nil {
		t.locals[b] = &Local{
			Name: b.Name.Text, Value: t.tree(b.Value),
			Lo: t.tree(b.Lo), Hi: t.tree(b.Hi), LoOpen: b.LoOpen, HiOpen: b.HiOpen,
		}
	}
	return t.locals[b]
}

var reversed = map[expr.Op]string{expr.Less: ">", expr.LessEq: ">="}

func (t *treeBuilder) tree(e *syntax.Expr) *Tree {
	if e == nil || e.Form == syntax.Infinity {
		return nil
	}
	tree := &Tree{}
	for _, operand := range e.Operands {
		tree.Operands = append(tree.Operands, t.tree(operand))
	}
	switch {
	case e.Form == syntax.Literal:
		tree.Number = e.Value
	case e.Form == syntax.Local:
		tree.Local = t.local(e.Binding)
	case e.Form == syntax.Call:
		tree.Callee = t.definition(e.Item)
	case e.Form == syntax.Exists:
		tree.Operator, tree.Bound = "exists", t.local(e.Binding)
	case e.Spelling == syntax.Reversed:
		tree.Operator, tree.Operands = reversed[e.Op], []*Tree{tree.Operands[1], tree.Operands[0]}
	default:
		tree.Operator = e.Op.String()
	}
	return tree
}
