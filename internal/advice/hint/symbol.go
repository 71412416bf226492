package hint

import (
	"strings"

	"github.com/tricover/tricover/internal/trusted/syntax"
)

// foreignSymbols are spellings from other languages. One that starts another comes after it.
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
	{"∑", "write sum(i in 1..n: …)"},
	{"∏", "write product(i in 1..n: …)"},
	{"∀", "declare the variable with 'var', or write all(i in 1..n: …)"},
	{"∃", "write exists(w in [a, b]: …), or any(i in 1..n: …)"},
	{"' ‘ ’", "a file name takes double quotes, and a derivative is diff(f, x)"},
	{"? \ufffd", "a character may have been lost when the file was saved; save it as UTF-8"},
}

// foreignSymbol returns an error for the symbol of another language that the token found is part of, or nil.
// The parser may have taken its first parts for operators of ours, as it does with the minus of "->".
func (s stop) foreignSymbol() *syntax.Error {
	previous := s.back(1)
	followsValue := previous.Is(")") || previous.Kind == syntax.NameToken || previous.Kind == syntax.NumberToken
	if s.Found.Text == "!" && followsValue && previous.End == s.Found.Start {
		return s.Found.Fault("unexpected '!': there is no factorial; write its value, or the product")
	}
	for _, first := range []syntax.Token{s.back(2), previous, s.Found} {
		if first.File == nil || first.Is("!=") && !strings.HasPrefix(first.File.Text[first.Start:], "!==") {
			continue
		}
		symbol, hint := foreignPrefix(first.File.Text[first.Start:])
		if symbol != "" && first.Start+len(symbol) > s.Found.Start {
			return first.Fault("unexpected '%s': %s", symbol, hint)
		}
	}
	return nil
}

func foreignPrefix(text string) (symbol, hint string) {
	for _, foreign := range foreignSymbols {
		for symbol := range strings.SplitSeq(foreign.symbols, " ") {
			if strings.HasPrefix(text, symbol) {
				return symbol, foreign.hint
			}
		}
	}
	return "", ""
}
