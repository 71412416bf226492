// Package proofs holds the built-in claims, as files in the claim language.
// Their certificates are in the directory certificates beside them.
package proofs

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/criteria"
)

//go:embed paper/*.claim lemmas/*.claim beyond/*.claim
var files embed.FS

// All names the group that holds every other.
const All = "all"

// Groups returns the names of the groups, without [All].
func Groups() []string { return []string{"paper", "lemmas", "beyond"} }

// Load returns the claims of a group, or the one claim of that name, with
// params set as in [claim.Options]. It returns none if there is no such name.
func Load(name string, set map[string]string) (claims []*claim.Claim, err error) {
	for _, group := range Groups() {
		whole := name == group || name == All
		if !whole && slices.Contains(Groups(), name) {
			continue
		}
		paths, _ := fs.Glob(files, group+"/*.claim")
		for _, file := range paths {
			source, _ := files.ReadFile(file)
			if !whole && !strings.Contains(string(source), "\nclaim "+name+" {") {
				continue
			}
			found, err := claim.Parse(path.Join("proofs", file), string(source), claim.Options{Set: set, Library: criteria.Files()})
			if err != nil {
				return nil, err
			}
			claims = append(claims, slices.DeleteFunc(found, func(c *claim.Claim) bool { return !whole && c.Name() != name })...)
		}
	}
	return claims, nil
}

// Place returns where a built-in claim stands in the paper, or in the argument beyond it.
func Place(c *claim.Claim) string {
	place, _, _ := strings.Cut(c.Comment(), ":")
	return place
}
