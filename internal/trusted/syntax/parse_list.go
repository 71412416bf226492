package syntax

import (
	"math/big"
	"strconv"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Lists, binders and "exists" add no keyword: each starts with tokens that have no other meaning together.

// extension is [parser.node] for a form that makes its item [Item.Extended].
func (p *parser) extension(from Place, e Expr) *Expr {
	p.item.Extended = true
	return p.node(from, e)
}

// elements reads "[a, b, c]".
func (p *parser) elements() *Expr {
	from := p.take().Place
	var elements []*Expr
	if !p.at("]") {
		p.commaSeparated(func() { elements = append(elements, p.expression()) })
	}
	p.expect("]")
	return p.extension(from, Expr{Form: Elements, Sort: List, Operands: elements})
}

// indexed reads a primary expression, and each "[i]", "[i..]" or "[i..j]" after it.
func (p *parser) indexed() *Expr {
	from := p.next.Place
	e := p.primary()
	for p.atIndex() {
		e.Require(e.Sort, List, "an index")
		p.take()
		part := Expr{Form: Index, Operands: []*Expr{e, p.expressionOf(Number, "an index")}}
		if p.at("..") {
			p.take()
			part.Form, part.Sort = Slice, List
			if !p.at("]") {
				part.Operands = append(part.Operands, p.expressionOf(Number, "an index"))
			}
		}
		p.expect("]")
		e = p.extension(from, part)
	}
	return e
}

// atIndex passes over a bracket that ends a statement, and so is meant to close a range, as in [0, pi[.
func (p *parser) atIndex() bool {
	if !p.at("[") {
		return false
	}
	after := p.next.Next()
	return after.Kind != EndOfText && !(after.Kind == SymbolToken && Keywords[after.Text])
}

// integers reads "first..last".
func (p *parser) integers() (first, last *Expr) {
	first = p.expressionOf(Number, "a range of integers")
	p.expect("..")
	return first, p.expressionOf(Number, "a range of integers")
}

// indicesOfVariables reads the "[1..n]" of "var r[1..n]".
func (p *parser) indicesOfVariables() (first, last *Expr) {
	p.item.Extended = true
	p.take()
	first, last = p.integers()
	p.expect("]")
	return first, last
}

// letElements reads "[x, y] = list", as a let of the list and a let of each of its elements.
func (p *parser) letElements() {
	bracket := p.take()
	var names []Token
	p.commaSeparated(func() { names = append(names, p.newName()) })
	p.expect("]")
	p.expect("=")
	from := p.next.Place
	list := p.expressionOf(List, "'let [...]'")
	count := big.NewRat(int64(len(names)), 1)
	list = p.extension(from, Expr{Form: Unpack, Sort: List, Operands: []*Expr{list}, Value: count})
	whole := p.item.Bind(Binding{Name: Token{Span: bracket.Span}, Role: Let, Value: list})
	for i, name := range names {
		operands := []*Expr{p.local(from, whole), p.number(from, strconv.Itoa(i+1))}
		p.bind(Binding{Name: name, Role: Let, Value: p.extension(from, Expr{Form: Index, Operands: operands})})
	}
}

// Binders gives the operation by which each binder joins its terms.
var Binders = map[string]expr.Op{
	"sum": expr.Add, "product": expr.Mul, "min": expr.Min, "max": expr.Max, "all": expr.And, "any": expr.Or,
}

// atBinder looks for "sum(i in", or the like. No call starts so, whatever a file means by "sum".
func (p *parser) atBinder() bool {
	if _, found := Binders[p.next.Text]; !found && p.next.Text != "exists" {
		return false
	}
	bracket := p.next.Next()
	return bracket.Is("(") && bracket.Next().Next().Is("in")
}

// binder reads "sum(i in 1..n: term)", or the like, or "exists(w in [a, b]: condition)".
func (p *parser) binder() *Expr {
	word := p.take()
	p.expect("(")
	bound := Binding{Name: p.newName(), Role: Bound}
	p.expect("in")
	var e Expr
	if op, found := Binders[word.Text]; found {
		first, last := p.integers()
		e = Expr{Form: Binder, Sort: OperandSort(op, 0), Op: op, Operands: []*Expr{first, last}}
	} else {
		bound.Range = p.variableRange()
		e = Expr{Form: Exists, Sort: Truth}
	}
	p.expect(":")
	e.Binding = p.bind(bound)
	e.Operands = append(e.Operands, p.expressionOf(e.Sort, "'"+word.Text+"'"))
	delete(p.locals, bound.Name.Text)
	p.expect(")")
	return p.extension(word.Place, e)
}
