package language

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

// uniqueNames gives each item of a statement a name under which all can stand
// in one file. Where definitions share a name, that of the claim's own file
// keeps it, and the others are named after their files. None may hide a
// built-in that the statement uses.
func uniqueNames(order []*item) map[*item]string {
	words, taken := map[string]bool{}, map[string]bool{}
	for _, it := range order {
		for word := range strings.FieldsSeq(it.words) {
			words[word] = true
		}
		for _, name := range it.builtins {
			taken[name] = true
		}
	}
	claim := order[len(order)-1] // its name is not among those of definitions
	names := map[*item]string{claim: claim.name}
	byFile := func(a, b *item) int { return a.file.index - b.file.index }
	for _, it := range slices.SortedStableFunc(slices.Values(order[:len(order)-1]), byFile) {
		name := it.name
		if taken[name] {
			base := nameAfterFile(it)
			name = base
			for n := 2; words[name] || taken[name]; n++ {
				name = fmt.Sprintf("%s_%d", base, n)
			}
		}
		names[it], taken[name] = name, true
	}
	return names
}

// nameAfterFile returns a name such as area_in_rectangle, with room left for a number.
func nameAfterFile(it *item) string {
	name := it.name
	if it.file.index > 0 {
		name += "_in_" + strings.Map(func(r rune) rune {
			if r < 0x80 && continuesName(r) {
				return r
			}
			return '_'
		}, strings.TrimSuffix(path.Base(it.file.written), ".claim"))
	}
	return strings.ToValidUTF8(name[:min(len(name), maxNameBytes-10)], "")
}

// renamed returns the text of an item with new names. Of a param that is set,
// it returns the value alone.
func (it *item) renamed(names map[*item]string) string {
	source, from, end, mentions := it.file.text, it.keyword.start, it.end, append([]mention{it.ownName()}, it.refs...)
	if it.setting != "" {
		source, from, end, mentions = it.setting, 0, len(it.setting), it.refs
	}
	var out strings.Builder
	for _, m := range mentions {
		if names[m.item] != m.item.name {
			out.WriteString(source[from:m.start] + names[m.item])
			from = m.end
		}
	}
	return out.String() + source[from:end]
}
