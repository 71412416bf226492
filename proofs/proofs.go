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
		var found []*claim.Claim
		switch {
		case name == group || name == All:
			found, err = loadGroup(group, "", set)
		case name != "" && !slices.Contains(Groups(), name):
			found, err = loadGroup(group, name, set)
		}
		if err != nil {
			return nil, err
		}
		claims = append(claims, found...)
	}
	return claims, nil
}

// loadGroup returns the claims of a group, or only the named one.
func loadGroup(group, only string, set map[string]string) (claims []*claim.Claim, _ error) {
	paths, _ := fs.Glob(files, group+"/*.claim")
	for _, file := range paths {
		source, _ := files.ReadFile(file)
		if only != "" && !strings.Contains(string(source), "\nclaim "+only+" {") {
			continue // which spares parsing it
		}
		options := claim.Options{Set: set, Library: criteria.Files()}
		found, err := claim.Parse(path.Join("proofs", file), string(source), options)
		if err != nil {
			return nil, err
		}
		for _, c := range found {
			if only == "" || c.Name() == only {
				claims = append(claims, c)
			}
		}
	}
	return claims, nil
}

// Place returns where a built-in claim stands in the paper, or in the argument beyond it.
func Place(c *claim.Claim) string {
	place, _, _ := strings.Cut(c.Comment(), ":")
	return place
}
