// Package plan searches for a tree of the steps that coq/checker knows.
// It takes each step as Coq will, so every tree that it finds is accepted.
package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/export/term"
)

// Data is a Coq constructor with its arguments, each a Data, a *term.Term or Coq text.
type Data struct {
	Constructor string
	Arguments   []any
}

// Make returns a constructor with its arguments.
func Make(constructor string, arguments ...any) *Data { return &Data{constructor, arguments} }

// Tree is Data of Coq's type tree. A search that fails returns nil, and the steps pass nil on.
type Tree = *Data

// Variable spells variable v, which Coq counts from 1.
func Variable(v int) string { return fmt.Sprint(v + 1) }

func enclose(o order, moving []int, parts []part) Tree {
	var list strings.Builder
	for _, v := range moving {
		list.WriteString(Variable(v) + " :: ")
	}
	rest := Make("NoPart")
	for _, p := range slices.Backward(parts) {
		rest = Make("Part", p.order.String(), p.term, rest)
	}
	return Make("Enclose", o.String(), "("+list.String()+"Coq.Init.Datatypes.nil)%positive%list", rest)
}

func then(step any, next Tree) Tree {
	if next == nil {
		return nil
	}
	return Make("Then", step, next)
}

func fork(fork any, first, second Tree) Tree {
	if first == nil || second == nil {
		return nil
	}
	return Make("Fork", fork, first, second)
}

func left(next Tree) Tree               { return then("Left", next) }
func right(next Tree) Tree              { return then("Right", next) }
func both(first, second Tree) Tree      { return fork("Both", first, second) }
func apply(rule any, next Tree) Tree    { return then(Make("Apply", rule), next) }
func ring(t *term.Term, next Tree) Tree { return apply(Make("Ring", t), next) }

// obvious shows a sign of a number.
var obvious = enclose(plain, nil, nil)
