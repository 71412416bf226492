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
		found, err := inflight.UnlessStopped(cmd.Context(), func() ([]entry, error) { return loadArgument(cmd, argument, set) })
		faults = append(faults, err)
		for _, e := range found {
			name := strings.ToLower(e.Name()) // some file systems ignore case
			switch other, taken := byName[name]; {
			case !taken:
				entries, byName[name] = append(entries, e), e
			case other.Difference(e.Claim) != "":
				faults = append(faults, fmt.Errorf("%s and %s both have a claim named %s, and would share one certificate; rename one", other.source, e.source, e.Name()))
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

func loadArgument(cmd *cobra.Command, argument string, set map[string]string) (entries []entry, err error) {
	timeout, _ := cmd.Flags().GetDuration("timeout") // none for a command without that flag
	options := load.Options{Set: set, Library: criteria.Files(), Timeout: timeout}
	add := func(source string, claims []*language.Claim) {
		for _, c := range claims {
			entries = append(entries, entry{(*claim.Claim)(c), source, ""})
		}
	}
	if argument == "-" {
		claims, err := load.Read(stdinName, cmd.InOrStdin(), options)
		add("standard input", claims)
		return entries, err
	}
	if !strings.ContainsAny(argument, `./\`) {
		claims, err := proofs.Load(argument, set)
		for _, c := range claims {
			entries = append(entries, entry{c, argument, proofs.Place(c)})
		}
		if len(claims) > 0 || err != nil {
			return entries, err
		}
	}
	if store.IsCertificate(argument) {
		return nil, fmt.Errorf("%s is named like a certificate; '%s check' replays one", argument, cmd.Root().Name())
	}
	paths, isDir, err := store.Find(argument, store.IsClaimFile)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, unknownArgument(cmd, argument)
	}
	faults := []error{err}
	type file struct {
		path   string
		claims []*language.Claim
		err    error
	}
	loadFile := func(_ context.Context, _ *inflight.Turn, path string) file {
		claims, err := load.File(path, options)
		return file{path, claims, err}
	}
	for f := range inflight.Each(context.WithoutCancel(cmd.Context()), inflight.Rules{Jobs: runtime.GOMAXPROCS(0)}, paths, loadFile) {
		// A directory may hold files of definitions, for its claims to use.
		if add(f.path, f.claims); !isDir || !errors.Is(f.err, claim.ErrNoClaim) {
			faults = append(faults, f.err)
		}
	}
	if err := errors.Join(faults...); err != nil || len(entries) > 0 {
		return entries, err
	}
	return nil, fmt.Errorf("%s holds no claim, so there is nothing to prove", argument)
}
