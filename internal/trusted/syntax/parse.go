package syntax

import (
	"context"
	"maps"
	"slices"
)

// Reading is what the parsers of a file, and of all that it uses, have in common.
type Reading struct {
	Context context.Context
	// Set replaces the values of params by expressions.
	Set map[string]string
	// Use returns the file that a "use" names, parsed.
	Use  func(from *File, name Token) *File
	Cost Cost
}

// File parses a file.
func (r *Reading) File(f *File) {
	f.names = map[string]meaning{}
	r.parserOf(f, f).file()
}

// Expression parses a text that is one expression in the named variables, and in what a parsed file defines.
// It is the result of the item that is returned. The name is for messages.
func (r *Reading) Expression(scope *File, name, source string, variables []string) *Item {
	outer := r.parserOf(scope, scope)
	for _, variable := range variables {
		p := outer.detached(name, variable)
		p.bind(Binding{Name: p.newName(), Role: Variable})
		p.expectEnd("the variable's name")
	}
	p := outer.detached(name, source)
	it := p.item
	it.Result = p.expression()
	p.expectEnd("the expression")
	it.Span, it.Title = it.Result.Span, it.Result.Span
	return it
}

// Range parses a text that is the range of a variable, which is the last binding of the item that is returned.
// The name is for messages.
func (r *Reading) Range(name, variable, source string) *Item {
	f := NewFile(name, "", source)
	p := r.parserOf(f, f)
	start := p.next.Span
	p.item.Span, p.item.Title = start, start
	p.item.Bind(Binding{Name: Token{start, NameToken, variable}, Role: Variable, Range: p.variableRange()})
	p.expectEnd("the range")
	return p.item
}

// parser reads one text, resolving names as it meets them.
type parser struct {
	*Reading
	scope      *File // whose definitions are visible
	last, next Token
	nesting    int
	// afterExpression holds while the last token taken ended an expression.
	afterExpression bool

	// The item that is being read.
	item      *Item
	start     Place
	locals    map[string]*Binding
	words     []byte
	wordCount int
}

func (r *Reading) parserOf(text, scope *File) *parser {
	return &parser{
		Reading: r, scope: scope, next: text.Scan(0),
		item: &Item{}, start: Place{text, 0}, locals: map[string]*Binding{},
	}
}

// detached returns a parser for text from outside the file, in the same item.
func (p *parser) detached(name, text string) *parser {
	other := p.parserOf(NewFile(name, "", text), p.scope)
	other.item, other.locals = p.item, p.locals
	return other
}

func (p *parser) take() Token {
	if p.Context.Err() != nil {
		p.next.Fail("the reading was stopped here")
	}
	p.last, p.next = p.next, p.next.Next()
	p.words = append(append(p.words, p.last.Text...), ' ')
	p.wordCount++
	p.afterExpression = false
	if p.next.Kind == Stray {
		r := []rune(p.next.Text)[0]
		p.stop(p.next.Fault("unexpected character %q (%U)", r, r), Stop{Found: p.next})
	}
	return p.last
}

func (p *parser) at(symbol string) bool { return p.next.Is(symbol) }

// atWord looks for a word of the language that is no keyword, since files may use it as a name.
func (p *parser) atWord(word string) bool { return p.next.Kind == NameToken && p.next.Text == word }

func (p *parser) expect(symbol string) {
	if !p.at(symbol) {
		p.unexpected("'" + symbol + "'")
	}
	p.take()
}

func (p *parser) expectEnd(of string) {
	if p.next.Kind != EndOfText {
		p.unexpected("the end of " + of)
	}
}

// commaSeparated reads one thing or more.
func (p *parser) commaSeparated(one func()) {
	one()
	for p.at(",") {
		p.take()
		one()
	}
}

// unexpected fails at the next token.
func (p *parser) unexpected(wanted string) {
	found := "'" + p.next.Written() + "'"
	if p.next.Kind == EndOfText {
		found = "the end of the text"
	}
	p.stop(p.next.Fault("expected %s, found %s", wanted, found), Stop{Found: p.next, Wanted: wanted})
}

// stop fails, and says where the parser stands.
func (p *parser) stop(err *Error, stop Stop) {
	stop.Item, stop.AfterExpression = p.start, p.afterExpression
	stop.Visible = slices.AppendSeq(slices.Collect(maps.Keys(p.locals)), maps.Keys(p.scope.names))
	err.Stop = &stop
	panic(err)
}

func (p *parser) spend(cost Cost, at Place) {
	p.Cost.Add(cost, at)
	p.scope.Cost.Add(cost, at)
}

func (p *parser) name() Token {
	if p.next.Kind == SymbolToken && Keywords[p.next.Text] {
		p.next.Fail("'%s' is a keyword, and cannot be a name", p.next.Text)
	}
	if p.next.Kind != NameToken {
		p.unexpected("a name")
	}
	return p.take()
}

// newName reads a name that is to be given a meaning.
func (p *parser) newName() Token {
	name := p.name()
	if Builtins[name.Text].reserved {
		name.Fail("'%s' is built in, and cannot be defined again", name.Text)
	}
	return name
}

// isDefined reports whether the file has given the name a meaning.
func (p *parser) isDefined(name Token) bool {
	return p.locals[name.Text] != nil || p.scope.names[name.Text].item != nil
}

func (p *parser) bind(b Binding) *Binding {
	name := b.Name
	if earlier := p.locals[name.Text]; earlier != nil {
		name.Fail("'%s' is already defined, on line %d", name.Text, earlier.Name.Line())
	}
	p.locals[name.Text] = p.item.Bind(b)
	return p.locals[name.Text]
}
