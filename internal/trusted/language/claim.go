// Package language gives claims their meaning. Package syntax parses a text, package unroll writes out its lists,
// binders and recursion, and this package expands its definitions into an expression graph in normal form.
//
// A [Claim] that it returns is well formed: every name is defined, numbers and truth values are not mixed, the
// ranges are in order, and it is within the limits. It opens no file: package load does that, and adds hints to
// errors. Package claim is the part of this that other programs may use.
package language

import (
	"slices"
	"strings"
	"time"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/syntax"
	"github.com/tricover/tricover/internal/trusted/text"
)

// Claim says that a formula holds at every point of a box.
type Claim struct {
	program *program
	item    *syntax.Item // as it is written
	core    *syntax.Item // with its lists, binders and recursion written out

	goal    *goal.Goal
	written []*syntax.Expr // by the ID of a node
	// corrected is set if formats 1 and 2 would take an integer power of it for a real one.
	corrected bool
	overtime  time.Duration
}

// Name returns the claim's name: letters, digits and underscores.
func (c *Claim) Name() string { return c.item.Name }

// Syntax returns the claim as it is written, with settings in place.
func (c *Claim) Syntax() *syntax.Item { return c.item }

// Core returns the claim with its lists, binders and recursion written out.
func (c *Claim) Core() *syntax.Item { return c.core }

// Variables returns the names of the claim's variables, in order. Those of a list are r[1], r[2] and so on.
func (c *Claim) Variables() (names []string) {
	for _, b := range c.core.Bindings {
		if b.Role == syntax.Variable {
			names = append(names, b.Name.Text)
		}
	}
	return names
}

// Comment returns the comment just above the claim, on one line.
func (c *Claim) Comment() string {
	var words []string
	for line := range strings.Lines(c.item.CommentAbove()) {
		_, comment, _ := strings.Cut(line, "#")
		words = append(words, strings.Fields(comment)...)
	}
	return text.Printable(strings.Join(words, " "))
}

// Setting replaces the value of a param by an expression.
type Setting struct{ Name, Value string }

// Settings returns those settings that name a param of the claim's file, or of one that it uses, sorted by name.
func (c *Claim) Settings() []Setting { return slices.Clone(c.program.settings) }

// SettingsOf returns the settings of some items, sorted by name.
func SettingsOf(items []*syntax.Item) (settings []Setting) {
	for _, it := range items {
		if it.Setting != "" {
			settings = append(settings, Setting{it.Name, it.Setting})
		}
	}
	slices.SortFunc(settings, byName)
	return slices.Compact(settings) // params of several files may share a name, and so a setting
}

func byName(a, b Setting) int { return strings.Compare(a.Name, b.Name) }

// Statement returns the claim as a file by itself: see [syntax.Item.Statement].
func (c *Claim) Statement() string { return c.item.Statement() }

// Difference returns "" if the two claims are the same word for word: see [syntax.Item.Difference].
func (c *Claim) Difference(other *Claim) string { return c.item.Difference(other.item) }

// Overtime returns the part of [Options.Timeout] that reading the claim has used.
func (c *Claim) Overtime() time.Duration { return c.overtime }

// Goal returns the claim's normal form, or nil if [Options.Timeout] cut that off.
func (c *Claim) Goal() *goal.Goal { return c.goal }

// Written returns the operation of the text that first gave a node of the claim's graph, or nil if none did.
func (c *Claim) Written(n *expr.Node) *syntax.Expr { return writtenAt(c.written, n) }

// Assumptions returns the conditions after "assume" as they are written, each on one line.
func (c *Claim) Assumptions() (conditions []string) {
	for _, assumption := range c.item.Assumptions {
		conditions = append(conditions, assumption.OneLine())
	}
	return conditions
}
