// Package claim reads the claim language. A [Claim] that it returns is well
// formed: every name is defined, numbers and truth values are not mixed, the
// ranges are in order, and it is within the limits.
package claim

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/goal"
	"github.com/tricover/tricover/internal/text"
)

// Source is the text of one file, in UTF-8 with LF line ends.
type Source struct {
	Text string
	// Uses gives, for each "use" in the text, the index of the source it means.
	Uses []int
}

// Setting replaces the value of a param by an expression.
type Setting struct{ Name, Value string }

// Claim says that a formula holds at every point of a box.
type Claim struct {
	item    *item
	program *program
	goal    *goal.Goal
}

// Name returns the claim's name: letters, digits and underscores.
func (c *Claim) Name() string { return c.item.name }

// Variables returns the names of the claim's variables, in order.
func (c *Claim) Variables() (names []string) {
	for _, v := range c.goal.Variables {
		names = append(names, v.Name)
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

// Sources returns the claim's file, then every file that it uses.
func (c *Claim) Sources() []Source {
	var sources []Source
	for _, f := range c.program.files {
		sources = append(sources, Source{f.text, slices.Clone(f.uses)})
	}
	return sources
}

// Settings returns those settings that name a param of the sources, sorted by name.
func (c *Claim) Settings() []Setting {
	var settings []Setting
	for name, value := range c.program.applied {
		settings = append(settings, Setting{name, value})
	}
	slices.SortFunc(settings, func(a, b Setting) int { return strings.Compare(a.Name, b.Name) })
	return settings
}

// Goal returns the claim's normal form. It is for this module's own packages,
// and no part of the stable API.
func (c *Claim) Goal() *goal.Goal { return c.goal }

// dependencies returns what the claim rests on, each item after all it uses.
func (c *Claim) dependencies() (order []*item, index map[*item]int) {
	index = map[*item]int{}
	var visit func(*item)
	visit = func(it *item) {
		if _, seen := index[it]; seen {
			return
		}
		for _, used := range it.refs {
			visit(used)
		}
		index[it], order = len(order), append(order, it)
	}
	visit(c.item)
	return order, index
}

// Statement returns the claim as written, after every definition and param it
// rests on, with settings in place and without comments.
func (c *Claim) Statement() string {
	order, _ := c.dependencies()
	count := map[string]int{}
	for _, it := range order {
		count[it.name]++
	}
	var out strings.Builder
	for _, it := range order {
		if count[it.name] > 1 && it != c.item && it.file.index > 0 {
			fmt.Fprintf(&out, "# as %q defines it:\n", it.file.written)
		}
		if it.setting != "" {
			fmt.Fprintf(&out, "param %s = %s  # by --set %[1]s=%[2]s\n", it.name, it.setting)
			continue
		}
		written := it.file.text[it.keyword.start:it.end]
		for line := range strings.Lines(written) {
			if code, _, _ := strings.Cut(line, "#"); strings.TrimSpace(code) != "" {
				out.WriteString(strings.TrimRight(code, " \t\n") + "\n")
			}
		}
	}
	return text.Printable(out.String())
}

// Difference returns "" if the two claims and all they rest on are the same
// word for word, comments and layout aside. Otherwise it names a part that differs.
func (c *Claim) Difference(other *Claim) string {
	spell := func(it *item, index map[*item]int) string {
		words := []string{it.words}
		for _, used := range it.refs {
			words = append(words, fmt.Sprint("#", index[used]))
		}
		return strings.Join(words, " ")
	}
	mine, myIndex := c.dependencies()
	theirs, theirIndex := other.dependencies()
	for i, it := range mine {
		if i >= len(theirs) || spell(it, myIndex) != spell(theirs[i], theirIndex) {
			return it.keyword.text + " " + it.name
		}
	}
	return ""
}
