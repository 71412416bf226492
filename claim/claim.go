// Package claim reads files in the claim language, which docs/language.md describes.
//
// A [Claim] that it returns is well formed: every name is defined, numbers and
// truth values are not mixed, the ranges are in order, and it is within the
// limits. Package prover decides it.
package claim

import (
	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/trusted/language"
)

// Claim says that a formula holds at every point of a box. [Load], [Read] and
// [Parse] make one, and any number of goroutines may then use it.
type Claim language.Claim

// Setting replaces the value of a param by an expression.
type Setting struct{ Name, Value string }

func (c *Claim) parsed() *language.Claim { return (*language.Claim)(c) }

// Name returns the claim's name: letters, digits and underscores.
func (c *Claim) Name() string { return c.parsed().Name() }

// Variables returns the names of the claim's variables, in order. Those of a list are r[1], r[2] and so on.
func (c *Claim) Variables() []string { return c.parsed().Variables() }

// Comment returns the comment just above the claim, on one line.
func (c *Claim) Comment() string { return c.parsed().Comment() }

// Settings returns those of [Options.Set] that name a param of the claim's file,
// or of one that it uses, sorted by name.
func (c *Claim) Settings() (settings []Setting) {
	for _, setting := range c.parsed().Settings() {
		settings = append(settings, Setting(setting))
	}
	return settings
}

// Statement returns the claim as written, after every definition and param it
// rests on, with settings in place and without comments. The text is a claim
// file by itself, so definitions that share a name are renamed.
func (c *Claim) Statement() string { return c.parsed().Statement() }

// Difference returns "" if the two claims and all they rest on are the same
// word for word, comments and layout aside. Otherwise it names a part that differs.
func (c *Claim) Difference(other *Claim) string { return c.parsed().Difference(other.parsed()) }

// Warnings returns a message for each place in the claim, and in what it rests
// on, that is well formed but probably does not mean what its author thinks.
func (c *Claim) Warnings() []string { return warning.Of(c.parsed()) }
