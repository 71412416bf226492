// Package data writes values of Coq's inductive types.
package data

import (
	"fmt"
	"math/big"
	"slices"
)

// Node is a constructor with its arguments, each a *Node, a *term.Term or Coq text.
type Node struct {
	Constructor string
	Arguments   []any
}

// Make returns a constructor with its arguments.
func Make(constructor string, arguments ...any) *Node { return &Node{constructor, arguments} }

// List returns a list. The names are in full, since a claim may hide the short ones.
func List(items ...any) *Node {
	list := Make("Coq.Init.Datatypes.nil")
	for _, item := range slices.Backward(items) {
		list = Make("Coq.Init.Datatypes.cons", item, list)
	}
	return list
}

// Variable spells variable v, which Coq counts from 1. Gaps are counted in the same way.
func Variable(v int) string { return fmt.Sprint(v + 1) }

// Fraction spells q.
func Fraction(q *big.Rat) string { return fmt.Sprintf("(%v # %v)", q.Num(), q.Denom()) }
