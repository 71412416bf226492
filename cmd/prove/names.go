package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"

	"github.com/tricover/tricover/proofs"
)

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
	known := append(builtInNames(), "--version")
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
	const maxSlips = 2
	nearest := slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) <= maxSlips {
		hint = fmt.Sprintf("did you mean '%s'?", nearest)
	}
	return fmt.Errorf("%s: no such file, directory, built-in claim or group; %s", argument, hint)
}

func completeClaims(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return builtInNames(), cobra.ShellCompDirectiveDefault
}
