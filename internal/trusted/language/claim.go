// Package language reads claim files: text becomes tokens, then syntax with its
// names resolved, then an expression graph in normal form.
//
// A [Claim] that it returns is well formed: every name is defined, numbers and
// truth values are not mixed, the ranges are in order, and it is within the
// limits. Package claim is the part of this that other programs may use.
package language

import (
	"slices"
	"strings"
	"time"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/text"
)

// Setting replaces the value of a param by an expression.
type Setting struct{ Name, Value string }

// Claim says that a formula holds at every point of a box.
type Claim struct {
	item     *item
	program  *program
	goal     *goal.Goal
	overtime time.Duration
}

// Name returns the claim's name: letters, digits and underscores.
func (c *Claim) Name() string { return c.item.name }

// Variables returns the names of the claim's variables, in order.
func (c *Claim) Variables() (names []string) {
	for _, b := range c.item.bindings {
		if b.value == nil {
			names = append(names, b.name.text)
		}
	}
	return names
}

// Comment returns the comment just above the claim, on one line.
func (c *Claim) Comment() string {
	lines := strings.Split(c.item.file.text[:c.item.keyword.start], "\n")
	var words []string
	for _, line := range slices.Backward(lines[:len(lines)-1]) {
		rest, isComment := strings.CutPrefix(strings.TrimSpace(line), "#")
		if !isComment {
			break
		}
		words = append(strings.Fields(rest), words...)
	}
	return text.Printable(strings.Join(words, " "))
}

// Settings returns those settings that name a param of the sources, sorted by name.
func (c *Claim) Settings() []Setting {
	var settings []Setting
	for name, value := range c.program.applied {
		settings = append(settings, Setting{name, value})
	}
	slices.SortFunc(settings, byName)
	return settings
}

func byName(a, b Setting) int { return strings.Compare(a.Name, b.Name) }

// Overtime returns the part of [Options.Timeout] that reading the claim has used.
func (c *Claim) Overtime() time.Duration { return c.overtime }

// Goal returns the claim's normal form, or nil if [Options.Timeout] cut that off.
func (c *Claim) Goal() *goal.Goal { return c.goal }

// Assumptions returns the conditions after "assume" as they are written, each on one line.
func (c *Claim) Assumptions() (conditions []string) {
	for _, s := range c.item.assumptions {
		conditions = append(conditions, oneLine(s))
	}
	return conditions
}
