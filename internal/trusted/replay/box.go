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

// canCutAt reports whether a cut is surely between the exact ends, and is no end of their hull.
func (s side) canCutAt(at float64) bool {
	return s.low.hi <= at && at <= s.high.lo && s.low.lo < at && at < s.high.hi
}

// box never changes once made.
type box []side

func wholeBox(g *goal.Goal, c *constants) box {
	b := make(box, len(g.Variables))
	for v, variable := range g.Variables {
		b[v] = side{end{c.enclose(variable.Lo), variable.Lo}, end{c.enclose(variable.Hi), variable.Hi}}
	}
	return b
}

// split returns two boxes whose union is b. The cut must lie in it.
func (b box) split(v int, at float64) (lower, upper box) {
	cut := end{span: point(at)}
	lower, upper = slices.Clone(b), slices.Clone(b)
	lower[v].high, upper[v].low = cut, cut
	return lower, upper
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

// variablesOf returns those of the box that a gap, or a derivative of one, depends on.
func variablesOf(n *expr.Node) expr.VarSet { return n.Vars &^ expr.Coefficients }

// free returns the variables of n that are not fixed.
func (b box) free(n *expr.Node) (free expr.VarSet) {
	for v := range variablesOf(n).All {
		if !b[v].fixed() {
			free |= 1 << v
		}
	}
	return free
}

func (b box) describe(g *goal.Goal) string {
	var parts []string
	for v, variable := range g.Variables {
		low, high := b[v].low.describe(variable), b[v].high.describe(variable)
		parts = append(parts, fmt.Sprintf("%s in [%s, %s]", variable.Name, low, high))
	}
	return strings.Join(parts, ", ")
}

func (e end) describe(variable expr.Variable) string {
	switch e.constant {
	case nil:
		return strconv.FormatFloat(e.lo, 'g', -1, 64)
	case variable.Lo:
		return variable.LoText
	}
	return variable.HiText
}
