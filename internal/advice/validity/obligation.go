package validity

import (
	"cmp"
	"context"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
	"github.com/tricover/tricover/internal/trusted/unroll"
)

// obligation returns a goal that holds only if the claim relies on the asked
// definitions within their ranges alone. It is nil if there is nothing to show.
//
// A use is not relied on where something beside it settles the matter: where
// the other side of an "or" is true or that of an "and" false, in the branch of an
// "if" that is not taken, and where an assumption fails. What settles the matter
// must not rest on a range itself, or two uses could excuse each other.
func obligation(ctx context.Context, claim *syntax.Item, all ranges, asked []*syntax.Item) (_ *goal.Goal, err error) {
	defer expr.Recover(&err)
	defer syntax.Catch(&err)
	o := &obliger{
		Expander: language.NewExpander(ctx), ctx: ctx, unroller: unroll.New(ctx), ranges: all, asked: asked,
		owed: map[use]*expr.Node{}, ranged: map[*syntax.Expr]bool{}, open: map[*expr.Node]*expr.Node{},
		conditions: map[*syntax.Item]*syntax.Item{},
	}
	claim = o.unroller.Claim(claim)
	s := newScope(o.Declare(claim), false)
	o.Show = o.of(claim.Result, s)
	for _, assumption := range claim.Assumptions {
		if o.restsOnRange(assumption) {
			o.Show = o.both(o.Show, o.of(assumption, s))
		} else {
			o.Assumptions = append(o.Assumptions, o.Node(assumption, s.frame))
		}
	}
	if o.Show == nil {
		return nil, nil
	}
	o.AssumeOpenEnds(claim, s.frame)
	return o.Goal()
}

// obliger finds what an expression owes: a truth value, or nil for nothing.
type obliger struct {
	*language.Expander
	ctx      context.Context
	unroller *unroll.Unroller
	ranges   ranges
	asked    []*syntax.Item

	owed       map[use]*expr.Node // by the body of a definition
	ranged     map[*syntax.Expr]bool
	open       map[*expr.Node]*expr.Node     // what the box alone leaves of a condition
	conditions map[*syntax.Item]*syntax.Item // the ranges, written out like the definitions
}

// use is a call, and whether an argument of it rests on a range.
type use struct {
	call    language.CallID
	suspect bool
}

// scope holds the values of an item's bindings, and what its lets owe.
type scope struct {
	frame *language.Frame
	owed  map[*syntax.Binding]*expr.Node
	// suspect is set if an argument rests on a range, so that no parameter may excuse anything.
	suspect bool
}

func newScope(f *language.Frame, suspect bool) *scope {
	return &scope{f, map[*syntax.Binding]*expr.Node{}, suspect}
}

// written returns a definition as it stands in its file.
func written(def *syntax.Item) *syntax.Item { return cmp.Or(def.Source, def) }

func (o *obliger) both(a, b *expr.Node) *expr.Node {
	switch {
	case a == nil || a == b:
		return b
	case b == nil:
		return a
	}
	return o.Graph.Binary(expr.And, a, b)
}

// beyondBox returns a conjunction without the parts that plainly hold on the whole box.
func (o *obliger) beyondBox(n *expr.Node) *expr.Node {
	open, known := o.open[n]
	switch {
	case known:
	case n.Op == expr.And:
		open = o.both(o.beyondBox(n.A), o.beyondBox(n.B))
	case !holdsOnBox(o.ctx, n, o.Variables):
		open = n
	}
	o.open[n] = open
	return open
}

// restsOnRange reports whether an expression uses any definition that has a range.
func (o *obliger) restsOnRange(e *syntax.Expr) bool {
	rests, known := o.ranged[e]
	if known {
		return rests
	}
	switch e.Form {
	case syntax.Local:
		rests = e.Binding.Role == syntax.Let && o.restsOnRange(e.Binding.Value)
	case syntax.Call:
		rests = o.ranges[written(e.Item)] != nil || o.restsOnRange(e.Item.Result)
	case syntax.Exists:
		rests = o.restsOnRange(e.Binding.Lo) || o.restsOnRange(e.Binding.Hi)
	}
	o.ranged[e] = rests || slices.ContainsFunc(e.Operands, o.restsOnRange)
	return o.ranged[e]
}

