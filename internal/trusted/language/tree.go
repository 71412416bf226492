package language

import "math/big"

// Tree is an expression as it is written, with its names resolved and nothing simplified.
// Just one of Number, Local, Callee and Operator is set.
type Tree struct {
	Number *big.Rat
	Local  *Local
	Callee *Definition
	// Operator is a symbol or a built-in name. A chain of comparisons is a conjunction,
	// "deg" a product, and "!=" and "implies" are written with "not".
	Operator string
	Operands []*Tree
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

// Tree returns the claim's syntax, with settings in place.
func (c *Claim) Tree() *Definition {
	return (&treeBuilder{map[*item]*Definition{}, map[*binding]*Local{}}).definition(c.item)
}

type treeBuilder struct {
	definitions map[*item]*Definition
	locals      map[*binding]*Local
}

func (t *treeBuilder) definition(it *item) *Definition {
	if d := t.definitions[it]; d != nil {
		return d
	}
	d := &Definition{Name: it.name}
	for _, b := range it.bindings {
		t.locals[b] = &Local{Name: b.name.text, Value: t.tree(b.value), Lo: t.tree(b.lo), Hi: t.tree(b.hi), LoOpen: b.loOpen, HiOpen: b.hiOpen}
		d.Locals = append(d.Locals, t.locals[b])
	}
	for _, assumption := range it.assumptions {
		d.Assumptions = append(d.Assumptions, t.tree(assumption))
	}
	d.Result, t.definitions[it] = t.tree(it.result), d
	return d
}

func (t *treeBuilder) tree(s *syntax) *Tree {
	if s == nil || s.infinite() != 0 {
		return nil
	}
	tree := &Tree{}
	for _, operand := range s.operands {
		tree.Operands = append(tree.Operands, t.tree(operand))
	}
	switch s.form {
	case literal:
		tree.Number = s.value
	case local:
		tree.Local = t.locals[s.binding]
	case call:
		tree.Callee = t.definition(s.item)
	default:
		tree.Operator = s.op.String()
		// The parser turns a > b around.
		if reversed := map[string]string{"<": ">", "<=": ">="}[tree.Operator]; reversed != "" && s.operands[0].start > s.operands[1].start {
			tree.Operator, tree.Operands = reversed, []*Tree{tree.Operands[1], tree.Operands[0]}
		}
	}
	return tree
}
