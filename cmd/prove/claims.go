package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/criteria"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/text"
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
	byName := map[string]entry{}
	for _, argument := range arguments {
		found, err := inflight.UnlessStopped(cmd.Context(), func() ([]entry, error) {
			return loadArgument(cmd, argument, set)
		})
		faults = append(faults, err)
		for _, e := range found {
			name := strings.ToLower(e.Name()) // some file systems ignore case
			switch other, taken := byName[name]; {
			case !taken:
				entries, byName[name] = append(entries, e), e
			case other.Difference(e.Claim) != "":
				const clash = "%s and %s both have a claim named %s, and would share one certificate; rename one"
				faults = append(faults, fmt.Errorf(clash, other.source, e.source, e.Name()))
			}
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	var warnings []string
	for _, e := range entries {
		warnings = append(warnings, e.Warnings()...)
	}
	warn(cmd, warnings)
	return entries, refuseUnusedSettings(set, entries...)
}

// warn prints each warning once, although claims may share the definition that it is about.
func warn(cmd *cobra.Command, warnings []string) {
	said := map[string]bool{}
	for _, message := range warnings {
		if !said[message] {
			cmd.PrintErrln(text.Printable(message))
		}
		said[message] = true
	}
}

// refuseUnusedSettings catches a misspelt param, which would leave the claims as they are.
func refuseUnusedSettings(set map[string]string, entries ...entry) error {
	for _, name := range slices.Sorted(maps.Keys(set)) {
		isIt := func(s claim.Setting) bool { return s.Name == name }
		switch {
		case slices.ContainsFunc(entries, func(e entry) bool { return slices.ContainsFunc(e.Settings(), isIt) }):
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

// loadArgument reads standard input, a built-in claim or group, a file or a directory.
func loadArgument(cmd *cobra.Command, argument string, set map[string]string) ([]entry, error) {
	timeout, _ := cmd.Flags().GetDuration("timeout") // none for a command without that flag
	options := load.Options{Set: set, Library: criteria.Files(), Timeout: timeout}
	if argument == "-" {
		claims, err := load.Read(stdinName, cmd.InOrStdin(), options)
		return entriesOf("standard input", claims), err
	}
	if entries, err := loadBuiltIn(argument, set); len(entries) > 0 || err != nil {
		return entries, err
	}
	if store.IsCertificate(argument) {
		return nil, fmt.Errorf("%s is named like a certificate; '%s check' replays one", argument, cmd.Root().Name())
	}
	paths, isDir, err := store.Find(argument, store.IsClaimFile)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, unknownArgument(cmd, argument)
	}
	entries, fault := loadFiles(cmd.Context(), paths, isDir, options)
	if err := errors.Join(err, fault); err != nil || len(entries) > 0 {
		return entries, err
	}
	return nil, fmt.Errorf("%s holds no claim, so there is nothing to prove", argument)
}

func entriesOf(source string, claims []*language.Claim) (entries []entry) {
	for _, c := range claims {
		entries = append(entries, entry{(*claim.Claim)(c), source, ""})
	}
	return entries
}

// loadBuiltIn returns nothing for an argument that is no built-in name.
func loadBuiltIn(name string, set map[string]string) (entries []entry, _ error) {
	if strings.ContainsAny(name, `./\`) {
		return nil, nil
	}
	claims, err := proofs.Load(name, set)
	for _, c := range claims {
		entries = append(entries, entry{c, name, proofs.Place(c)})
	}
	return entries, err
}

// loadFiles reads files side by side. Those of a directory may hold only definitions, for the others to use.
func loadFiles(ctx context.Context, paths []string, isDir bool, options load.Options) (entries []entry, _ error) {
	type file struct {
		entries []entry
		err     error
	}
	loadFile := func(_ context.Context, _ *inflight.Turn, path string) file {
		claims, err := load.File(path, options)
		if isDir && errors.Is(err, claim.ErrNoClaim) {
			return file{}
		}
		return file{entriesOf(path, claims), err}
	}
	var faults []error
	rules := inflight.Rules{Jobs: runtime.GOMAXPROCS(0)}
	for f := range inflight.Each(context.WithoutCancel(ctx), rules, paths, loadFile) {
		entries, faults = append(entries, f.entries...), append(faults, f.err)
	}
	return entries, errors.Join(faults...)
}
