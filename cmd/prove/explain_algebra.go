package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/advice/narrate"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/text"
)

type algebraRecord struct {
	Claim   string   `json:"claim"`
	Algebra []string `json:"algebra"`
}

// shownAlgebraLines is how much of a proof is printed without --all.
const shownAlgebraLines = 40

// explainAlgebra prints the proof that the search finds by exact algebra, if it does.
func (f *explainFlags) explainAlgebra(cmd *cobra.Command, e entry) (isPrinted bool, _ error) {
	g := (*language.Claim)(e.Claim).Goal()
	proof, err := decide.Algebra(cmd.Context(), g)
	if proof == "" {
		return false, err
	}
	lines, err := narrate.Algebra(cmd.Context(), g, proof)
	if err != nil {
		return false, err
	}
	if f.json {
		return true, printJSON(cmd.OutOrStdout(), algebraRecord{e.Name(), lines})
	}
	if hidden := len(lines) - shownAlgebraLines; hidden > 1 && !f.all {
		lines = append(lines[:shownAlgebraLines], fmt.Sprintf("... and %d more lines, which --all prints", hidden))
	}
	out := e.Name() + " has no counterexample, by algebra\n    " + strings.Join(lines, "\n    ") + "\n"
	_, err = fmt.Fprint(cmd.OutOrStdout(), text.Printable(out))
	return true, err
}
