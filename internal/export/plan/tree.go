// Package plan searches for a derivation: a tree of the rules in Rule.v. It serves the leaves of a certificate that
// hold an identity, and whole claims whose certificates need a step that Coq lacks.
// It applies each rule as Coq will, so every tree that it finds is accepted.
package plan

import (
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// Tree is data of Coq's type tree. A search that fails returns nil, and the steps pass nil on.
type Tree = *data.Node

func enclose(o order, moving []int, parts []part) Tree {
	var list strings.Builder
	for _, v := range moving {
		list.WriteString(data.Variable(v) + " :: ")
	}
	rest := data.Make("NoPart")
	for _, p := range slices.Backward(parts) {
		rest = data.Make("Part", p.order.String(), p.term, rest)
	}
	return data.Make("Enclose", o.String(), "("+list.String()+"Coq.Init.Datatypes.nil)%positive%list", rest)
}

func then(step any, next Tree) Tree {
	if next == nil {
		return nil
	}
	return data.Make("Then", step, next)
}

func fork(fork any, first, second Tree) Tree {
	if first == nil || second == nil {
		return nil
	}
	return data.Make("Fork", fork, first, second)
}

func left(next Tree) Tree               { return then("Left", next) }
func right(next Tree) Tree              { return then("Right", next) }
func both(first, second Tree) Tree      { return fork("Both", first, second) }
func apply(rule any, next Tree) Tree    { return then(data.Make("Apply", rule), next) }
func ring(t *term.Term, next Tree) Tree { return apply(data.Make("Ring", t), next) }

// obvious shows a sign of a number.
var obvious = enclose(plain, nil, nil)
