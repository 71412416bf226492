package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/criteria"
	"github.com/tricover/tricover/internal/language"
	"github.com/tricover/tricover/proofs"
)

// entry is a claim that the command line names.
type entry struct {
	*claim.Claim
	source string // the argument or file it came from
	place  string // in the paper, if it is built in
}

// parsed returns a claim as the internal packages take it.
func parsed(c *claim.Claim) *language.Claim { return (*language.Claim)(c) }

// loadClaims reads every argument before anything is proved, and reports all that are bad.
func loadClaims(cmd *cobra.Command, arguments []string, set map[string]string) ([]entry, error) {
	var entries []entry
	var faults []error
	for _, argument := range arguments {
		found, err := loadArgument(cmd, argument, set)
		faults = append(faults, err)
		for _, e := range found {
			// Some file systems ignore case.
			switch i := slices.IndexFunc(entries, func(other entry) bool { return strings.EqualFold(other.Name(), e.Name()) }); {
			case i < 0:
				entries = append(entries, e)
			case entries[i].Difference(e.Claim) != "":
				faults = append(faults, fmt.Errorf("%s and %s both have a claim named %s, and would share one certificate; rename one", entries[i].source, e.source, e.Name()))
			}
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return entries, refuseUnusedSettings(set, entries...)
}

// refuseUnusedSettings catches a misspelt param, which would leave the claims as they are.
func refuseUnusedSettings(set map[string]string, entries ...entry) error {
	for _, name := range slices.Sorted(maps.Keys(set)) {
		switch {
		case slices.ContainsFunc(entries, func(e entry) bool { return parsed(e.Claim).IsSet(name) }):
		case len(entries) == 1:
			return fmt.Errorf("the claim %s has no param named %q", entries[0].Name(), name)
		default:
			return fmt.Errorf("no claim here has a param named %q", name)
		}
	}
	return nil
}

// loadOne is loadClaims for a command that takes one claim, or picks one by name.
func loadOne(cmd *cobra.Command, argument, name string, set map[string]string) (entry, error) {
	entries, err := loadClaims(cmd, []string{argument}, set)
	if err != nil {
		return entry{}, err
	}
	var names []string
	for _, e := range entries {
		if e.Name() == name || name == "" && len(entries) == 1 {
			return e, refuseUnusedSettings(set, e)
		}
		names = append(names, e.Name())
	}
	return entry{}, fmt.Errorf("%s holds the claims %s; choose one with --claim", argument, strings.Join(names, ", "))
}

func loadArgument(cmd *cobra.Command, argument string, set map[string]string) (entries []entry, err error) {
	options := claim.Options{Set: set, Library: criteria.Files()}
	add := func(source string, claims []*claim.Claim, place func(*claim.Claim) string) {
		for _, c := range claims {
			entries = append(entries, entry{c, source, place(c)})
		}
	}
	nowhere := func(*claim.Claim) string { return "" }
	if argument == "-" {
		claims, err := claim.Read(stdinName, cmd.InOrStdin(), options)
		add("standard input", claims, nowhere)
		return entries, err
	}
	if !strings.ContainsAny(argument, `./\`) {
		claims, err := proofs.Load(argument, set)
		if add(argument, claims, proofs.Place); len(claims) > 0 || err != nil {
			return entries, err
		}
	}
	if strings.EqualFold(filepath.Ext(argument), ".cert") {
		return nil, fmt.Errorf("%s is named like a certificate; '%s check' replays one", argument, cmd.Root().Name())
	}
	paths, isDir, err := filesIn(argument, ".claim")
	if errors.Is(err, fs.ErrNotExist) {
		return nil, unknownArgument(cmd, argument)
	}
	faults := []error{err}
	for _, path := range paths {
		claims, err := claim.Load(path, options)
		// A directory may hold files of definitions, for its claims to use.
		if add(path, claims, nowhere); !isDir || !errors.Is(err, claim.ErrNoClaim) {
			faults = append(faults, err)
		}
	}
	if err := errors.Join(faults...); err != nil || len(entries) > 0 {
		return entries, err
	}
	return nil, fmt.Errorf("%s holds no claim, so there is nothing to prove", argument)
}
