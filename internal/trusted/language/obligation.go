package language

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// StaysWithin returns a goal that holds only if the claim relies on these
// definitions within their ranges alone. It is nil if there is nothing to show.
//
// A use is not relied on where something beside it settles the matter: where
// the other side of an "or" is true or that of an "and" false, in the branch of an
// "if" that is not taken, and where an assumption fails. What settles the matter
// must not rest on a range itself, or two uses could excuse each other.
func (c *Claim) StaysWithin(ctx context.Context, ranges ...Validity) (_ *goal.Goal, err error) {
	defer expr.Recover(&err)
	defer catch(&err)
	fresh := *c.program // with limits of its own
	fresh.ctx, fresh.nodes, fresh.steps = ctx, 0, 0
	o := &obliger{
		expander: fresh.newExpander(), ranges: ranges,
		owed: map[use]*expr.Node{}, ranged: map[*syntax]bool{}, open: map[*expr.Node]*expr.Node{},
	}
	s := &scope{values: o.frame(c.item)}
	o.Show = o.of(c.item.result, s)
	for _, assumption := range c.item.assumptions {
		if o.restsOnRange(assumption) {
			o.Show = o.both(o.Show, o.of(assumption, s))
		} else {
			o.Assumptions = append(o.Assumptions, o.expression(assumption, s.values))
		}
	}
	if o.Show == nil {
		return nil, nil
	}
	o.assumeOpenEnds(c.item, s.values)
	g, err := goal.New(ctx, o.Statement)
	o.Graph.SetLimit(maxDerivedNodes)
	return g, err
}

// obliger finds what an expression owes: a truth value, or nil for nothing.
type obliger struct {
	*expander
	ranges []Validity
	owed   map[use]*expr.Node // by the body of a definition
	ranged map[*syntax]bool
	open   map[*expr.Node]*expr.Node // what the box alone leaves of a condition
}

// use is a call, and whether an argument of it rests on a range.
type use struct {
	callID
	suspect bool
}

// scope holds the values of an item's bindings, and what its lets owe.
type scope struct {
	values []*expr.Node
	owed   map[*binding]*expr.Node
	// suspect is set if an argument rests on a range, so that no parameter may excuse anything.
	suspect bool
}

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
	case !holdsOnBox(o.program.ctx, n, o.Variables):
		open = n
	}
	o.open[n] = open
	return open
}

// restsOnRange reports whether an expression uses any definition that has a range.
func (o *obliger) restsOnRange(e *syntax) bool {
	rests, known := o.ranged[e]
	if !known {
		rests = slices.ContainsFunc(e.operands, o.restsOnRange) ||
			e.form == local && e.binding.value != nil && o.restsOnRange(e.binding.value) ||
			e.form == call && (e.item.validity != nil || o.restsOnRange(e.item.result))
		o.ranged[e] = rests
	}
	return rests
}

func (o *obliger) of(e *syntax, s *scope) (owed *expr.Node) {
	if o.spend(1); !o.restsOnRange(e) {
		return nil
	}
	if e.form == local {
		if _, known := s.owed[e.binding]; !known {
			owed = o.of(e.binding.value, s)
			if s.owed == nil {
				s.owed = map[*binding]*expr.Node{}
			}
			s.owed[e.binding] = owed
		}
		return s.owed[e.binding]
	}
	for i, operand := range e.operands {
		part := o.of(operand, s)
		if part != nil && e.form == operation && e.op == expr.If && i > 0 {
			part = o.unless(part, e.operands[0], i == 2, s)
		}
		owed = o.both(owed, part)
	}
	switch {
	case e.form == call:
		return o.both(owed, o.ofCall(e, s))
	case e.op == expr.And || e.op == expr.Or:
		for _, operand := range e.operands {
			owed = o.unless(owed, operand, e.op == expr.Or, s)
		}
	}
	return owed
}

// unless excuses what is owed where a condition has the given value.
func (o *obliger) unless(owed *expr.Node, condition *syntax, value bool, s *scope) *expr.Node {
	if owed == nil || s.suspect || o.restsOnRange(condition) {
		return owed
	}
	excuse := o.expression(condition, s.values)
	if !value {
		excuse = o.Graph.Unary(expr.Not, excuse)
	}
	return o.Graph.Binary(expr.Or, owed, excuse)
}

// ofCall is the definition's own range, and what its body owes.
func (o *obliger) ofCall(e *syntax, s *scope) *expr.Node {
	arguments := make([]*expr.Node, len(e.operands))
	for i, operand := range e.operands {
		arguments[i] = o.expression(operand, s.values)
	}
	key := use{o.calls.of(e.item, arguments), s.suspect || slices.ContainsFunc(e.operands, o.restsOnRange)}
	owed, known := o.owed[key]
	if known {
		return owed
	}
	if slices.ContainsFunc(o.ranges, func(v Validity) bool { return v.def == e.item }) {
		r := e.item.validity
		owed = o.beyondBox(o.inside(e, r, arguments, func(frame []*expr.Node) *expr.Node { return o.operand(r.result, frame, truth, "a range") }))
	}
	if o.restsOnRange(e.item.result) {
		owed = o.both(owed, o.inside(e, e.item, arguments, func(frame []*expr.Node) *expr.Node {
			return o.of(e.item.result, &scope{values: frame, suspect: key.suspect})
		}))
	}
	o.owed[key] = owed
	return owed
}
