package validity

import (
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// ranges gives the range of each definition that has one.
type ranges map[*syntax.Item]*syntax.Item

// statedRanges returns those that stand in the claim's files.
func statedRanges(c *language.Claim) ranges {
	found := ranges{}
	for _, it := range c.Syntax().Dependencies() {
		if it.Validity != nil {
			found[it] = it.Validity
		}
	}
	return found
}

// among returns the definitions with a range that a claim rests on, each after those that it uses.
func (found ranges) among(claim *syntax.Item) []*syntax.Item {
	return slices.DeleteFunc(claim.Dependencies(), func(it *syntax.Item) bool { return found[it] == nil })
}

// addFrom adds the range of each definition that is word for word one of a library, with the claim's settings.
func (found ranges) addFrom(ctx context.Context, library fs.FS, c *language.Claim) {
	options := load.Options{Library: library, Set: map[string]string{}}
	for _, setting := range c.Settings() {
		options.Set[setting.Name] = setting.Value
	}
	byName := map[string][]*syntax.Item{}
	for _, it := range c.Syntax().Dependencies() {
		byName[it.Name] = append(byName[it.Name], it)
	}
	names, _ := fs.Glob(library, "*.claim")
	for _, name := range names {
		text, _ := fs.ReadFile(library, name)
		var candidates []*syntax.Item
		for _, def := range rangedNames(string(text)) {
			candidates = append(candidates, byName[def]...)
		}
		if candidates == nil {
			continue
		}
		// A setting that does not fit the file shows that the claim has not used it.
		users, err := load.Text(ctx, name, fmt.Sprintf("use %q claim user { show 0 < 1 }", name), options)
		if err != nil {
			continue
		}
		for _, it := range candidates {
			if twin, _ := users[0].Syntax().File.Meaning(it.Name); twin != nil && twin.Difference(it) == "" {
				found[it] = twin.Validity
			}
		}
	}
}

// rangedNames returns the definitions that have a range in a file of the library, where each starts a line.
func rangedNames(text string) (names []string) {
	for line := range strings.Lines(text) {
		if rest, isRange := strings.CutPrefix(line, "range "); isRange {
			names = append(names, rest[:strings.IndexAny(rest, "( =\n")])
		}
	}
	return names
}
