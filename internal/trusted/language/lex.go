package language

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	nameToken
	numberToken
	stringToken
	superscript // its text is the exponent in plain digits
	symbolToken // an operator, a bracket or a keyword
)

type token struct {
	place
	end  int
	kind tokenKind
	text string // in its plainest spelling
}

// written returns the token as the file has it.
func (t token) written() string { return t.file.text[t.start:t.end] }

var keywords = map[string]bool{
	"use": true, "param": true, "def": true, "claim": true, "var": true, "in": true, "let": true, "assume": true,
	"show": true, "return": true, "or": true, "and": true, "not": true, "deg": true,
}

// pasted gives the plain spelling of what people copy from papers.
var pasted = map[rune]string{
	'≤': "<=", '⩽': "<=", '≦': "<=", '≥': ">=", '⩾': ">=", '≧': ">=", '≠': "!=", '∞': "∞", '−': "-", '–': "-", '‐': "-", '‑': "-",
	'×': "*", '·': "*", '⋅': "*", '∙': "*", '∗': "*", '÷': "/", '∕': "/", '°': "deg", '˚': "deg", '◦': "deg",
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
	quotes       = "\"“”"
)

func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\u2060' || r == '\ufeff'
}

func collapseSpace(s string) string { return strings.Join(strings.Fields(s), " ") }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func continuesName(r rune) bool {
	return startsName(r) || unicode.IsDigit(r) || unicode.Is(unicode.Mn, r) || '₀' <= r && r <= '₉'
}

// span returns the length of the longest prefix of s made of such runes.
func span(s string, belongs func(rune) bool) int {
	for i, r := range s {
		if !belongs(r) {
			return i
		}
	}
	return len(s)
}

// scan returns the first token at or after an offset.
func (f *file) scan(offset int) token {
	last := offset
	for offset += span(f.text[offset:], isSpace); strings.HasPrefix(f.text[offset:], "#"); {
		comment, _, _ := strings.Cut(f.text[offset:], "\n")
		offset += len(comment)
		offset += span(f.text[offset:], isSpace)
	}
	at, rest := place{f, offset}, f.text[offset:]
	r, size := utf8.DecodeRuneInString(rest)
	take := func(kind tokenKind, length int, text string) token { return token{at, offset + length, kind, text} }
	switch {
	case rest == "":
		return token{place{f, last}, last, endOfFile, ""}
	case isDigit(r) || r == '.' && span(rest[1:], isDigit) > 0:
		length := numberLength(rest)
		return take(numberToken, length, rest[:length])
	case r >= utf8.RuneSelf && pasted[r] != "":
		return take(symbolToken, size, pasted[r])
	case startsName(r):
		length := span(rest, continuesName)
		// Compatibility forms undo ligatures, subscripts and mathematical italics.
		name := norm.NFKC.String(rest[:length])
		switch {
		case len(name) > maxNameBytes:
			at.fail("this name is longer than the limit of %d bytes", maxNameBytes)
		case name != rest[:length] && span(name, continuesName) < len(name):
			at.fail("this name holds a character that is not a letter, a digit or '_'")
		case keywords[name]:
			return take(symbolToken, length, name)
		case name == "π":
			name = "pi"
		}
		return take(nameToken, length, name)
	case r >= utf8.RuneSelf && strings.ContainsRune(superscripts, r):
		length := span(rest, func(r rune) bool { return strings.ContainsRune(superscripts, r) })
		return take(superscript, length, strings.ReplaceAll(norm.NFKC.String(rest[:length]), "−", "-"))
	case strings.ContainsRune(quotes, r):
		length := strings.IndexAny(rest[size:], quotes+"\n")
		if length < 0 || rest[size+length] == '\n' {
			at.fail("this string has no closing quote")
		}
		_, closing := utf8.DecodeRuneInString(rest[size+length:])
		return take(stringToken, size+length+closing, rest[size:size+length])
	}
	if strings.HasPrefix(rest, "!=") && !strings.HasPrefix(rest, "!==") {
		return take(symbolToken, 2, "!=")
	}
	at.refuseForeignSymbol(rest)
	switch {
	case strings.ContainsRune("<>=", r) && strings.HasPrefix(rest[1:], "="):
		return take(symbolToken, 2, rest[:2])
	case !strings.ContainsRune("+-*/^()[]{},<>=", r):
		at.fail("unexpected character %q (%U)", r, r)
	}
	return take(symbolToken, 1, rest[:1])
}

func numberLength(s string) int {
	length := span(s, isDigit)
	if strings.HasPrefix(s[length:], ".") && !strings.HasPrefix(s[length:], "..") {
		length += 1 + span(s[length+1:], isDigit)
	}
	for _, marker := range []string{"e-", "e+", "e−", "e", "E-", "E+", "E−", "E"} {
		if after, ok := strings.CutPrefix(s[length:], marker); ok && span(after, isDigit) > 0 {
			return length + len(marker) + span(after, isDigit)
		}
	}
	return length
}
