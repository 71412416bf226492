package syntax

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode/utf8"
)

// uniqueNames gives each item of a statement a name under which all can stand
// in one file. Where definitions share a name, that of the claim's own file
// keeps it, and the others are named after their files. None may hide a
// built-in that the statement uses.
func uniqueNames(order []*Item) map[*Item]string {
	words, taken := map[string]bool{}, map[string]bool{}
	for _, it := range order {
		for word := range strings.FieldsSeq(it.words) {
			words[word] = true
		}
		for _, name := range it.builtins {
			taken[name] = true
		}
	}
	claim, definitions := order[len(order)-1], slices.Clone(order[:len(order)-1])
	rank := map[*File]int{}
	for i, f := range claim.File.WithUsed() {
		rank[f] = i
	}
	slices.SortStableFunc(definitions, func(a, b *Item) int { return rank[a.File] - rank[b.File] })

	names := map[*Item]string{claim: claim.Name} // which is not among those of definitions
	for _, it := range definitions {
		name := it.Name
		if taken[name] {
			base := nameAfterFile(it, claim.File)
			name = base
			for n := 2; words[name] || taken[name]; n++ {
				name = fmt.Sprintf("%s_%d", base, n)
			}
		}
		names[it], taken[name] = name, true
	}
	return names
}

// nameAfterFile returns a name such as area_in_rectangle, unless the item is of the claim's own file.
func nameAfterFile(it *Item, own *File) string {
	const roomForNumber = 10
	name := it.Name
	if it.File != own {
		plain := func(r rune) rune {
			if r < utf8.RuneSelf && continuesName(r) {
				return r
			}
			return '_'
		}
		name += "_in_" + strings.Map(plain, strings.TrimSuffix(path.Base(it.File.Spelled), ".claim"))
	}
	return strings.ToValidUTF8(name[:min(len(name), maxNameBytes-roomForNumber)], "")
}

// renamed returns the text of an item with new names. Of a param that is set, it returns the value alone.
func (it *Item) renamed(names map[*Item]string) string {
	source, from, end, mentions := it.File.Text, it.Start, it.End, it.titleAndMentions()
	if it.Setting != "" {
		source, from, end, mentions = it.Setting, 0, len(it.Setting), it.Mentions
	}
	var out strings.Builder
	for _, m := range mentions {
		if names[m.Item] != m.Item.Name {
			out.WriteString(source[from:m.Start] + names[m.Item])
			from = m.End
		}
	}
	return out.String() + source[from:end]
}
