package export

import (
	"fmt"
	"strings"
)

// Bundle returns the theorems as one file, each in a module of its own. Coq then loads its libraries only once.
func Bundle(name string, theorems []*Theorem) *Theorem {
	var out strings.Builder
	out.WriteString(preamble)
	// Statements name these two modules, so no module before them may hide one.
	taken := map[string]bool{"Vocabulary": true, "Derive": true}
	bundle := &Theorem{Claim: name}
	for _, theorem := range theorems {
		module := TheoremName(theorem.Claim)
		for taken[module] {
			module += "_"
		}
		taken[module] = true
		comment, body, _ := strings.Cut(theorem.Text, preamble)
		fmt.Fprintf(&out, "\n%sModule %s.\n%sEnd %[2]s.\n", comment, module, body)
		bundle.Boxes += theorem.Boxes
	}
	bundle.Text = out.String()
	return bundle
}
