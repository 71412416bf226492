// Package unroll writes out the lists, binders and recursion of a claim. What is left is a claim in the core forms
// of package syntax, as one could have written it by hand.
//
// A list becomes its elements, and a binder its terms. A definition that needs this is copied for each shape of
// its arguments. Rational constants are worked out on the way: they are the indices, and they choose the branches
// that end a recursion.
package unroll

import (
	"context"
	"fmt"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// The limits, which docs/language.md lists. They keep the refusal of a recursion without an end within a second.
const (
	maxSteps   = 500_000
	maxCalls   = 10_000  // inside each other
	maxNesting = 100_000 // of calls and operations together
)

// Unroller writes out one claim. A fault in that, or the end of the context, is a panic with a [*syntax.Error].
type Unroller struct {
	ctx       context.Context
	steps     int
	nesting   int
	instances map[instanceKey]*instance
	madeFor   map[*syntax.Item][]value // the arguments for which a definition was copied
	calls     []pendingCall
}

// New returns an unroller that has spent nothing of the limits.
func New(ctx context.Context) *Unroller {
	return &Unroller{ctx: ctx, instances: map[instanceKey]*instance{}, madeFor: map[*syntax.Item][]value{}}
}

// Steps returns the work that has been done.
func (u *Unroller) Steps() int { return u.steps }

// Claim returns a claim in the core forms, or likewise an expression or a range that stands alone.
func (u *Unroller) Claim(claim *syntax.Item) *syntax.Item {
	if !claim.Extended {
		return claim
	}
	s := newScope(claim)
	for _, b := range claim.Bindings {
		switch b.Role {
		case syntax.Variable:
			s.bind(b, u.variables(b, s))
		case syntax.Let:
			u.local(b, s)
		}
	}
	for _, assumption := range claim.Assumptions {
		s.core.Assumptions = append(s.core.Assumptions, u.scalar(assumption, s, syntax.Truth, "'assume'").core)
	}
	if claim.Result != nil {
		s.core.Result = u.scalar(claim.Result, s, resultSort(claim), "the result").core
	}
	return s.core
}

func resultSort(it *syntax.Item) syntax.Sort {
	if it.Keyword == "claim" {
		return syntax.Truth
	}
	return syntax.Unknown
}

// scope is an item that is being written out.
type scope struct {
	core      *syntax.Item
	values    []*value // by slot; that of a let is nil until it is needed
	variables int
	pass      *syntax.Pass
}

func newScope(it *syntax.Item) *scope {
	core := &syntax.Item{Span: it.Span, Keyword: it.Keyword, Name: it.Name, Title: it.Title, Source: it}
	return &scope{core: core, values: make([]*value, len(it.Bindings))}
}

func (s *scope) bind(b *syntax.Binding, v value) { s.values[b.Slot] = &v }

// declare adds a binding to the core item, and returns the expression that names it.
func (s *scope) declare(b syntax.Binding, name string, sort syntax.Sort) *syntax.Expr {
	b.Name.Text = name
	return &syntax.Expr{Span: b.Name.Span, Form: syntax.Local, Sort: sort, Binding: s.core.Bind(b)}
}

func (u *Unroller) spend(steps int, at syntax.Place) {
	u.steps += steps
	if u.ctx.Err() != nil {
		at.Fail("the reading was stopped here")
	}
	if u.steps > maxSteps {
		u.refuse(at, fmt.Sprintf("writing out lists, binders and calls is beyond the limit of %d steps", maxSteps))
	}
}

// variables declares a variable, or each of a list of them.
func (u *Unroller) variables(b *syntax.Binding, s *scope) value {
	core := syntax.Binding{Name: b.Name, Role: syntax.Variable, Range: u.rangeOf(b, s)}
	declare := func(name string) value {
		syntax.CountVariable(b.Name, s.variables)
		s.variables++
		return value{core: s.declare(core, name, syntax.Number)}
	}
	if b.Last == nil {
		return declare(b.Name.Text)
	}
	if u.integer(b.First, s) != 1 {
		b.First.Fail("indices start at 1, so write %s[1..n]", b.Name.Text)
	}
	count := u.integer(b.Last, s)
	if count < 0 {
		b.Last.Fail("a list cannot have %d elements", count)
	}
	var list value
	for i := range count {
		list.elements = append(list.elements, declare(elementName(b.Name.Text, i)))
	}
	return list
}

func (u *Unroller) rangeOf(b *syntax.Binding, s *scope) syntax.Range {
	r := b.Range
	if r.Lo != nil {
		r.Lo = u.scalar(r.Lo, s, syntax.Number, "a range").core
		r.Hi = u.scalar(r.Hi, s, syntax.Number, "a range").core
	}
	return r
}

// local returns the value of a name. A let is written out when it is first needed,
// so that it may call its own definition, or take an element, behind the "if" that allows it.
func (u *Unroller) local(b *syntax.Binding, s *scope) value {
	if s.values[b.Slot] == nil {
		pass := s.pass
		s.pass = nil // a let stands outside all binders
		s.bind(b, u.shared(b, u.value(b.Value, s), s))
		s.pass = pass
	}
	return *s.values[b.Slot]
}

// shared makes a core let of each part of a let's value, so that the uses of the name do not repeat it.
func (u *Unroller) shared(b *syntax.Binding, v value, s *scope) value {
	if b.Name.Text == "" { // the list of "let [x, y]", whose elements have lets of their own
		return v
	}
	return v.mapScalars(b.Name.Text, func(name string, part value) value {
		u.spend(1, b.Name.Place)
		let := syntax.Binding{Name: b.Name, Role: syntax.Let, Value: part.core}
		return value{core: s.declare(let, name, part.sort()), constant: part.constant}
	})
}

// scalar writes out a number or a truth value.
func (u *Unroller) scalar(e *syntax.Expr, s *scope, want syntax.Sort, user string) value {
	v := u.value(e, s)
	if v.isList() && want == syntax.Unknown {
		want = syntax.Number
	}
	e.Require(v.sort(), want, user)
	return v
}

func (u *Unroller) value(e *syntax.Expr, s *scope) value {
	u.spend(1, e.Place)
	u.nesting++
	defer func() { u.nesting-- }()
	if u.nesting > maxNesting {
		u.refuse(e.Place, fmt.Sprintf("calls and operations are nested deeper than the limit of %d", maxNesting))
	}
	switch e.Form {
	case syntax.Literal:
		return value{core: e, constant: constant{number: e.Value}}
	case syntax.Infinity:
		return value{core: e}
	case syntax.Local:
		return u.local(e.Binding, s).at(e, s)
	case syntax.Call:
		return u.call(e, s)
	case syntax.Operation:
		return u.operation(e, s)
	case syntax.Exists:
		return u.exists(e, s)
	case syntax.Elements:
		return value{elements: u.values(e.Operands, s)}
	case syntax.Index:
		return u.index(e, s).at(e, s)
	case syntax.Slice:
		return u.slice(e, s)
	case syntax.Length:
		return integerAt(e, len(u.list(e.Operands[0], s, "'len'")))
	case syntax.Unpack:
		return u.unpack(e, s)
	case syntax.Binder:
		return u.binder(e, s)
	}
	panic(fmt.Sprintf("unroll: form %d", e.Form))
}

func (u *Unroller) values(expressions []*syntax.Expr, s *scope) (values []value) {
	for _, e := range expressions {
		values = append(values, u.value(e, s))
	}
	return values
}

func (u *Unroller) exists(e *syntax.Expr, s *scope) value {
	b := e.Binding
	bound := syntax.Binding{Name: b.Name, Role: syntax.Bound, Range: u.rangeOf(b, s)}
	witness := s.declare(bound, b.Name.Text, syntax.Number)
	s.bind(b, value{core: witness})
	core := s.copyOf(e, u.scalar(e.Operands[0], s, syntax.Truth, "'exists'"))
	core.Binding = witness.Binding
	return value{core: core}
}

// copyOf returns an expression with other operands, which are no lists.
func (s *scope) copyOf(e *syntax.Expr, operands ...value) *syntax.Expr {
	core := *e
	core.Pass, core.Operands = s.pass, make([]*syntax.Expr, len(operands))
	for i, operand := range operands {
		core.Operands[i] = operand.core
	}
	return &core
}

// binder joins the terms from the left, as "t1 + t2 + t3" does.
func (u *Unroller) binder(e *syntax.Expr, s *scope) value {
	first, last := u.integer(e.Operands[0], s), u.integer(e.Operands[1], s)
	if last < first {
		return emptyBinder(e)
	}
	joint := &syntax.Expr{Span: e.Span, Form: syntax.Operation, Sort: e.Sort, Op: e.Op}
	outer := s.pass
	term := func(i int) value {
		s.bind(e.Binding, integerAt(e, i))
		s.pass = &syntax.Pass{Name: e.Binding.Name.Text, Index: i, Outer: outer}
		defer func() { s.pass = outer }()
		return u.scalar(e.Operands[2], s, e.Sort, "this binder")
	}
	joined := term(first)
	for i := first + 1; i <= last && !joined.settles(e.Op); i++ {
		joined = u.apply(joint, s, joined, term(i))
	}
	return joined
}

func emptyBinder(e *syntax.Expr) value {
	switch e.Op {
	case expr.Add:
		return integerAt(e, 0)
	case expr.Mul:
		return integerAt(e, 1)
	case expr.Min, expr.Max:
		e.Fail("this range of integers is empty, so there is no '%s'", e.Op)
	}
	return truthAt(e.Span, e.Op == expr.And)
}

// integer returns an index, or an end of a range of integers.
func (u *Unroller) integer(e *syntax.Expr, s *scope) int {
	const limit = 1_000_000_000
	n := u.scalar(e, s, syntax.Number, "an index").number
	switch {
	case n == nil:
		e.Fail("this must be a constant integer, made of rational numbers and params%s", s.pass.Text())
	case !n.IsInt():
		e.Fail("this must be an integer, but it is %s%s", n.RatString(), s.pass.Text())
	case n.Num().CmpAbs(big.NewInt(limit)) > 0:
		e.Fail("this integer is beyond the limit of ±%d", limit)
	}
	return int(n.Num().Int64())
}
