package language

import (
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// parser reads one file, resolving names as it meets them.
type parser struct {
	program *program
	scope   *file // whose definitions are visible
	next    token
	taken   taken
	end     int // of the last token taken from this parser's own text, which a setting's is not
	item    *item
	locals  map[string]*binding
	nesting int
	// inExpression holds while the last token taken ended an expression.
	inExpression bool
}

func (p *parser) take() token {
	t := p.next
	if p.program.ctx.Err() != nil {
		t.fail("the reading was stopped here")
	}
	p.taken.add(t)
	p.end, p.next, p.inExpression = t.end, t.file.scan(t.end), false
	return t
}

func (p *parser) at(symbol string) bool { return p.next.kind == symbolToken && p.next.text == symbol }

func (p *parser) accept(symbol string) bool {
	found := p.at(symbol)
	if found {
		p.take()
	}
	return found
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected("'" + symbol + "'")
	}
}

func (p *parser) name() token {
	if p.next.kind == symbolToken && keywords[p.next.text] {
		p.next.fail("'%s' is a keyword, and cannot be a name", p.next.text)
	}
	if p.next.kind != nameToken {
		p.unexpected("a name")
	}
	return p.take()
}

// isDefined reports whether the file has given the name a meaning.
func (p *parser) isDefined(name token) bool {
	return p.locals[name.text] != nil || p.scope.names[name.text].item != nil
}

func (p *parser) newName() token {
	name := p.name()
	if function, found := builtins[name.text]; found && function.op.Operation().Notation == expr.Reserved {
		name.fail("'%s' is built in, and cannot be defined again", name.text)
	}
	return name
}

func (p *parser) parseFile() {
	f := p.scope
	for p.next.kind != endOfFile {
		before := p.taken
		p.taken, p.item = taken{words: before.words[:0]}, &item{file: f}
		clear(p.locals)
		switch {
		case p.accept("use"):
			if p.next.kind != stringToken {
				p.unexpected("a file name in double quotes")
			}
			f.use(p.program.use(f, p.take()))
		case p.accept("param"):
			f.define(p.param(), p.item)
		case p.accept("def"):
			f.define(p.definition(), p.item)
		case p.accept("claim"):
			name := p.claim()
			// Some file systems would give both one certificate.
			if folded := strings.ToLower(name.text); f.claimNames[folded] {
				name.fail("a claim named '%s' is already in this file", name.text)
			} else {
				f.claimNames[folded], f.claims = true, append(f.claims, p.item)
			}
		case p.atRange():
			p.rangeOfDefinition(p.end)
		default:
			p.taken = before
			p.unexpected("'use', 'param', 'def' or 'claim'")
		}
		p.taken.finish(p.item)
	}
}

func (p *parser) param() token {
	name := p.newName()
	p.item.name = name.text
	p.expect("=")
	head := p.taken
	p.item.result = p.expressionOf(number, "a param")
	if value, set := p.program.set[name.text]; set {
		value = collapseSpace(value)
		p.item.refs, p.item.builtins = nil, nil
		p.item.setting, p.program.applied[name.text] = value, value
		setter := p.detached("--set "+name.text, value)
		setter.taken = head
		p.item.result = setter.wholeExpression()
		p.item.result.require(p.item.result.sort, number, "a param")
		p.taken = setter.taken
	}
	return name
}

// detached returns a parser for text from outside the file, in the same scope.
func (p *parser) detached(name, text string) *parser {
	return &parser{program: p.program, scope: p.scope, item: p.item, locals: p.locals, next: (&file{name: name, text: text}).scan(0)}
}

func (p *parser) wholeExpression() *syntax {
	s := p.expression()
	if p.next.kind != endOfFile {
		p.unexpected("the end of the expression")
	}
	return s
}

func (p *parser) definition() token {
	name := p.newName()
	p.item.name = name.text
	if p.accept("(") {
		for more := true; more; more = p.accept(",") {
			p.bind(&binding{name: p.newName()})
		}
		p.item.parameters = len(p.item.bindings)
		p.expect(")")
	}
	if p.accept("=") {
		p.item.result = p.expression()
		return name
	}
	if !p.accept("{") {
		p.unexpected("'=' or '{'")
	}
	for p.accept("let") {
		p.let()
	}
	if !p.accept("return") {
		p.unexpected("'let' or 'return'")
	}
	p.item.result = p.expression()
	p.expect("}")
	return name
}

func (p *parser) bind(b *binding) {
	if earlier := p.locals[b.name.text]; earlier != nil {
		b.name.fail("'%s' is already defined, on line %d", b.name.text, b.name.file.line(earlier.name.start))
	}
	b.slot = len(p.item.bindings)
	p.locals[b.name.text], p.item.bindings = b, append(p.item.bindings, b)
}

func (p *parser) let() {
	name := p.newName()
	p.expect("=")
	p.bind(&binding{name: name, value: p.expression()})
}

func (p *parser) claim() token {
	name := p.name()
	p.item.name = name.text
	p.expect("{")
	for variables := 0; !p.accept("show"); {
		switch {
		case p.accept("var"):
			names := []token{p.newName()}
			for p.accept(",") {
				names = append(names, p.newName())
			}
			p.expect("in")
			shared := p.variableRange()
			for _, name := range names {
				if variables++; variables > expr.MaxVariables {
					name.fail("a claim may have at most %d variables; that is the limit", expr.MaxVariables)
				}
				b := shared
				b.name = name
				p.bind(&b)
			}
		case p.accept("let"):
			p.let()
		case p.accept("assume"):
			p.item.assumptions = append(p.item.assumptions, p.expressionOf(truth, "'assume'"))
		default:
			p.unexpected("'var', 'let', 'assume' or 'show'")
		}
	}
	p.item.result = p.expressionOf(truth, "'show'")
	p.expect("}")
	return name
}