func (o *obliger) of(e *syntax.Expr, s *scope) (owed *expr.Node) {
	o.Spend(1)
	switch {
	case !o.restsOnRange(e):
		return nil
	case e.Form == syntax.Local:
		return o.ofLet(e.Binding, s)
	case e.Form == syntax.Exists:
		return o.both(o.both(o.of(e.Binding.Lo, s), o.of(e.Binding.Hi, s)), o.ofCondition(e, s))
	case e.Is(expr.If):
		condition := e.Operands[0]
		owed = o.both(o.of(condition, s), o.unless(o.of(e.Operands[1], s), condition, false, s))
		return o.both(owed, o.unless(o.of(e.Operands[2], s), condition, true, s))
	}
	for _, operand := range e.Operands {
		owed = o.both(owed, o.of(operand, s))
	}
	switch {
	case e.Form == syntax.Call:
		return o.both(owed, o.ofCall(e, s))
	case e.Is(expr.And) || e.Is(expr.Or):
		for _, operand := range e.Operands {
			owed = o.unless(owed, operand, e.Is(expr.Or), s)
		}
	}
	return owed
}

func (o *obliger) ofLet(b *syntax.Binding, s *scope) *expr.Node {
	owed, known := s.owed[b]
	if !known {
		owed = o.of(b.Value, s)
		s.owed[b] = owed
	}
	return owed
}

// ofCondition is what the condition of an "exists" owes. If that depends on the witness, it asks for one that pays.
func (o *obliger) ofCondition(exists *syntax.Expr, s *scope) *expr.Node {
	var owed *expr.Node
	paid := o.ExistsWith(exists, s.frame, func() *expr.Node {
		owed = o.of(exists.Operands[0], s)
		return o.both(o.Node(exists.Operands[0], s.frame), owed)
	})
	if owed == nil || !owed.Vars.Has(paid.N) {
		return owed
	}
	return paid
}

// unless excuses what is owed where a condition has the given value.
func (o *obliger) unless(owed *expr.Node, condition *syntax.Expr, value bool, s *scope) *expr.Node {
	if owed == nil || s.suspect || o.restsOnRange(condition) {
		return owed
	}
	excuse := o.Node(condition, s.frame)
	if excuse.FirstExists() != nil { // which could not be denied
		return owed
	}
	if mentionsWitness(excuse) && !mentionsWitness(owed) { // which would make a plain debt one of an "exists"
		return owed
	}
	if !value {
		excuse = o.Graph.Unary(expr.Not, excuse)
	}
	return o.Graph.Binary(expr.Or, owed, excuse)
}

func mentionsWitness(n *expr.Node) bool {
	for v := range n.Vars.All {
		if v >= expr.MaxVariables {
			return true
		}
	}
	return false
}

// ofCall is the definition's own range, and what its body owes.
func (o *obliger) ofCall(e *syntax.Expr, s *scope) *expr.Node {
	def, arguments := e.Item, o.Arguments(e, s.frame)
	key := use{o.CallID(def, arguments), s.suspect || slices.ContainsFunc(e.Operands, o.restsOnRange)}
	owed, known := o.owed[key]
	if known {
		return owed
	}
	if slices.Contains(o.asked, written(def)) {
		if o.conditions[def] == nil {
			o.conditions[def] = o.unroller.Alike(def, o.ranges[written(def)])
		}
		condition := o.conditions[def]
		owed = o.beyondBox(o.Operand(condition.Result, language.Enter(condition, arguments), syntax.Truth, "a range"))
	}
	owed = o.both(owed, o.of(def.Result, newScope(language.Enter(def, arguments), key.suspect)))
	o.owed[key] = owed
	return owed
}
