package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/criteria"
	"github.com/tricover/tricover/proofs"
)

// entry is a claim that the command line names.
type entry struct {
	*claim.Claim
	source string // the argument or file it came from
	place  string // in the paper, if it is built in
}

// assignments reads NAME=VALUE arguments of a flag.
func assignments(flag string, arguments []string) (map[string]string, error) {
	values := map[string]string{}
	for _, argument := range arguments {
		name, value, _ := strings.Cut(argument, "=")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		if name == "" || value == "" {
			return nil, fmt.Errorf("%s takes NAME=VALUE, not %q", flag, argument)
		}
		if _, twice := values[name]; twice {
			return nil, fmt.Errorf("%s gives %s twice", flag, name)
		}
		values[name] = value
	}
	return values, nil
}

// splitList cuts at the commas that are outside brackets.
func splitList(list string) (items []string) {
	depth, start := 0, 0
	for i, r := range list {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case r == ',' && depth == 0:
			items, start = append(items, strings.TrimSpace(list[start:i])), i+1
		}
	}
	return append(items, strings.TrimSpace(list[start:]))
}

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
	for name := range set {
		if !slices.ContainsFunc(entries, func(e entry) bool {
			return slices.ContainsFunc(e.Settings(), func(s claim.Setting) bool { return s.Name == name })
		}) {
			return nil, fmt.Errorf("no claim here has a param named %q", name)
		}
	}
	return entries, nil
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
			return e, nil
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
		claims, err := claim.Read("<stdin>", cmd.InOrStdin(), options)
		add("standard input", claims, nowhere)
		return entries, err
	}
	if !strings.ContainsAny(argument, `./\`) {
		claims, err := proofs.Load(argument, set)
		if add(argument, claims, proofs.Place); len(claims) > 0 || err != nil {
			return entries, err
		}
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

// filesIn returns the path if it is a file, and else the files under it with that extension.
func filesIn(path, extension string) (paths []string, isDir bool, err error) {
	if info, err := os.Stat(path); err != nil {
		return nil, false, err
	} else if !info.IsDir() {
		return []string{path}, false, nil
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, d fs.DirEntry, err error) error {
		switch hidden := name != "." && d != nil && strings.HasPrefix(d.Name(), "."); {
		case hidden && d.IsDir():
			return fs.SkipDir
		case err == nil && !hidden && !d.IsDir() && strings.EqualFold(filepath.Ext(name), extension):
			paths = append(paths, filepath.Join(path, name))
		}
		return err
	})
	return paths, true, err
}

// builtInNames returns the groups, then the claims.
func builtInNames() []string {
	names := append(proofs.Groups(), proofs.All)
	claims, _ := proofs.Load(proofs.All, nil)
	for _, c := range claims {
		names = append(names, c.Name())
	}
	return names
}

func unknownArgument(cmd *cobra.Command, argument string) error {
	known := builtInNames()
	for _, sub := range cmd.Root().Commands() {
		known = append(known, sub.Name())
	}
	if _, err := os.Stat(argument + ".claim"); err == nil {
		known = []string{argument + ".claim"}
	}
	hint := fmt.Sprintf("'%s list' shows the built-in names", cmd.Root().Name())
	distance := func(name string) int {
		return levenshtein.ComputeDistance(argument, strings.TrimSuffix(name, ".claim"))
	}
	if nearest := slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) }); distance(nearest) <= 2 {
		hint = fmt.Sprintf("did you mean '%s'?", nearest)
	}
	return fmt.Errorf("%s: no such file, directory, built-in claim or group; %s", argument, hint)
}

func completeClaims(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return builtInNames(), cobra.ShellCompDirectiveDefault
}
