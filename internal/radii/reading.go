package radii

import (
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/trusted/text"
)

// Reading is what was read from a file.
type Reading struct {
	Radii []float64

	name          string
	column, count string // as described to the user; empty if there is none
	halved        bool
	first, last   int   // the lines of the table's rows
	skipped       []row // titles, footers and page lines
	warnings      []string
}

func (r *Reading) warn(line int, format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf("%s:%d: warning: ", r.name, line)+fmt.Sprintf(format, args...))
}

// shownSkipped is how many of the skipped lines are quoted.
const shownSkipped = 5

// String says what was read and what was left out, so that the user can see a misreading.
func (r *Reading) String() string {
	var out strings.Builder
	noun := "radii"
	if len(r.Radii) == 1 {
		noun = "radius"
	}
	fmt.Fprintf(&out, "%s: read %d %s from ", r.name, len(r.Radii), noun)
	if r.column != "" {
		out.WriteString(r.column + ", ")
	}
	if r.first == r.last {
		fmt.Fprintf(&out, "line %d", r.first)
	} else {
		fmt.Fprintf(&out, "lines %d to %d", r.first, r.last)
	}
	if r.halved {
		out.WriteString(", as half of each diameter")
	}
	if r.count != "" {
		out.WriteString(", each as often as " + r.count + " says")
	}
	out.WriteString("\n")
	for _, skipped := range r.skipped[:min(len(r.skipped), shownSkipped)] {
		fmt.Fprintf(&out, "%s:%d: skipped %.60q\n", r.name, skipped.line, skipped.text)
	}
	if more := len(r.skipped) - shownSkipped; more > 0 {
		fmt.Fprintf(&out, "%s: skipped %d more, up to line %d\n", r.name, more, r.skipped[len(r.skipped)-1].line)
	}
	for _, warning := range r.warnings {
		out.WriteString(warning + "\n")
	}
	return text.Printable(out.String())
}
