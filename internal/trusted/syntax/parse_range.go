package syntax

func (p *parser) variableRange() (r Range) {
	if !p.at("[") && !p.at("(") {
		p.unexpected("'[' or '('")
	}
	r.LoOpen = p.take().Is("(")
	r.Lo = p.rangeEnd()
	p.expect(",")
	r.Hi = p.rangeEnd()
	if !p.at("]") && !p.at(")") {
		p.unexpected("']' or ')'")
	}
	r.HiOpen = p.take().Is(")")
	switch {
	case r.Lo.Infinite() > 0 || r.Hi.Infinite() < 0:
		r.Lo.Fail("this range is reversed or empty: -inf can only be its lower end, and inf its upper")
	case r.Lo.Infinite() < 0 && !r.LoOpen:
		r.Lo.Fail("a range cannot hold -inf; write '(' before it")
	case r.Hi.Infinite() > 0 && !r.HiOpen:
		r.Hi.Fail("a range cannot hold inf; write ')' after it")
	}
	return r
}

// rangeEnd reads a number, or an infinity with its sign.
func (p *parser) rangeEnd() *Expr {
	from, word, sign := p.next.Place, p.next, ""
	if p.at("-") || p.at("+") {
		word, sign = word.Next(), word.Text
	}
	isInf := word.Kind == NameToken && word.Text == "inf" && !p.isDefined(word)
	if !isInf && !word.Is("∞") {
		return p.expressionOf(Number, "a range")
	}
	if sign != "" {
		p.take()
	}
	p.take()
	p.item.builtins = append(p.item.builtins, "inf")
	end := p.number(from, sign+"1")
	end.Form = Infinity
	return end
}

// Infinite returns +1 or −1 if e is that infinite end of a range, and 0 otherwise.
func (e *Expr) Infinite() int {
	if e.Form != Infinity {
		return 0
	}
	return e.Value.Sign()
}
