package language

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// Package goal makes routines of the alternatives of "show", and takes a node with a name as one alternative.
// This file names those that "any" and recursion make, as docs/language.md specifies, and takes the name
// from the calls that hold them. Names only decide how the same "or" is cut into routines.

// label is the way from "show" to an alternative.
type label struct {
	definition string   // the last that was entered
	indices    []string // of binders, and of recursions
	// Inside a recursion that has not branched, level counts its calls so far, and is otherwise 0.
	// It becomes an index only where the way leaves the recursion, and the counter takes its place if there is one.
	level   int
	counter string
}

func (l label) with(indices ...string) label {
	l.indices = slices.Concat(l.indices, indices)
	return l
}

// settled makes the level of a recursion an index like the others.
func (l label) settled() label {
	if l.level > 0 {
		l = l.with(cmp.Or(l.counter, strconv.Itoa(l.level)))
	}
	l.level, l.counter = 0, ""
	return l
}

// in returns the label of an alternative, given that of its item and the binders around it.
func (l label) in(pass *syntax.Pass) label {
	if pass == nil {
		return l.settled()
	}
	return l.in(pass.Outer).with(strconv.Itoa(pass.Index))
}

type namer struct {
	*Expander
	names   map[*expr.Node]string // of the alternatives
	entered map[*expr.Node]bool   // the calls that hold them
	spreads map[*syntax.Item]bool
}

// nameAlternatives comes last, since it overrules the names that expanding a call gives.
func (x *Expander) nameAlternatives(show *syntax.Expr, f *Frame) {
	n := &namer{x, map[*expr.Node]string{}, map[*expr.Node]bool{}, map[*syntax.Item]bool{}}
	n.visit(show, f, label{})
	for node := range n.entered {
		delete(x.Names, node)
	}
	maps.Copy(x.Names, n.names)
}

// alternative is a part of an "or". The pass is that of the name that led to it, if it is the value of a let.
type alternative struct {
	*syntax.Expr
	pass *syntax.Pass
}

// alternatives returns the parts of an "or" from the left, and looks through lets.
func alternatives(or *syntax.Expr) (parts []alternative) {
	seen := map[*syntax.Expr]bool{}
	var add func(e *syntax.Expr, pass *syntax.Pass)
	add = func(e *syntax.Expr, pass *syntax.Pass) {
		if seen[e] {
			return
		}
		seen[e] = true
		switch {
		case e.Is(expr.Or):
			add(e.Operands[0], pass)
			add(e.Operands[1], pass)
		case e.Form == syntax.Local && e.Binding.Role == syntax.Let:
			add(e.Binding.Value, cmp.Or(pass, e.Pass))
		default:
			parts = append(parts, alternative{e, cmp.Or(pass, e.Pass)})
		}
	}
	add(or, nil)
	return parts
}

// recurs reports whether the alternative is a call that a definition makes of itself.
func (a alternative) recurs(in *syntax.Item) bool {
	return a.Form == syntax.Call && in.Source != nil && a.Item.Source == in.Source
}

func countRecurring(parts []alternative, in *syntax.Item) (count int) {
	for _, part := range parts {
		if part.recurs(in) {
			count++
		}
	}
	return count
}

// visit takes the alternatives of an expression of the frame's item.
func (n *namer) visit(or *syntax.Expr, f *Frame, l label) {
	parts := alternatives(or)
	branches := countRecurring(parts, f.item)
	if branches > 1 {
		l.level = 0
	}
	branch := 0
	for _, part := range parts {
		switch {
		case !part.recurs(f.item):
			n.visitOther(part, f, l.in(part.pass))
		case l.level > 0:
			next := l
			next.level++
			n.enter(part, f, next)
		case branches > 1 && part.pass == nil:
			branch++
			n.enter(part, f, l.with(strconv.Itoa(branch)))
		default: // the index of a binder tells it from the others, if there are any
			n.enter(part, f, l.in(part.pass))
		}
	}
}

// visitOther takes an alternative that is no recursive call.
func (n *namer) visitOther(part alternative, f *Frame, l label) {
	if part.Form == syntax.Call {
		def := part.Item
		if n.isSpread(def) || len(l.indices) > 0 && isOrOfCalls(def.Result) {
			if countRecurring(alternatives(def.Result), def) > 0 {
				l.level = 1
			}
			n.enter(part, f, l)
			return
		}
		l.definition = def.Name
	}
	node, name := n.Node(part.Expr, f), l.definition
	if len(l.indices) > 0 {
		name = cmp.Or(name, "show") + "[" + strings.Join(l.indices, ",") + "]"
	}
	if n.names[node] == "" && name != "" {
		n.names[node] = name
	}
}

// enter visits the alternatives inside a call, unless an equal call has been entered.
func (n *namer) enter(call alternative, f *Frame, l label) {
	node, def := n.Node(call.Expr, f), call.Item
	if n.entered[node] {
		return
	}
	l.definition, l.counter = def.Name, ""
	if def.Counter != nil {
		l.counter = def.Counter.RatString()
	}
	n.visit(def.Result, Enter(def, n.Arguments(call.Expr, f)), l)
	n.entered[node] = true
}

// isSpread reports whether "any" or recursion makes some of a definition's alternatives.
func (n *namer) isSpread(def *syntax.Item) bool {
	spread, known := n.spreads[def]
	if !known && def.Source != nil {
		parts := alternatives(def.Result)
		spread = slices.ContainsFunc(parts, func(a alternative) bool {
			return a.pass != nil || a.recurs(def) && len(parts) > 1 || a.Form == syntax.Call && n.isSpread(a.Item)
		})
		n.spreads[def] = spread
	}
	return spread
}

func isOrOfCalls(e *syntax.Expr) bool {
	parts := alternatives(e)
	return len(parts) > 1 && !slices.ContainsFunc(parts, func(a alternative) bool { return a.Form != syntax.Call })
}
