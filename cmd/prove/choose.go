package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// declareChoices adds --claim to a command that takes any number of claims.
func declareChoices(cmd *cobra.Command) *[]string {
	return cmd.Flags().StringArray("claim", nil, "take only the claim with this `NAME`; may be repeated")
}

// loadChosen is loadClaims for the claims that --claim names, in the order of
// their files. With no name, it is for all.
func loadChosen(cmd *cobra.Command, arguments, names []string, set map[string]string) ([]entry, error) {
	entries, err := loadClaims(cmd, arguments, set)
	if err != nil || len(names) == 0 {
		return entries, err
	}
	var known []string
	var chosen []entry
	for _, e := range entries {
		known = append(known, e.Name())
		if slices.Contains(names, e.Name()) {
			chosen = append(chosen, e)
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("--claim: no claim in %s is named %q; there %s",
				strings.Join(arguments, ", "), name, claimList(known))
		}
	}
	return chosen, refuseUnusedSettings(set, chosen...)
}

// maxNamesListed keeps the message about a large directory to a few lines.
const maxNamesListed = 20

func claimList(names []string) string {
	switch {
	case len(names) == 1:
		return "is only " + names[0]
	case len(names) > maxNamesListed:
		return fmt.Sprintf("are %s and %d more", strings.Join(names[:maxNamesListed], ", "), len(names)-maxNamesListed)
	}
	return "are " + strings.Join(names, ", ")
}
