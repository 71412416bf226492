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

type explainFlags struct {
	at, set   []string
	claim     *string
	all, json bool
}

func newExplainCommand() *cobra.Command {
	var f explainFlags
	cmd := &cobra.Command{
		Use:               "explain NAME|FILE [--at 'alpha=40deg,...']",
		Short:             "Print each routine's verdict and margin at a point, or a proof by algebra",
		Args:              needs(1, 1, "one built-in claim or file"),
		ValidArgsFunction: completeClaims,
		RunE:              f.run,
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.at, "at", nil, "the point: `NAME=EXPR,...`; for a list, r[2]=EXPR or r=[EXPR,...]")
	flags.StringArrayVar(&f.set, "set", nil, "replace a param: `NAME=EXPR`")
	flags.BoolVar(&f.all, "all", false, "list every routine or line of algebra, however many there are")
	flags.BoolVar(&f.json, "json", false, "print a JSON object")
	f.claim = declareChoice(cmd)
	return cmd
}

func (f *explainFlags) run(cmd *cobra.Command, arguments []string) error {
	set, err := assignments("--set", f.set)
	if err != nil {
		return err
	}
	point, err := f.point(cmd)
	if err != nil {
		return err
	}
	e, err := loadOne(cmd, arguments[0], *f.claim, set)
	if err != nil {
		return err
	}
	x, err := prover.Explain(e.Claim, point)
	if err != nil && len(point) == 0 {
		if isPrinted, err := f.explainAlgebra(cmd, e); isPrinted || err != nil {
			return err
		}
	}
	if err != nil {
		return fmt.Errorf("--at: %w", err)
	}
	if f.json {
		return printJSON(cmd.OutOrStdout(), explainRecord{
			Claim: e.Name(), Point: pointRecord(x.Point), InBox: x.InBox, Refutes: x.Refutes,
			Routines: verdictRecords(x.Verdicts),
		})
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), text.Printable(f.text(e, x)))
	return err
}

// point returns the value that --at gives to each variable.
func (f *explainFlags) point(cmd *cobra.Command) (map[string]string, error) {
	var coordinates []string
	for _, list := range f.at {
		warn(cmd, warning.In("--at", list))
		for _, item := range splitList(list) {
			coordinates = append(coordinates, byMember(item)...)
		}
	}
	return assignments("--at", coordinates)
}

// byMember turns r=[a, b] into r[1]=a and r[2]=b. It leaves any other assignment as it is.
func byMember(assignment string) (members []string) {
	name, value, _ := strings.Cut(assignment, "=")
	inside, opens := strings.CutPrefix(strings.TrimSpace(value), "[")
	inside, closes := strings.CutSuffix(inside, "]")
	if !opens || !closes || strings.Contains(inside, "]") {
		return []string{assignment}
	}
	for i, member := range splitList(inside) {
		members = append(members, fmt.Sprintf("%s[%d]=%s", strings.TrimSpace(name), i+1, member))
	}
	return members
}

func (f *explainFlags) text(e entry, x *prover.Explanation) string {
	var b strings.Builder
	b.WriteString(e.Name() + "\n")
	writePoint(&b, "at", e.Claim, x.Point)
	if f.all {
		writeTable(&b, verdictRows(x.Verdicts))
	} else {
		writeVerdicts(&b, x.Verdicts)
	}
	switch {
	case !x.InBox:
		b.WriteString("    this point is outside the claim's box\n")
	case x.Refutes:
		b.WriteString("    this point is a counterexample\n")
	}
	return b.String()
}
