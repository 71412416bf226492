package unroll

import (
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/trusted/syntax"
)

// refuse fails with the chain of calls that led to the place, if there is one.
func (u *Unroller) refuse(at syntax.Place, message string) {
	const head, tail = 4, 2 // calls that are shown of a long chain
	var links []string
	for i, call := range u.calls {
		switch {
		case i < head || i >= len(u.calls)-tail:
			links = append(links, call.String())
		case i == head:
			links = append(links, fmt.Sprintf("… %d more …", len(u.calls)-head-tail))
		}
	}
	if links != nil {
		first, chain := u.calls[0].at, strings.Join(links, " -> ")
		message += fmt.Sprintf("; the calls, from %s:%d, are %s", first.File.Name, first.Line(), chain)
	}
	at.Fail("%s", message)
}

// String shows what is known of the arguments, as in f([3 elements], 1/2, _).
func (c pendingCall) String() string {
	const longest = 20
	var arguments []string
	for _, argument := range c.arguments {
		text := "_"
		switch {
		case argument.isList():
			text = fmt.Sprintf("[%d elements]", len(argument.elements))
		case argument.isKnown():
			text = argument.constant.String()
		}
		if len(text) > longest {
			text = text[:longest] + "…"
		}
		arguments = append(arguments, text)
	}
	if arguments == nil {
		return c.definition.Name
	}
	return c.definition.Name + "(" + strings.Join(arguments, ", ") + ")"
}
