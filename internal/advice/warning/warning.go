// Package warning finds places that are well formed, but probably do not mean what their author thinks.
package warning

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// most is the number of warnings that are given for one claim or text.
const most = 10

// Of returns a message for each such place in a claim, and in what it rests on.
func Of(c *language.Claim) (messages []string) {
	for _, it := range c.Syntax().Dependencies() {
		if !it.Has("deg") {
			continue
		}
		written := it.Span
		if it.Setting != "" {
			written = whole(it.Result.File)
		}
		messages = append(messages, misplacedDegrees(written.Tokens(), most-len(messages))...)
	}
	return messages
}

// In is [Of] for an expression given on its own, such as the value of a flag. The name is for messages.
func In(name, source string) []string {
	return misplacedDegrees(whole(syntax.NewFile(name, "", source)).Tokens(), most)
}

func whole(f *syntax.File) syntax.Span {
	return syntax.Span{Place: syntax.Place{File: f}, End: len(f.Text)}
}

// misplacedDegrees finds each "deg" that applies to a divisor or an exponent alone, as in 45/2°.
// It lets a quotient by 1° pass, which is the way to get degrees.
func misplacedDegrees(tokens []syntax.Token, limit int) (messages []string) {
	is := func(i int, symbols ...string) bool { return i >= 0 && slices.ContainsFunc(symbols, tokens[i].Is) }
	var opened []int
	operand := 0 // where the last one starts
	for i := 0; i < len(tokens) && len(messages) < limit; i++ {
		switch {
		case is(i, "(", "["):
			opened = append(opened, i)
		case is(i, ")", "]") && len(opened) > 0:
			operand, opened = opened[len(opened)-1], opened[:len(opened)-1]
			if operand > 0 && tokens[operand-1].Kind == syntax.NameToken {
				operand-- // a call, or an element of a list
			}
		case !is(i, "deg"):
			operand = i
		case !is(i-1, "deg"):
			operator := operand - 1
			for is(operator, "-", "+") {
				operator--
			}
			if is(operator, "^") || is(operator, "/") && tokens[i-1].Text != "1" {
				messages = append(messages, message(tokens[operator], tokens[operand], tokens[i]))
			}
		}
	}
	return messages
}

func message(operator, operand, deg syntax.Token) string {
	const format = "warning: this means …%s(%s°), not (…%[1]s%[2]s)°; write parentheses to say which you mean"
	return deg.Fault(format, operator.Text, syntax.CollapseSpace(deg.File.Text[operand.Start:deg.Start])).Error()
}
