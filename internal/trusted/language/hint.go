package language

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A hint names the likeliest cause of an error. It never offers a text that
// would parse but mean something else.

const (
	infinityHint = "infinity is no number, and can only stand alone as an end of a range, as in [0, inf)"
	claimExample = "claim NAME { var x in [0, 1] show FORMULA }"
)

// foreignSymbols are spellings from other languages, longest first.
var foreignSymbols = []struct{ symbols, hint string }{
	{"**", "write a power with '^'"},
	{"&& & ∧", "write 'and'"},
	{"|| ∨", "write 'or'"},
	{"!== <>", "write '!='"},
	{"<-> <=> <==> ↔ ⇔ ⟺", "write an equivalence as '(a implies b) and (b implies a)'"},
	{"-> --> ==> → ⇒ ⟹", "write an implication as 'a implies b'"},
	{"=<", "write '<='"},
	{"=>", "write '>=' to compare, or 'implies' for an implication"},
	{"! ¬ ~", "write 'not'"},
	{"// /*", "a comment starts with '#'"},
	{"%", "there is no remainder and no per cent, and a comment starts with '#'"},
	{`\ $`, `LaTeX is not read; write \frac{a}{b} as a / b, \sqrt{x} as sqrt(x) and \le as <=`},
	{":=", "write '='"},
	{";", "statements need no separator, and lists take commas"},
	{"|", "write abs(x), or 'or'"},
	{"√", "write sqrt(x)"},
	{"∈", "write 'in'"},
	{"..", "write a range as [a, b]"},
	{"' ‘ ’", "a file name takes double quotes, and a derivative is diff(f, x)"},
	{"? \ufffd", "a character may have been lost when the file was saved; save it as UTF-8"},
}

func (p place) refuseForeignSymbol(rest string) {
	if strings.ContainsAny(rest[:1], "+^()[]{},>") || strings.HasPrefix(rest[1:], " ") && strings.ContainsAny(rest[:1], "-*/<=") {
		return // no foreign symbol starts like this, and most of ours do
	}
	if before := p.file.text[:p.start]; rest[0] == '!' && !strings.HasPrefix(rest, "!==") && (strings.HasSuffix(before, ")") || strings.TrimRightFunc(before, continuesName) != before) {
		p.fail("unexpected '!': there is no factorial; write its value, or the product")
	}
	for _, foreign := range foreignSymbols {
		for symbol := range strings.SplitSeq(foreign.symbols, " ") {
			if strings.HasPrefix(rest, symbol) {
				p.fail("unexpected '%s': %s", symbol, foreign.hint)
			}
		}
	}
}

// commaInNumber returns a hint if the last list or statement among the tokens
// holds something like 1,5.
func commaInNumber(tokens []token) string {
	depth := 0
	for i := len(tokens) - 2; i > 0 && depth >= 0; i-- {
		switch t, before, after := tokens[i], tokens[i-1], tokens[i+1]; {
		case t.kind != symbolToken:
		case t.text == ")" || t.text == "]":
			depth++
		case t.text == "(" || t.text == "[" || keywords[t.text]:
			depth--
		case depth > 0 || t.text != "," || before.kind != numberToken || after.kind != numberToken:
		case before.end != t.start || t.end != after.start || span(before.text, isDigit) < len(before.text):
		case span(after.text, isDigit) == 3 && before.text[0] != '0':
			return fmt.Sprintf("; a number holds no comma: write %s%s if it separates thousands, and a point for decimals", before.text, after.text)
		case !strings.Contains(after.text, "."):
			return fmt.Sprintf("; decimals are written with a point: %s.%s", before.text, after.text)
		}
	}
	return ""
}

// strayComma returns a hint for the comma that is the next token.
func (p *parser) strayComma(wanted string) string {
	tokens := append(p.taken.tokens(), p.next)
	if rest := p.next.file.text[p.next.end:]; span(rest, isDigit) > 0 {
		tokens = append(tokens, p.next.file.scan(p.next.end))
	}
	if hint := commaInNumber(tokens); hint != "" || !p.inExpression || !strings.Contains(wanted, "'}'") && !strings.Contains(wanted, "'show'") {
		return hint
	}
	return "; join conditions with 'and'"
}

// unexpected fails at the current token, with the likeliest cause.
func (p *parser) unexpected(wanted string) {
	previous, t, found := p.taken.last, p.next, "'"+p.next.written()+"'"
	endsValue := previous.kind == numberToken || previous.kind == nameToken || previous.kind == superscript || previous.text == ")"
	startsValue := t.kind == numberToken || t.kind == nameToken || t.text == "("
	hint := ""
	switch {
	case t.kind == endOfFile:
		found = "the end of the text"
	case t.text == ",":
		hint = p.strayComma(wanted)
	case t.text == "=":
		hint = "; to compare, write '=='"
	case t.text == "∞", (previous.text == "inf" || previous.text == "∞") && !p.isDefined(previous):
		hint = "; " + infinityHint
	case t.text == "]" && wanted == "'[' or '('", t.text == "[" && wanted == "']' or ')'":
		hint = "; a round bracket leaves an end out, as in (0, 1]"
	case wanted == "an expression" && (t.text == "{" || t.text == "["):
		hint = "; group with round brackets, as in x^(n + 1)"
	case wanted == "'}'" && t.text == "show":
		hint = "; a claim has one 'show': join the formulas with 'and', or write two claims"
	case wanted == "'}'" && (t.text == "assume" || t.text == "var" || t.text == "let"):
		hint = "; this must come before 'show' or 'return'"
	case t.kind == nameToken && foreignWords[strings.ToLower(t.text)] != "":
		hint = suggest(t.text, nil)
	case t.kind == nameToken && t.written() == "º":
		hint = "; for degrees write 'deg'"
	case endsValue && startsValue && p.inExpression && !isWord(t) && t.file.line(t.start) == t.file.line(previous.start):
		hint = fmt.Sprintf("; to multiply, write '%s * %s'", previous.written(), t.written())
	case previous.file == nil && p.startsFormula():
		hint = "; a formula must stand in a claim, as in: " + claimExample
	case t.kind == nameToken:
		hint = suggest(t.text, append(slices.Collect(maps.Keys(keywords)), "implies"))
	}
	t.fail("expected %s, found %s%s", wanted, found, hint)
}

// isWord reports whether a name is a word of the grammar, in whatever case.
func isWord(t token) bool {
	return keywords[strings.ToLower(t.text)] || strings.EqualFold(t.text, "implies")
}

// startsFormula reports whether the text goes on like a formula or the inside of
// a claim, and not like an item with its first word misspelt.
func (p *parser) startsFormula() bool {
	if p.next.kind != nameToken {
		return p.next.kind == numberToken || slices.Contains([]string{"(", "-", "not", "var", "show", "assume"}, p.next.text)
	}
	after := strings.TrimLeftFunc(p.next.file.text[p.next.end:], isSpace)
	return span(after, startsName) == 0 && !strings.ContainsAny(after[:min(1, len(after))], quotes)
}

// visibleNames returns the words that can start an expression here.
func (p *parser) visibleNames() []string {
	names := slices.AppendSeq([]string{"not"}, maps.Keys(p.locals))
	return slices.AppendSeq(slices.AppendSeq(names, maps.Keys(builtins)), maps.Keys(p.scope.names))
}
