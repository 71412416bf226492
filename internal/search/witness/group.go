package witness

import (
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// group is some witnesses that share gaps, and so are chosen together: a witness and those inside it that use it.
type group struct {
	*program
	members   []member
	variables []int // that a member depends on
	condition condition
	gaps      []register // that hold a member
	weights   []float64  // by gap, to make margins comparable
	// strictness is taken off the margin of a test that fails at 0.
	strictness float64
}

// member is a witness, with the places of its terms.
type member struct {
	*goal.Witness
	lo, hi    register // the ends of its range
	variables []int    // those of its terms after the first
	// loTerm and hiTerm are the places of the ends among the terms, or noTerm.
	loTerm, hiTerm int
}

const noTerm = -1

// condition is a formula, as far as it bears on the choice.
type condition struct {
	kind  goal.Kind
	parts []condition
	// A single test has a gap of the group, or else is a guard: it holds no witness, and only chooses between parts.
	signs   goal.Signs
	value   register
	gap     int
	isGuard bool
}

// groupsOf divides the witnesses of a problem. Each list is in order, so the first holds the others.
func groupsOf(p *problem.Problem) (groups [][]int) {
	leader := make([]int, len(p.Goal.Witnesses))
	for number := range leader {
		leader[number] = number
	}
	find := func(number int) int {
		for leader[number] != number {
			number = leader[number]
		}
		return number
	}
	for _, gap := range p.Gaps {
		for _, number := range gap.Witnesses {
			a, b := find(gap.Witnesses[0]), find(number)
			leader[max(a, b)] = min(a, b)
		}
	}
	groups = make([][]int, len(leader))
	for number := range leader {
		groups[find(number)] = append(groups[find(number)], number)
	}
	return slices.DeleteFunc(groups, func(members []int) bool { return members == nil })
}

// groupCompiler makes a group.
type groupCompiler struct {
	*compiler
	group   *group
	numbers []int
}

func newGroup(ctx context.Context, p *problem.Problem, numbers []int) *group {
	c := groupCompiler{compiler: newCompiler(ctx, p, numbers), numbers: numbers}
	c.group = &group{program: c.program}
	var variables expr.VarSet
	for _, number := range numbers {
		w := &p.Goal.Witnesses[number]
		c.group.members = append(c.group.members, c.member(w))
		variables |= w.Source.Vars &^ expr.Coefficients
	}
	c.group.variables = slices.Collect(variables.All)
	c.group.condition = c.condition(c.group.members[0].Formula, false)
	c.group.weights = make([]float64, len(c.group.gaps))
	return c.group
}

func (c groupCompiler) member(w *goal.Witness) member {
	m := member{Witness: w, lo: c.node(w.Source.A), hi: c.node(w.Source.B), loTerm: noTerm, hiTerm: noTerm}
	m.variables = slices.Collect((w.Source.Vars &^ expr.Coefficients).All)
	if w.Source.A.Op != expr.Inf {
		m.loTerm = 1 + len(m.variables)
	}
	if w.Source.B.Op != expr.Inf {
		m.hiTerm = len(w.Terms) - 1
	}
	return m
}

// condition leaves out the tests that no choice can help, unless they choose between alternatives. So a
// witness is found also where its case does not apply at the centre, but does elsewhere in the box.
func (c groupCompiler) condition(f *goal.Formula, isAlternative bool) condition {
	if f.Kind != goal.Single {
		joined := condition{kind: f.Kind}
		for _, part := range f.Parts {
			joined.parts = append(joined.parts, c.condition(part, isAlternative || f.Kind == goal.Any))
		}
		return joined
	}
	gap := c.problem.Gaps[f.Gap]
	switch {
	case len(gap.Witnesses) > 0 && slices.Contains(c.numbers, gap.Witnesses[0]):
		c.group.gaps = append(c.group.gaps, c.node(gap.Node))
		return condition{signs: f.Signs, value: c.node(gap.Node), gap: len(c.group.gaps) - 1}
	case len(gap.Witnesses) == 0 && isAlternative:
		return condition{signs: f.Signs, value: c.node(gap.Node), isGuard: true}
	}
	return condition{kind: goal.All} // of no parts, and so true
}

var worst, best = math.Inf(-1), math.Inf(1)

// margin says by how much the condition holds at the values that are set: by the
// worst part of an "and", and the best of an "or". It is never NaN.
func (g *group) margin() float64 { return g.marginOf(&g.condition) }

func (g *group) marginOf(c *condition) float64 {
	switch c.kind {
	case goal.All:
		least := best
		for i := range c.parts {
			least = min(least, g.marginOf(&c.parts[i]))
		}
		return least
	case goal.Any:
		most := worst
		for i := range c.parts {
			most = max(most, g.marginOf(&c.parts[i]))
		}
		return most
	}
	value := g.registers[c.value]
	switch {
	case !double.IsFinite(value):
		return worst
	case !c.isGuard && c.signs&goal.Zero == 0:
		return signedDistance(float64(value*g.weights[c.gap]), c.signs) - g.strictness
	case !c.isGuard:
		return signedDistance(value*g.weights[c.gap], c.signs)
	case problem.Span{Lo: value, Hi: value}.Satisfies(c.signs):
		return best
	}
	return worst
}

// signedDistance is how far a number is inside the set with some signs.
func signedDistance(x float64, signs goal.Signs) float64 {
	switch {
	case signs == goal.AnySign:
		return best
	case signs == goal.Zero:
		return -math.Abs(x)
	case signs.Direction() == 0:
		return math.Abs(x)
	case signs.Direction() < 0:
		return -x
	}
	return x
}

// marginAt sets the witnesses, and returns the margin.
func (g *group) marginAt(values []float64) float64 {
	for k, value := range values {
		g.set(k, value)
	}
	return g.margin()
}

// rangeOf returns that of member k, at the values that are set for those before it.
func (g *group) rangeOf(k int) (lo, hi float64) {
	return g.registers[g.members[k].lo], g.registers[g.members[k].hi]
}
