package syntax

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/trusted/text"
)

// Dependencies returns what the item rests on, each item after all others that it mentions, and so itself last.
func (it *Item) Dependencies() (order []*Item) {
	seen := map[*Item]bool{}
	var visit func(*Item)
	visit = func(next *Item) {
		if seen[next] {
			return
		}
		seen[next] = true
		for _, mention := range next.Mentions {
			visit(mention.Item)
		}
		order = append(order, next)
	}
	visit(it)
	return order
}

// Statement returns a claim as written, after every definition and param it
// rests on, with settings in place and without comments. The text is a claim
// file by itself, so definitions that share a name are renamed.
func (it *Item) Statement() string {
	order := it.Dependencies()
	names := uniqueNames(order)
	var out strings.Builder
	for _, part := range order {
		written := part.renamed(names)
		if part.Setting != "" {
			fmt.Fprintf(&out, "param %s = %s  # by --set %s=%s\n", names[part], written, part.Name, part.Setting)
			continue
		}
		for line := range strings.Lines(written) {
			if code, _, _ := strings.Cut(line, "#"); strings.TrimSpace(code) != "" {
				out.WriteString(strings.TrimRight(code, " \t\n") + "\n")
			}
		}
	}
	return text.Printable(out.String())
}

// Difference returns "" if the two items and all they rest on are the same
// word for word, comments and layout aside. Otherwise it names a part that differs.
// A definition may go by the name that [Item.Statement] gives it.
func (it *Item) Difference(other *Item) string {
	mine, theirs := it.Dependencies(), other.Dependencies()
	part := firstDifference(newSpeller(mine, nil), newSpeller(theirs, nil))
	if part == nil {
		return ""
	}
	if firstDifference(newSpeller(mine, uniqueNames(mine)), newSpeller(theirs, uniqueNames(theirs))) == nil {
		return ""
	}
	return part.Keyword + " " + part.Name
}

func firstDifference(mine, theirs speller) *Item {
	for i, part := range mine.order {
		if i >= len(theirs.order) || mine.spell(part) != theirs.spell(theirs.order[i]) {
			return part
		}
	}
	return nil
}

// speller writes the items of a statement so that equal words mean the same.
type speller struct {
	order    []*Item
	position map[*Item]int
	names    map[*Item]string // in place of their own
}

func newSpeller(order []*Item, names map[*Item]string) speller {
	position := map[*Item]int{}
	for i, it := range order {
		position[it] = i
	}
	return speller{order, position, names}
}

// spell returns the item's words, with the position of the item that each name means.
func (s speller) spell(it *Item) string {
	words := strings.Fields(it.words)
	for _, m := range it.titleAndMentions() {
		words[m.word] = fmt.Sprintf("%s#%d", cmp.Or(s.names[m.Item], m.Item.Name), s.position[m.Item])
	}
	return strings.Join(words, " ")
}

func (it *Item) titleAndMentions() []Mention {
	title := Mention{Span: it.Title, Item: it, word: 1} // the keyword is word 0
	return append([]Mention{title}, it.Mentions...)
}
