package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// TokenKind tells the kinds of token apart.
type TokenKind uint8

// The kinds of token.
const (
	EndOfText TokenKind = iota
	NameToken
	NumberToken
	StringToken
	Superscript // its text is the exponent in plain digits
	SymbolToken // an operator, a bracket or a keyword
	Stray       // a character that the language has no use for
)

// Token is a word or a symbol.
type Token struct {
	Span
	Kind TokenKind
	Text string // in its plainest spelling
}

// Is reports whether the token is this operator, bracket or keyword.
func (t Token) Is(symbol string) bool { return t.Kind == SymbolToken && t.Text == symbol }

// Next returns the token that follows.
func (t Token) Next() Token { return t.File.Scan(t.End) }

// Keywords are the words that cannot be names. The language has other words, but only where no name could stand.
var Keywords = map[string]bool{
	"use": true, "param": true, "def": true, "claim": true, "var": true, "in": true, "let": true, "assume": true,
	"show": true, "return": true, "or": true, "and": true, "not": true, "deg": true,
}

// pasted gives the plain spelling of what people copy from papers.
var pasted = map[rune]string{
	'≤': "<=", '⩽': "<=", '≦': "<=", '≥': ">=", '⩾': ">=", '≧': ">=", '≠': "!=", '∞': "∞",
	'−': "-", '–': "-", '‐': "-", '‑': "-",
	'×': "*", '·': "*", '⋅': "*", '∙': "*", '∗': "*", '÷': "/", '∕': "/",
	'°': "deg", '˚': "deg", '◦': "deg",
}

const quotes = "\"“”"

// isSpace takes in the spaces that have no width.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\u2060' || r == '\ufeff'
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isSuperscript(r rune) bool {
	return r >= utf8.RuneSelf && strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", r)
}

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func continuesName(r rune) bool {
	return startsName(r) || unicode.IsDigit(r) || unicode.Is(unicode.Mn, r) || '₀' <= r && r <= '₉'
}

// prefixLength returns the length of the longest prefix of s made of such runes.
func prefixLength(s string, belongs func(rune) bool) int {
	for i, r := range s {
		if !belongs(r) {
			return i
		}
	}
	return len(s)
}

// Scan returns the first token at or after an offset.
func (f *File) Scan(offset int) Token {
	at := Place{f, f.skipBlank(offset)}
	rest := f.Text[at.Start:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return Place{f, offset}.token(EndOfText, 0, "")
	case isDigit(r), r == '.' && prefixLength(rest[1:], isDigit) > 0:
		length := numberLength(rest)
		return at.token(NumberToken, length, rest[:length])
	case r >= utf8.RuneSelf && pasted[r] != "":
		return at.token(SymbolToken, size, pasted[r])
	case startsName(r):
		return at.word(rest[:prefixLength(rest, continuesName)])
	case isSuperscript(r):
		length := prefixLength(rest, isSuperscript)
		return at.token(Superscript, length, strings.ReplaceAll(norm.NFKC.String(rest[:length]), "−", "-"))
	case strings.ContainsRune(quotes, r):
		return at.quoted(size, rest[size:])
	}
	switch pair := rest[:min(2, len(rest))]; pair {
	case "<=", ">=", "==", "!=", "..":
		return at.token(SymbolToken, 2, pair)
	}
	if strings.ContainsRune("+-*/^()[]{},:<>=", r) {
		return at.token(SymbolToken, 1, rest[:1])
	}
	return at.token(Stray, size, rest[:size])
}

// Tokens returns the tokens that start in a piece of a file, as far as they can be read.
func (s Span) Tokens() (tokens []Token) {
	var unreadable error // it is for whoever parses the text to report
	defer Catch(&unreadable)
	for t := s.File.Scan(s.Start); t.Kind != EndOfText && t.Start < s.End; t = t.Next() {
		tokens = append(tokens, t)
	}
	return tokens
}

// skipBlank returns the first offset from this one on that is in no space and no comment.
func (f *File) skipBlank(offset int) int {
	for {
		offset += prefixLength(f.Text[offset:], isSpace)
		if !strings.HasPrefix(f.Text[offset:], "#") {
			return offset
		}
		comment, _, _ := strings.Cut(f.Text[offset:], "\n")
		offset += len(comment)
	}
}

func (p Place) token(kind TokenKind, length int, text string) Token {
	return Token{Span{p, p.Start + length}, kind, text}
}

// word returns a name or a keyword. Two names are the same if their normal forms NFKC are:
// that undoes ligatures, subscripts and mathematical italics, and so makes ℓ and l one name.
func (p Place) word(written string) Token {
	name := norm.NFKC.String(written)
	switch {
	case len(name) > maxNameBytes:
		p.Fail("this name is longer than the limit of %d bytes", maxNameBytes)
	case name != written && prefixLength(name, continuesName) < len(name):
		p.Fail("this name holds a character that is not a letter, a digit or '_'")
	case Keywords[name]:
		return p.token(SymbolToken, len(written), name)
	case name == "π":
		name = "pi"
	}
	return p.token(NameToken, len(written), name)
}

// quoted returns a string, given the size of its opening quote and the text after that.
func (p Place) quoted(opening int, rest string) Token {
	length := strings.IndexAny(rest, quotes+"\n")
	if length < 0 || rest[length] == '\n' {
		p.Fail("this string has no closing quote")
	}
	_, closing := utf8.DecodeRuneInString(rest[length:])
	return p.token(StringToken, opening+length+closing, rest[:length])
}

func numberLength(s string) int {
	length := prefixLength(s, isDigit)
	if strings.HasPrefix(s[length:], ".") && !strings.HasPrefix(s[length:], "..") {
		length += 1 + prefixLength(s[length+1:], isDigit)
	}
	for _, marker := range []string{"e-", "e+", "e−", "e", "E-", "E+", "E−", "E"} {
		after, marked := strings.CutPrefix(s[length:], marker)
		if marked && prefixLength(after, isDigit) > 0 {
			return length + len(marker) + prefixLength(after, isDigit)
		}
	}
	return length
}
