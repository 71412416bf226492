package language

import (
	"fmt"
	"slices"
)

// Warnings returns a message for each place in the claim, and in what it rests
// on, that is well formed but probably does not mean what its author thinks.
func (c *Claim) Warnings() []string {
	var warnings []warning
	order, _ := c.dependencies()
	for _, it := range order {
		warnings = append(warnings, it.warnings...)
	}
	return messages(warnings)
}

// WarningsIn is [Claim.Warnings] for an expression given on its own, such as
// the value of a flag. The name is for messages.
func WarningsIn(name, source string) []string {
	var tokens []token
	var unreadable error // it is for whoever parses the text to report
	func() {
		defer catch(&unreadable)
		for t := (&file{name: name, text: source}).scan(0); t.kind != endOfFile; t = t.file.scan(t.end) {
			tokens = append(tokens, t)
		}
	}()
	return messages(degreeWarnings(tokens))
}

// warning is a "deg" that applies to a divisor or an exponent alone, as in 45/2°.
type warning struct{ operator, operand, deg token }

func messages(warnings []warning) (messages []string) {
	const most = 10
	for _, w := range warnings[:min(len(warnings), most)] {
		source, operator := w.deg.file.text, w.operator.text
		operand := collapseSpace(source[w.operand.start:w.deg.start])
		messages = append(messages, w.deg.fault(fmt.Sprintf("warning: this means …%s(%s°), not (…%[1]s%[2]s)°; write parentheses to say which you mean", operator, operand)).Error())
	}
	return messages
}

// degreeWarnings lets a quotient by 1° pass, which is the way to get degrees.
func degreeWarnings(tokens []token) (warnings []warning) {
	is := func(i int, symbols ...string) bool {
		return i >= 0 && tokens[i].kind == symbolToken && slices.Contains(symbols, tokens[i].text)
	}
	var opened []int
	start := 0 // of the last operand
	for i, t := range tokens {
		switch {
		case is(i, "("):
			opened = append(opened, i)
		case is(i, ")") && len(opened) > 0:
			start, opened = opened[len(opened)-1], opened[:len(opened)-1]
			if start > 0 && tokens[start-1].kind == nameToken {
				start--
			}
		case !is(i, "deg"):
			start = i
		case !is(i-1, "deg"):
			operator := start - 1
			for is(operator, "-", "+") {
				operator--
			}
			if is(operator, "^") || is(operator, "/") && tokens[i-1].text != "1" {
				warnings = append(warnings, warning{tokens[operator], tokens[start], t})
			}
		}
	}
	return warnings
}
