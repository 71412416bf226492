package language

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

func (p *parser) expressionOf(want sort, user string) *syntax {
	s := p.expression()
	// A stray token explains more than the sort of what came before it.
	if stray := p.next.kind == nameToken || p.next.kind == numberToken || p.at("=") || p.at("(") || p.at(",") && want == truth; !stray {
		s.require(s.sort, want, user)
	}
	return s
}

// nested counts a level of nesting around parse.
func (p *parser) nested(parse func() *syntax) *syntax {
	if p.nesting++; p.nesting > maxNesting {
		p.next.fail("this expression is nested deeper than the limit of %d", maxNesting)
	}
	s := parse()
	p.nesting--
	return s
}

func (p *parser) expression() *syntax {
	s := p.nested(p.implication)
	p.inExpression = true
	return s
}

// implication reads "a implies b" as "not a or b". The word is no keyword, since
// files may use it as a name; but no name can follow an expression.
func (p *parser) implication() *syntax {
	from := p.next.place
	left := p.chain(disjunction)
	if p.next.kind != nameToken || p.next.text != "implies" {
		return left
	}
	left.require(left.sort, truth, "'implies'")
	premise := p.operation(from, "implies", expr.Not, left)
	p.take()
	return p.operation(from, "implies", expr.Or, premise, p.nested(p.implication))
}

// node returns an expression that runs from a place to the last token taken.
func (p *parser) node(from place, s syntax) *syntax {
	s.place, s.end = from, p.taken.last.end
	return &s
}

func (p *parser) operation(from place, symbol string, op expr.Op, operands ...*syntax) *syntax {
	result := number
	for i, operand := range operands {
		if p.next.kind != nameToken && !p.at("=") {
			operand.require(operand.sort, operandSort(op, i), "'"+symbol+"'")
		}
	}
	if op.GivesTruth() {
		result = truth
	} else if op == expr.If {
		operands[2].require(operands[2].sort, operands[1].sort, "to match the other branch, 'if'")
		result = max(operands[1].sort, operands[2].sort)
	}
	return p.node(from, syntax{form: operation, sort: result, op: op, operands: operands})
}

// precedence is a level of binary operators, loosest first. Between
// conjunctions and sums stand "not" and the comparisons.
type precedence int

const (
	disjunction precedence = iota
	conjunction
	sum
	product
)

var operators = [...]map[string]expr.Op{
	disjunction: {"or": expr.Or},
	conjunction: {"and": expr.And},
	sum:         {"+": expr.Add, "-": expr.Sub},
	product:     {"*": expr.Mul, "/": expr.Div},
}

// chain reads the operators of one level, which group to the left.
func (p *parser) chain(level precedence) *syntax {
	operand := func() *syntax {
		switch level {
		case conjunction:
			return p.negation()
		case product:
			return p.signed()
		}
		return p.chain(level + 1)
	}
	from := p.next.place
	left := operand()
	for {
		op, found := operators[level][p.next.text]
		if !found || p.next.kind != symbolToken {
			return left
		}
		symbol := p.take().text
		left = p.operation(from, symbol, op, left, operand())
	}
}

var comparisons = map[string]expr.Op{
	"<": expr.Less, ">": expr.Less, "<=": expr.LessEq, ">=": expr.LessEq, "==": expr.Equal, "!=": expr.Equal,
}

func (p *parser) negation() *syntax {
	from := p.next.place
	if p.accept("not") {
		return p.operation(from, "not", expr.Not, p.nested(p.negation))
	}
	left := p.chain(sum)
	result := left
	for link, first := from, true; ; first = false {
		op, found := comparisons[p.next.text]
		if !found || p.next.kind != symbolToken {
			return result
		}
		symbol := p.take().text
		nextLink := p.next.place
		right := p.chain(sum)
		comparison := p.operation(link, symbol, op, left, right)
		if symbol[0] == '>' {
			slices.Reverse(comparison.operands)
		}
		if symbol == "!=" {
			comparison = p.operation(link, symbol, expr.Not, comparison)
		}
		if first {
			result = comparison
		} else {
			result = p.operation(from, symbol, expr.And, result, comparison)
		}
		link, left = nextLink, right
	}
}

func (p *parser) signed() *syntax {
	from := p.next.place
	if p.accept("-") {
		return p.operation(from, "-", expr.Neg, p.nested(p.signed))
	}
	if p.accept("+") {
		return p.operation(from, "+", expr.Add, p.number(from, "0"), p.nested(p.signed))
	}
	base := p.primary()
	for p.accept("deg") {
		degree := p.operation(from, "deg", expr.Div, p.operation(from, "deg", expr.Pi), p.number(from, "180"))
		base = p.operation(from, "deg", expr.Mul, base, degree)
	}
	switch {
	case p.next.kind == superscript:
		exponent := p.take()
		return p.operation(from, "^", expr.Pow, base, p.number(exponent.place, exponent.text))
	case p.accept("^"):
		return p.operation(from, "^", expr.Pow, base, p.nested(p.signed))
	}
	return base
}
