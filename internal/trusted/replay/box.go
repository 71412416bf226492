package replay

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// end is a real number: a double, or an end of a variable's range.
type end struct {
	span
	constant *expr.Node // nil for a double
}

func (e end) exact() *expr.Node {
	if e.constant != nil {
		return e.constant
	}
	return expr.Double(e.lo)
}

// side is the range of one variable in a box.
type side struct{ low, high end }

func (s side) hull() span { return span{s.low.lo, s.high.hi} }

func (s side) fixed() bool { return s.low == s.high }

// box never changes once made.
type box []side

func wholeBox(g *goal.Goal, c *constants) box {
	b := make(box, len(g.Variables))
	for v, variable := range g.Variables {
		b[v] = side{end{c.enclose(variable.Lo), variable.Lo}, end{c.enclose(variable.Hi), variable.Hi}}
	}
	return b
}

// split returns two boxes whose union is b, if the cut lies in it.
func (b box) split(v int, at float64) (lower, upper box, ok bool) {
	lower, upper = slices.Clone(b), slices.Clone(b)
	lower[v].high, upper[v].low = end{span: point(at)}, end{span: point(at)}
	hull := b[v].hull()
	return lower, upper, hull.lo < at && at < hull.hi && b[v].low.hi <= at && at <= b[v].high.lo
}

func (b box) face(p certificate.Pattern) box {
	if p.Moved() == 0 {
		return b
	}
	face := slices.Clone(b)
	for v := range p.Low.All {
		face[v].high = face[v].low
	}
	for v := range p.High.All {
		face[v].low = face[v].high
	}
	return face
}

// free returns the variables of n that are not fixed.
func (b box) free(n *expr.Node) (free expr.VarSet) {
	for v := range n.Vars.All {
		if !b[v].fixed() {
			free |= 1 << v
		}
	}
	return free
}

func (b box) describe(g *goal.Goal) string {
	var parts []string
	for v, variable := range g.Variables {
		text := func(e end) string {
			switch e.constant {
			case nil:
				return strconv.FormatFloat(e.lo, 'g', -1, 64)
			case variable.Lo:
				return variable.LoText
			}
			return variable.HiText
		}
		parts = append(parts, fmt.Sprintf("%s in [%s, %s]", variable.Name, text(b[v].low), text(b[v].high)))
	}
	return strings.Join(parts, ", ")
}
