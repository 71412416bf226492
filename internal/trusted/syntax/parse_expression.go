package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
)

func (p *parser) expression() *Expr {
	e := p.nested(p.implication)
	p.afterExpression = true
	return e
}

func (p *parser) expressionOf(want Sort, user string) *Expr {
	e := p.expression()
	p.require(e, want, user)
	return e
}

// require checks the sort of a whole expression that has just been read. It does not if the next token cannot
// follow one: that explains more, as in "show 2x > 0", and the parser is about to fail on it.
func (p *parser) require(e *Expr, want Sort, user string) {
	isStray := p.next.Kind == NameToken || p.next.Kind == NumberToken || p.at("=") || p.at("(") ||
		p.at(",") && want == Truth
	if !isStray {
		e.Require(e.Sort, want, user)
	}
}

// nested counts a level of nesting around parse.
func (p *parser) nested(parse func() *Expr) *Expr {
	p.nesting++
	if p.nesting > maxNesting {
		p.next.Fail("this expression is nested deeper than the limit of %d", maxNesting)
	}
	e := parse()
	p.nesting--
	return e
}

// node returns an expression that runs from a place to the last token taken.
func (p *parser) node(from Place, e Expr) *Expr {
	p.spend(Cost{terms: 1}, p.last.Place)
	e.Span = Span{from, p.last.End}
	return &e
}

// operation checks the sorts of the operands as far as they are known. Expanding the claim checks them all again.
func (p *parser) operation(from Place, symbol string, op expr.Op, operands ...*Expr) *Expr {
	if mayBeStray := p.next.Kind == NameToken || p.at("="); !mayBeStray {
		for i, operand := range operands {
			if want := OperandSort(op, i); operand.Sort != want {
				operand.Require(operand.Sort, want, "'"+symbol+"'")
			}
		}
	}
	sort := Number
	switch {
	case op.GivesTruth():
		sort = Truth
	case op == expr.If:
		operands[2].Require(operands[2].Sort, operands[1].Sort, OtherBranch)
		sort = cmp.Or(operands[1].Sort, operands[2].Sort)
	}
	return p.node(from, Expr{Form: Operation, Sort: sort, Op: op, Operands: operands})
}

// implication reads "a implies b" as "not a or b". No name can follow an expression, so the word need be no keyword.
func (p *parser) implication() *Expr {
	from := p.next.Place
	left := p.disjunction()
	if !p.atWord("implies") {
		return left
	}
	left.Require(left.Sort, Truth, "'implies'")
	premise := p.operation(from, "implies", expr.Not, left)
	p.take()
	return p.operation(from, "implies", expr.Or, premise, p.nested(p.implication))
}

// operators are those of one level of precedence.
type operators map[string]expr.Op

var (
	disjunctions = operators{"or": expr.Or}
	conjunctions = operators{"and": expr.And}
	sums         = operators{"+": expr.Add, "-": expr.Sub}
	products     = operators{"*": expr.Mul, "/": expr.Div}
	comparisons  = operators{
		"<": expr.Less, ">": expr.Less, "<=": expr.LessEq, ">=": expr.LessEq, "==": expr.Equal, "!=": expr.Equal,
	}
)

func (p *parser) disjunction() *Expr { return p.chain(disjunctions, p.conjunction) }
func (p *parser) conjunction() *Expr { return p.chain(conjunctions, p.negation) }
func (p *parser) sum() *Expr         { return p.chain(sums, p.product) }
func (p *parser) product() *Expr     { return p.chain(products, p.signed) }

func (p *parser) atOneOf(level operators) bool {
	if p.next.Kind != SymbolToken {
		return false
	}
	_, found := level[p.next.Text]
	return found
}

// chain reads the operators of one level, which group to the left.
func (p *parser) chain(level operators, operand func() *Expr) *Expr {
	from := p.next.Place
	left := operand()
	for p.atOneOf(level) {
		symbol := p.take().Text
		left = p.operation(from, symbol, level[symbol], left, operand())
	}
	return left
}

func (p *parser) negation() *Expr {
	if !p.at("not") {
		return p.comparisonChain()
	}
	from := p.take().Place
	return p.operation(from, "not", expr.Not, p.nested(p.negation))
}

// comparisonChain reads "a < b <= c" as "a < b and b <= c".
func (p *parser) comparisonChain() *Expr {
	from := p.next.Place
	leftFrom, left := from, p.sum()
	var chain *Expr
	for p.atOneOf(comparisons) {
		symbol := p.take().Text
		rightFrom := p.next.Place
		right := p.sum()
		link := p.comparison(leftFrom, symbol, left, right)
		if chain == nil {
			chain = link
		} else {
			chain = p.operation(from, symbol, expr.And, chain, link)
		}
		leftFrom, left = rightFrom, right
	}
	return cmp.Or(chain, left)
}

func (p *parser) comparison(from Place, symbol string, left, right *Expr) *Expr {
	e := p.operation(from, symbol, comparisons[symbol], left, right)
	switch {
	case strings.HasPrefix(symbol, ">"):
		slices.Reverse(e.Operands)
		e.Spelling = Reversed
	case symbol == "!=":
		e.Spelling = Unequal
		e = p.operation(from, symbol, expr.Not, e)
		e.Spelling = Unequal
	}
	return e
}

func (p *parser) signed() *Expr {
	from := p.next.Place
	switch {
	case p.at("-"):
		p.take()
		return p.operation(from, "-", expr.Neg, p.nested(p.signed))
	case p.at("+"):
		p.take()
		return p.operation(from, "+", expr.Add, p.number(from, "0"), p.nested(p.signed))
	}
	return p.power()
}

func (p *parser) power() *Expr {
	from := p.next.Place
	base := p.indexed()
	for p.at("deg") {
		p.take()
		degree := p.operation(from, "deg", expr.Div, p.operation(from, "deg", expr.Pi), p.number(from, "180"))
		base = p.operation(from, "deg", expr.Mul, base, degree)
	}
	switch {
	case p.next.Kind == Superscript:
		exponent := p.take()
		return p.operation(from, "^", expr.Pow, base, p.number(exponent.Place, exponent.Text))
	case p.at("^"):
		p.take()
		return p.operation(from, "^", expr.Pow, base, p.nested(p.signed))
	}
	return base
}
