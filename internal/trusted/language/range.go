package language

import (
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// variableRange reads a range, and returns a binding that lacks only its name.
func (p *parser) variableRange() (b binding) {
	if b.loOpen = p.accept("("); !b.loOpen && !p.accept("[") {
		p.unexpected("'[' or '('")
	}
	b.lo = p.rangeEnd()
	p.expect(",")
	b.hi = p.rangeEnd()
	if b.hiOpen = p.accept(")"); !b.hiOpen && !p.accept("]") {
		p.unexpected("']' or ')'")
	}
	switch {
	case b.lo.infinite() > 0 || b.hi.infinite() < 0:
		b.lo.fail("this range is reversed or empty: -inf can only be its lower end, and inf its upper")
	case b.lo.infinite() < 0 && !b.loOpen:
		b.lo.fail("a range cannot hold -inf; write '(' before it")
	case b.hi.infinite() > 0 && !b.hiOpen:
		b.hi.fail("a range cannot hold inf; write ')' after it")
	}
	return b
}

// rangeEnd reads a number, or an infinity with its sign.
func (p *parser) rangeEnd() *syntax {
	from, word, sign := p.next.place, p.next, "1"
	if p.at("-") || p.at("+") {
		word, sign = word.file.scan(word.end), p.next.text+sign
	}
	named := word.kind == nameToken && word.text == "inf" && !p.isDefined(word)
	if !named && (word.kind != symbolToken || word.text != "∞") {
		return p.expressionOf(number, "a range")
	}
	for p.take() != word {
	}
	p.item.builtins = append(p.item.builtins, "inf")
	return p.node(from, syntax{form: operation, sort: number, op: expr.Inf, value: p.number(from, sign).value})
}

// infinite returns +1 or −1 if s is that infinite end of a range, and 0 otherwise.
func (s *syntax) infinite() int {
	if s.op != expr.Inf {
		return 0
	}
	return s.value.Sign()
}

// variable expands the range of b.
func (x *expander) variable(b *binding, frame []*expr.Node) expr.Variable {
	v := expr.Variable{Name: b.name.text, LoText: oneLine(b.lo), HiText: oneLine(b.hi), LoOpen: b.loOpen, HiOpen: b.hiOpen}
	e := exact.At(x.program.ctx, nil)
	defer e.Close()
	end := func(s *syntax) *expr.Node {
		if sign := s.infinite(); sign != 0 {
			return x.Graph.Inf(sign)
		}
		n := x.operand(s, frame, number, "a range")
		if n.Vars != 0 {
			s.fail("the ends of the range of '%s' must be constants; relate variables with 'assume'", v.Name)
		}
		if e.Status(n) != exact.Defined {
			s.fail("this end of the range of '%s' is undefined, or cannot be shown to be defined", v.Name)
		}
		return n
	}
	v.Lo, v.Hi = end(b.lo), end(b.hi)
	if v.Low, v.High = e.Bounds(v.Lo), e.Bounds(v.Hi); v.Lo.Op == expr.Inf || v.Hi.Op == expr.Inf {
		return v
	}
	switch sign, ok := e.Compare(v.Lo, v.Hi); {
	case !ok && !b.free:
		b.lo.fail("cannot tell which end of the range of '%s' is the lower", v.Name)
	case sign > 0:
		b.lo.fail("the range of '%s' is reversed: %s is greater than %s", v.Name, v.LoText, v.HiText)
	case ok && sign == 0 && (v.LoOpen || v.HiOpen):
		b.lo.fail("the range of '%s' is empty: its ends are equal, and one is left out", v.Name)
	}
	return v
}

// assumeOpenEnds adds an assumption for each finite end that a range leaves out.
func (x *expander) assumeOpenEnds(it *item, frame []*expr.Node) {
	for _, b := range it.bindings {
		if b.value != nil {
			continue
		}
		node := frame[b.slot]
		v := x.Variables[node.N]
		assume := func(less, greater *expr.Node, text string) {
			n := x.Graph.Binary(expr.Less, less, greater)
			if _, known := x.Origins[n]; !known {
				x.Origins[n] = expr.Origin{File: it.file.written, Line: it.file.line(b.name.start), Text: text}
			}
			x.Assumptions = append(x.Assumptions, n)
		}
		if v.LoOpen && v.Lo.Op != expr.Inf {
			assume(v.Lo, node, v.Name+" > "+v.LoText)
		}
		if v.HiOpen && v.Hi.Op != expr.Inf {
			assume(node, v.Hi, v.Name+" < "+v.HiText)
		}
	}
}
