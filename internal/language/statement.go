package language

import (
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/text"
)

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
