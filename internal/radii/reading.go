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
	options       Options
	column, count string // as described to the user; empty if there is none
	first, last   int    // the lines of the table's rows
	skipped       []row  // titles, footers and page lines
	warnings      []string
}

// Only so many skipped lines are quoted, and so many warnings given.
const shownSkipped, shownWarnings = 5, 20

// ifNoDisk is the remedy for a line that does not belong to the table.
const ifNoDisk = `if it is no disk, remove the line or start it with "# "`

// lineError is a fault on a line.
type lineError struct {
	line int
	error
}

func errorAt(line int, format string, args ...any) error {
	return lineError{line, fmt.Errorf(format, args...)}
}

func (r *Reading) warn(line int, format string, args ...any) {
	if len(r.warnings) < shownWarnings {
		r.warnings = append(r.warnings, fmt.Sprintf("%s:%d: warning: %s\n", r.name, line, fmt.Sprintf(format, args...)))
	}
}

// String says what was read and what was left out, so that the user can see a misreading.
func (r *Reading) String() string {
	what, where := fmt.Sprintf("%d radii", len(r.Radii)), fmt.Sprintf("lines %d to %d", r.first, r.last)
	if len(r.Radii) == 1 {
		what = "1 radius"
	}
	if r.first == r.last {
		where = fmt.Sprintf("line %d", r.first)
	}
	if r.options.Diameters {
		where += ", as half of each diameter"
	}
	if r.count != "" {
		where += ", each as often as " + r.count + " says"
	}
	out := fmt.Sprintf("%s: read %s from %s\n", r.name, what, strings.TrimPrefix(r.column+", "+where, ", "))
	for _, skipped := range r.skipped[:min(len(r.skipped), shownSkipped)] {
		out += fmt.Sprintf("%s:%d: skipped %.60q\n", r.name, skipped.line, skipped.text)
	}
	if more := len(r.skipped) - shownSkipped; more > 0 {
		out += fmt.Sprintf("%s: skipped %d more, up to line %d\n", r.name, more, r.skipped[len(r.skipped)-1].line)
	}
	return text.Printable(out + strings.Join(r.warnings, ""))
}
