package language

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/trusted/text"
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
			visit(used.item)
		}
		index[it], order = len(order), append(order, it)
	}
	visit(c.item)
	return order, index
}

// Statement returns the claim as written, after every definition and param it
// rests on, with settings in place and without comments. The text is a claim
// file by itself, so definitions that share a name are renamed.
func (c *Claim) Statement() string {
	order, _ := c.dependencies()
	names := uniqueNames(order)
	var out strings.Builder
	for _, it := range order {
		if it.setting != "" {
			fmt.Fprintf(&out, "param %s = %s  # by --set %s=%s\n", names[it], it.renamed(names), it.name, it.setting)
			continue
		}
		for line := range strings.Lines(it.renamed(names)) {
			if code, _, _ := strings.Cut(line, "#"); strings.TrimSpace(code) != "" {
				out.WriteString(strings.TrimRight(code, " \t\n") + "\n")
			}
		}
	}
	return text.Printable(out.String())
}

// Difference returns "" if the two claims and all they rest on are the same
// word for word, comments and layout aside. Otherwise it names a part that differs.
// A definition may go by the name that [Claim.Statement] gives it.
func (c *Claim) Difference(other *Claim) string {
	mine, myIndex := c.dependencies()
	theirs, theirIndex := other.dependencies()
	firstDifference := func(myNames, theirNames map[*item]string) string {
		for i, it := range mine {
			if i >= len(theirs) || it.spelling(myNames, myIndex) != theirs[i].spelling(theirNames, theirIndex) {
				return it.keyword.text + " " + it.name
			}
		}
		return ""
	}
	difference := firstDifference(nil, nil)
	if difference != "" && firstDifference(uniqueNames(mine), uniqueNames(theirs)) == "" {
		return ""
	}
	return difference
}

// spelling returns the item's words, with those of the names that are given, and
// with the number of the item that each name means.
func (it *item) spelling(names map[*item]string, index map[*item]int) string {
	words := strings.Fields(it.words)
	for _, m := range append([]mention{it.ownName()}, it.refs...) {
		words[m.word] = fmt.Sprintf("%s#%d", cmp.Or(names[m.item], m.item.name), index[m.item])
	}
	return strings.Join(words, " ")
}
