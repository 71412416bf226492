package syntax

import (
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
)

func (p *parser) file() {
	f := p.scope
	claimNames := map[string]bool{}
	for p.next.Kind != EndOfText {
		switch {
		case p.at("use"):
			p.use()
		case p.at("param"):
			param := p.itemOf(p.param)
			f.define(param)
			f.Params = append(f.Params, param)
		case p.at("def"):
			f.define(p.itemOf(p.definition))
		case p.atWord("range"): // where an item starts, a name could mean nothing else
			p.attachRange(p.itemOf(p.definition))
		case p.at("claim"):
			claim := p.itemOf(p.claim)
			folded := strings.ToLower(claim.Name) // some file systems would give both one certificate
			if claimNames[folded] {
				claim.Title.Fail("a claim named '%s' is already in this file", claim.Name)
			}
			claimNames[folded] = true
			f.Claims = append(f.Claims, claim)
		default:
			p.unexpected("'use', 'param', 'def' or 'claim'")
		}
	}
}

func (p *parser) use() {
	p.start = p.next.Place
	p.take()
	if p.next.Kind != StringToken {
		p.unexpected("a file name in double quotes")
	}
	name := p.take()
	p.scope.use(&Use{Span{p.start, name.End}, p.Use(p.scope, name)})
}

// itemOf reads an item, of which rest reads all that follows the keyword.
func (p *parser) itemOf(rest func()) *Item {
	p.start, p.words, p.wordCount = p.next.Place, p.words[:0], 0
	clear(p.locals)
	p.item = &Item{Keyword: p.take().Text}
	rest()
	p.item.Span, p.item.words = Span{p.start, p.last.End}, string(p.words)
	return p.item
}

func (p *parser) setTitle(name Token) { p.item.Name, p.item.Title = name.Text, name.Span }

func (p *parser) param() {
	it := p.item
	p.setTitle(p.newName())
	p.expect("=")
	head, headCount := slices.Clone(p.words), p.wordCount
	it.Result = p.paramValue()
	setting, isSet := p.Set[it.Name]
	if !isSet {
		return
	}
	// The item becomes what it would be with the setting written in, since that is the statement that is printed and
	// compared. It starts afresh, so that the replaced value can have no bearing on the meaning of a claim.
	*it = Item{
		Keyword: it.Keyword, Name: it.Name, Title: it.Title,
		Setting: CollapseSpace(setting), Replaced: it.Mentions,
	}
	setter := p.detached("--set "+it.Name, it.Setting)
	setter.words, setter.wordCount = head, headCount
	it.Result = setter.paramValue()
	setter.expectEnd("the expression")
	p.words = setter.words
}

// paramValue reads a number or a list.
func (p *parser) paramValue() *Expr {
	value := p.expression()
	if value.Sort != List {
		p.require(value, Number, "a param")
	}
	return value
}

func (p *parser) definition() {
	p.setTitle(p.newName())
	if p.at("(") {
		p.take()
		p.commaSeparated(func() { p.bind(Binding{Name: p.newName(), Role: Parameter}) })
		p.item.Parameters = len(p.item.Bindings)
		p.expect(")")
	}
	switch {
	case p.at("="):
		p.take()
		p.item.Result = p.expression()
	case p.at("{"):
		p.take()
		p.item.Result = p.block()
		p.expect("}")
	default:
		p.unexpected("'=' or '{'")
	}
}

// block reads the lets of a definition, and what it returns.
func (p *parser) block() *Expr {
	for p.at("let") {
		p.let()
	}
	if !p.at("return") {
		p.unexpected("'let' or 'return'")
	}
	p.take()
	return p.expression()
}

// attachRange gives a definition the range in which it means something:
//
//	range chord(alpha, r) = 0 <= alpha <= 45 deg
//
// That is advice to the reader of a claim. It changes no claim, and is left out of
// statements and certificates, so a range can be added or corrected at any time.
func (p *parser) attachRange(r *Item) {
	def := p.scope.names[r.Name].item
	switch {
	case def == nil || def.File != p.scope || def.Keyword != "def":
		r.Title.Fail("a range must follow its definition, in the same file, and '%s' has none above", r.Name)
	case def.Validity != nil:
		r.Title.Fail("'%s' already has a range, on line %d", r.Name, def.Validity.Line())
	case def.Parameters != r.Parameters:
		r.Title.Fail("the range must have as many parameters as '%s', which has %d", r.Name, def.Parameters)
	}
	r.Result.Require(r.Result.Sort, Truth, "a range")
	def.Validity = r
}

func (p *parser) let() {
	p.take()
	if p.at("[") {
		p.letElements()
		return
	}
	name := p.newName()
	p.expect("=")
	p.bind(Binding{Name: name, Role: Let, Value: p.expression()})
}

func (p *parser) claim() {
	it := p.item
	p.setTitle(p.name())
	p.expect("{")
	for !p.at("show") {
		switch {
		case p.at("var"):
			p.variables()
		case p.at("let"):
			p.let()
		case p.at("assume"):
			p.take()
			it.Assumptions = append(it.Assumptions, p.expressionOf(Truth, "'assume'"))
		default:
			p.unexpected("'var', 'let', 'assume' or 'show'")
		}
	}
	p.take()
	it.Result = p.expressionOf(Truth, "'show'")
	p.expect("}")
}

func (p *parser) variables() {
	p.take()
	var variables []Binding
	p.commaSeparated(func() {
		v := Binding{Name: p.newName(), Role: Variable}
		if p.at("[") {
			v.First, v.Last = p.indicesOfVariables()
		}
		variables = append(variables, v)
	})
	p.expect("in")
	shared := p.variableRange()
	for _, v := range variables {
		v.Range = shared
		p.bind(v)
	}
}

// CountVariable fails at a variable's name if the claim has the most that it may before that one.
func CountVariable(name Token, before int) {
	if before >= expr.MaxVariables {
		name.Fail("a claim may have at most %d variables; that is the limit", expr.MaxVariables)
	}
}
