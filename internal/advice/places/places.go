// Package places says where the parts of a claim's expression graph were written.
package places

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
)

// Place is an operation in a claim file.
type Place struct {
	File         string // as errors print it
	Line, Column int
	Text         string // on one line
}

// Of returns where a node of the claim's statement was first written. A variable or a number has no place, and nor
// has a node that only a derivative or the normal form has made. That of a call is inside its definition.
func Of(c *language.Claim, n *expr.Node) (_ Place, found bool) {
	e := c.Written(n)
	if e == nil {
		return Place{}, false
	}
	return Place{e.File.Name, e.Line(), e.Column(), e.OneLine() + e.Pass.Text()}, true
}
