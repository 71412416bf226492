// Package hint names the likeliest cause of an error in a claim's text.
// It never offers a text that would parse but mean something else.
package hint

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/syntax"
)

const (
	infinityHint = "infinity is no number, and can only stand alone as an end of a range, as in [0, inf)"
	claimExample = "claim NAME { var x in [0, 1] show FORMULA }"
)

// Add returns an error of the parser with its hint, and any other as it is.
func Add(err error) error {
	fault, isFault := errors.AsType[*syntax.Error](err)
	if !isFault || fault.Stop == nil {
		return err
	}
	s := stop{fault.Stop, syntax.Span{Place: fault.Stop.Item, End: fault.Stop.Found.End}.Tokens()}
	if s.Found.Kind == syntax.EndOfText {
		s.tokens = append(s.tokens, s.Found)
	}
	hinted := *fault
	hinted.Stop = nil
	switch s.Reason {
	case syntax.UnknownName:
		if s.Found.Text == "inf" {
			hinted.Message = infinityHint
		} else {
			hinted.Message += s.unknownName()
		}
	case syntax.TooManyArguments:
		hinted.Message += commaInNumber(s.tokens)
	case syntax.UnexpectedToken:
		if foreign := s.foreignSymbol(); foreign != nil {
			return foreign
		}
		hinted.Message += s.unexpected()
	}
	return &hinted
}

// stop is where the parser stopped, with the tokens of the item up to and with the one that was found.
type stop struct {
	*syntax.Stop
	tokens []syntax.Token
}

// back returns the token that stands so many places before the one that was found, or one of no file.
func (s stop) back(places int) syntax.Token {
	if places >= len(s.tokens) {
		return syntax.Token{}
	}
	return s.tokens[len(s.tokens)-1-places]
}

// ahead returns the token after the one that was found, or one of no file.
func (s stop) ahead() syntax.Token {
	const reach = 200 // bytes of space
	after := syntax.Span{Place: syntax.Place{File: s.Found.File, Start: s.Found.End}, End: s.Found.End + reach}
	if tokens := after.Tokens(); len(tokens) > 0 {
		return tokens[0]
	}
	return syntax.Token{}
}

func (s stop) unknownName() string {
	name, isCalled := s.Found.Text, s.ahead().Is("(")
	_, isBinder := syntax.Binders[name]
	switch {
	case isBinder && isCalled:
		return fmt.Sprintf("; write it with an index, as in %s(i in 1..n: …)", name)
	case name == "exists":
		return "; write it with a range, as in exists(w in [0, 1]: …)"
	}
	known := slices.Concat([]string{"not"}, s.Visible, slices.Collect(maps.Keys(syntax.Builtins)))
	if isCalled {
		known = slices.AppendSeq(append(known, "exists"), maps.Keys(syntax.Binders))
	}
	return suggestName(name, isCalled, known)
}

// unexpected returns the hint for a token that has no place in the grammar, or "".
func (s stop) unexpected() string {
	previous, t, wanted := s.back(1), s.Found, s.Wanted
	isName := t.Kind == syntax.NameToken
	switch {
	case t.Kind == syntax.EndOfText, t.Kind == syntax.Stray:
		return ""
	case t.Is(","):
		return s.strayComma()
	case t.Is("="):
		return "; to compare, write '=='"
	case t.Is("∞"), previous.Is("∞"), previous.Text == "inf" && !slices.Contains(s.Visible, "inf"):
		return "; " + infinityHint
	case t.Is("]") && wanted == "'[' or '('", t.Is("[") && wanted == "']' or ')'":
		return "; a round bracket leaves an end out, as in (0, 1]"
	case t.Is("..") && wanted == "','", t.Kind == syntax.NumberToken && wanted == "'[' or '('":
		return "; write a range as [a, b]"
	case t.Is(":") && wanted == "'..'", wanted == "'..'" && t.Is("]"):
		return "; write a range of integers as 1..n"
	case t.Is("{") && wanted == "an expression":
		return "; group with round brackets, as in x^(n + 1)"
	case t.Is("show") && wanted == "'}'":
		return "; a claim has one 'show': join the formulas with 'and', or write two claims"
	case (t.Is("assume") || t.Is("var") || t.Is("let")) && wanted == "'}'":
		return "; this must come before 'show' or 'return'"
	case isName && foreignWords[strings.ToLower(t.Text)] != "":
		return Suggest(t.Text, nil)
	case isName && t.Written() == "º":
		return "; for degrees write 'deg'"
	case s.lacksOperator():
		return fmt.Sprintf("; to multiply, write '%s * %s'", previous.Written(), t.Written())
	case previous.File == nil && s.startsFormula():
		return "; a formula must stand in a claim, as in: " + claimExample
	case isName:
		return Suggest(t.Text, append(slices.Collect(maps.Keys(syntax.Keywords)), "implies"))
	}
	return ""
}

