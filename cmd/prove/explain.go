package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/trusted/text"
	"github.com/tricover/tricover/prover"
)

type explainRecord struct {
	Claim    string            `json:"claim"`
	Point    map[string]string `json:"point"`
	InBox    bool              `json:"in_box"`
	Refutes  bool              `json:"refutes"`
	Routines []verdictRecord   `json:"routines"`
}

func newExplainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "explain NAME|FILE --at 'alpha=40deg,...'",
		Short:             "Print each routine's verdict and margin at a point",
		Args:              needs(1, 1, "one built-in claim or file"),
		ValidArgsFunction: completeClaims,
	}
	at := cmd.Flags().StringArray("at", nil, "the point: `NAME=EXPR,...`")
	settings := cmd.Flags().StringArray("set", nil, "replace a param: `NAME=EXPR`")
	asJSON, name := cmd.Flags().Bool("json", false, "print a JSON object"), declareChoice(cmd)
	cmd.RunE = func(cmd *cobra.Command, arguments []string) error {
		set, err := assignments("--set", *settings)
		if err != nil {
			return err
		}
		var coordinates []string
		for _, list := range *at {
			warn(cmd, warning.In("--at", list))
			coordinates = append(coordinates, splitList(list)...)
		}
		point, err := assignments("--at", coordinates)
		if err != nil {
			return err
		}
		e, err := loadOne(cmd, arguments[0], *name, set)
		if err != nil {
			return err
		}
		x, err := prover.Explain(e.Claim, point)
		if err != nil {
			return fmt.Errorf("--at: %w", err)
		}
		if *asJSON {
			return printJSON(cmd.OutOrStdout(), explainRecord{e.Name(), pointRecord(x.Point), x.InBox, x.Refutes, verdictRecords(x.Verdicts)})
		}
		var b strings.Builder
		b.WriteString(e.Name() + "\n")
		writePoint(&b, "at", e.Claim, x.Point)
		writeVerdicts(&b, x.Verdicts)
		if !x.InBox {
			b.WriteString("    this point is outside the claim's box\n")
		} else if x.Refutes {
			b.WriteString("    this point is a counterexample\n")
		}
		_, err = fmt.Fprint(cmd.OutOrStdout(), text.Printable(b.String()))
		return err
	}
	return cmd
}
