package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/proofs"
)

type listRecord struct {
	Claim       string   `json:"claim"`
	Group       string   `json:"group"`
	Place       string   `json:"place"`
	Variables   []string `json:"variables"`
	Description string   `json:"description"`
}

type sourceRecord struct {
	Name   string `json:"name"`
	Source string `json:"source"`
}

func printSource(out io.Writer, name string, asJSON bool) error {
	source, err := builtInSource(name)
	if err != nil {
		return err
	}
	if asJSON {
		return printJSON(out, sourceRecord{name, source})
	}
	_, err = io.WriteString(out, source)
	return err
}

func newListCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "List the built-in claims and groups", Args: needs(0, 0, "no argument")}
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object a line")
	const sourceUsage = "print the built-in claim or criterion of this `NAME`, ready to copy and edit"
	name := cmd.Flags().String("source", "", sourceUsage)
	_ = cmd.RegisterFlagCompletionFunc("source", completeClaims)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		switch {
		case cmd.Flags().Changed("source"):
			return printSource(cmd.OutOrStdout(), *name, *asJSON)
		case *asJSON:
			return listAsJSON(cmd.OutOrStdout())
		}
		return listAsTable(cmd.OutOrStdout())
	}
	return cmd
}

func listAsJSON(out io.Writer) error {
	for _, group := range proofs.Groups() {
		claims, err := proofs.Load(group, nil)
		if err != nil {
			return err
		}
		for _, c := range claims {
			variables := append([]string{}, c.Variables()...) // so that none is [], and not null
			if err := printJSON(out, listRecord{c.Name(), group, proofs.Place(c), variables, c.Comment()}); err != nil {
				return err
			}
		}
	}
	return nil
}

func listAsTable(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, group := range proofs.Groups() {
		claims, err := proofs.Load(group, nil)
		if err != nil {
			return err
		}
		fmt.Fprintln(table, group)
		for _, c := range claims {
			sentence, _, _ := strings.Cut(c.Comment(), ". ")
			fmt.Fprintf(table, "  %s\t%s\n", c.Name(), strings.TrimSuffix(sentence, "."))
		}
	}
	fmt.Fprintf(table, "%s\n  every claim above\n", proofs.All)
	return table.Flush()
}