// lacksOperator reports whether one value follows another on the same line.
func (s stop) lacksOperator() bool {
	previous, t := s.back(1), s.Found
	isAtom := func(t syntax.Token) bool { return t.Kind == syntax.NumberToken || t.Kind == syntax.NameToken }
	endsValue := isAtom(previous) || previous.Kind == syntax.Superscript || previous.Is(")") || previous.Is("]")
	startsValue := isAtom(t) || t.Is("(")
	isWord := syntax.Keywords[strings.ToLower(t.Text)] || strings.EqualFold(t.Text, "implies")
	return s.AfterExpression && endsValue && startsValue && !isWord && t.Line() == previous.Line()
}

// startsFormula reports whether the text goes on like a formula or the inside of
// a claim, and not like an item with its first word misspelt.
func (s stop) startsFormula() bool {
	if s.Found.Kind != syntax.NameToken {
		starts := []string{"(", "-", "not", "var", "show", "assume"}
		return s.Found.Kind == syntax.NumberToken || slices.ContainsFunc(starts, s.Found.Is)
	}
	next := s.ahead()
	return next.Kind != syntax.NameToken && next.Kind != syntax.StringToken && !syntax.Keywords[next.Text]
}

// strayComma returns a hint for the comma that was found.
func (s stop) strayComma() string {
	if hint := commaInNumber(append(slices.Clip(s.tokens), s.ahead())); hint != "" {
		return hint
	}
	if s.AfterExpression && (strings.Contains(s.Wanted, "'}'") || strings.Contains(s.Wanted, "'show'")) {
		return "; join conditions with 'and'"
	}
	return ""
}

// commaInNumber returns a hint if the last list or statement among the tokens holds something like 1,5.
func commaInNumber(tokens []syntax.Token) string {
	depth := 0 // of brackets, going backward
	for i := len(tokens) - 2; i > 0 && depth >= 0; i-- {
		switch t := tokens[i]; {
		case t.Is(")") || t.Is("]"):
			depth++
		case t.Is("(") || t.Is("[") || t.Kind == syntax.SymbolToken && syntax.Keywords[t.Text]:
			depth--
		case t.Is(",") && depth == 0:
			if hint := splitNumber(tokens[i-1], t, tokens[i+1]); hint != "" {
				return hint
			}
		}
	}
	return ""
}

// splitNumber returns a hint if a comma stands in the middle of a number.
func splitNumber(before, comma, after syntax.Token) string {
	const digits = "0123456789"
	areNumbers := before.Kind == syntax.NumberToken && after.Kind == syntax.NumberToken
	touch := before.End == comma.Start && comma.End == after.Start
	if !areNumbers || !touch || strings.Trim(before.Text, digits) != "" {
		return ""
	}
	digitsAfter := len(after.Text) - len(strings.TrimLeft(after.Text, digits))
	switch {
	case digitsAfter == 3 && before.Text[0] != '0':
		return fmt.Sprintf("; a number holds no comma: write %s%s if it separates thousands, and a point for decimals",
			before.Text, after.Text)
	case !strings.Contains(after.Text, "."):
		return fmt.Sprintf("; decimals are written with a point: %s.%s", before.Text, after.Text)
	}
	return ""
}
