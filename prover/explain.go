package prover

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/witness"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
)

// Truth is the value of a formula at a point.
type Truth string

// The values. Unknown is for a comparison too close to decide.
const (
	Holds     Truth = "holds"
	Fails     Truth = "fails"
	Undefined Truth = "undefined"
	Unknown   Truth = "unknown"
)

// Verdict is how a routine, or an assumption, stands at a point.
type Verdict struct {
	Name       string
	Assumption bool
	Truth      Truth
	// Comparison is the one that decides it: the worst of an "and", the best of
	// an "or". File is "" for the claim's own.
	Comparison string
	File       string
	Line       int
	// Margin is by how much the comparison holds. It is NaN if that is undefined, or if an "exists" decides.
	Margin float64
	// Witnesses is nil unless the routine has an "exists".
	Witnesses *Witnesses
}

// Explanation is how a claim stands at a point.
type Explanation struct {
	Point    []Coordinate
	InBox    bool
	Refutes  bool
	Verdicts []Verdict
}

// Explain evaluates a claim's routines at a point, given as a constant
// expression for each variable.
func Explain(c *claim.Claim, at map[string]string) (*Explanation, error) {
	point, err := parsePoint(c, at)
	if err != nil {
		return nil, err
	}
	g := (*language.Claim)(c).Goal()
	x := newExplainer(context.Background(), g, point)
	defer x.Close()
	return &Explanation{
		Point:    x.coordinates(point),
		InBox:    confirm.InBox(x.Evaluator, g.Statement),
		Refutes:  confirm.Refutes(x.Evaluator, g.Statement),
		Verdicts: x.verdicts(),
	}, nil
}

func parsePoint(c *claim.Claim, at map[string]string) (point problem.Point, _ error) {
	variables := cmp.Or(strings.Join(c.Variables(), ", "), "none")
	for _, name := range slices.Sorted(maps.Keys(at)) {
		if !slices.Contains(c.Variables(), name) {
			return nil, fmt.Errorf("the claim %s has no variable %q; it has %s", c.Name(), name, variables)
		}
	}
	for _, name := range c.Variables() {
		if at[name] == "" {
			return nil, fmt.Errorf("no value is given for %s; the claim has %s", name, variables)
		}
		node, err := load.Constant(name, at[name])
		if err != nil {
			return nil, err
		}
		point = append(point, problem.Coordinate{Node: node, Text: at[name]})
	}
	return point, nil
}

// explainingTime is what the verdicts at a point get after a run's time is up. Those that need more are unknown.
const explainingTime = time.Second / 5

// explain describes a point that a run has come to.
func explain(ctx context.Context, g *goal.Goal, point problem.Point) ([]Coordinate, []Verdict) {
	ctx, stop := inflight.Grace(ctx, explainingTime)
	defer stop()
	x := newExplainer(ctx, g, point)
	defer x.Close()
	return x.coordinates(point), x.verdicts()
}

// explainer finds the comparisons that decide formulas at one point.
type explainer struct {
	*exact.Evaluator
	goal     *goal.Goal
	findings map[*expr.Node]witness.Finding // by "exists"
	known    map[literal]deciding
}

func newExplainer(ctx context.Context, g *goal.Goal, point problem.Point) explainer {
	e := exact.At(ctx, point.Nodes())
	findings, _ := witness.Settle(ctx, e, g.Statement, point.Nodes(), witness.FullBudget)
	return explainer{Evaluator: e, goal: g, findings: findings, known: map[literal]deciding{}}
}

func (x explainer) coordinates(point problem.Point) (coordinates []Coordinate) {
	for v, c := range point {
		coordinates = append(coordinates, Coordinate{x.goal.Variables[v].Name, c.Text, x.Near(c.Node)})
	}
	return coordinates
}

func (x explainer) verdicts() (verdicts []Verdict) {
	for _, routine := range x.goal.Routines {
		verdicts = append(verdicts, x.verdict(routine))
	}
	return verdicts
}

// literal is a formula, or its negation.
type literal struct {
	node    *expr.Node
	negated bool
}

// deciding is the comparison that decides a formula.
type deciding struct {
	literal
	margin float64
	holds  bool
}

var truths = map[exact.Truth]Truth{exact.True: Holds, exact.False: Fails, exact.Neither: Undefined}

func (x explainer) verdict(routine goal.Routine) Verdict {
	d := x.deciding(literal{node: routine.Source})
	origin := x.goal.Origins[d.node]
	v := Verdict{
		Name: routine.Name, Assumption: routine.Assumption, Truth: cmp.Or(truths[x.Truth(routine.Source)], Unknown),
		Comparison: origin.Text, File: origin.File, Line: origin.Line, Margin: d.margin,
		Witnesses: x.witnesses(routine.Source),
	}
	if d.negated {
		v.Comparison = "not " + origin.Text
	}
	return v
}

func (x explainer) deciding(f literal) deciding {
	d, known := x.known[f]
	if known {
		return d
	}
	switch n := f.node; n.Op {
	case expr.Not:
		d = x.deciding(literal{n.A, !f.negated})
		if _, isWrittenUnequal := x.goal.Origins[n]; isWrittenUnequal {
			d.literal = f
		}
	case expr.And, expr.Or:
		// Negation turns each of these into the other.
		needsBoth := n.Op == expr.And && !f.negated || n.Op == expr.Or && f.negated
		d = decisive(x.deciding(literal{n.A, f.negated}), x.deciding(literal{n.B, f.negated}), needsBoth)
	case expr.Exists:
		d = deciding{literal: f, margin: math.NaN(), holds: x.holds(f)}
	default:
		d = deciding{literal: f, margin: x.margin(f), holds: x.holds(f)}
	}
	x.known[f] = d
	return d
}

// decisive returns the worse of two parts if both are needed, and else the better.
func decisive(a, b deciding, needsBoth bool) deciding {
	aIsBetter := a.margin > b.margin
	switch {
	case a.holds != b.holds:
		aIsBetter = a.holds
	case math.IsNaN(a.margin):
		return b // a number says more than "undefined"
	case math.IsNaN(b.margin):
		return a
	case a.margin == b.margin && needsBoth:
		return a
	}
	if aIsBetter == needsBoth {
		return b
	}
	return a
}

func (x explainer) holds(f literal) bool {
	if f.negated {
		return x.Truth(f.node) == exact.False
	}
	return x.Truth(f.node) == exact.True
}

// margin is by how much a comparison, or its negation, holds.
func (x explainer) margin(f literal) float64 {
	margin := x.Near(&expr.Node{Op: expr.Sub, A: f.node.B, B: f.node.A})
	if f.node.Op == expr.Equal {
		margin = -math.Abs(margin)
	}
	if f.negated {
		margin = -margin
	}
	return margin + 0 // which turns −0 into 0
}
