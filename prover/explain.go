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
	// Margin is by how much the comparison holds; it is NaN if that is undefined.
	Margin float64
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
	g, variables := (*language.Claim)(c).Goal(), cmp.Or(strings.Join(c.Variables(), ", "), "none")
	for _, name := range slices.Sorted(maps.Keys(at)) {
		if !slices.Contains(c.Variables(), name) {
			return nil, fmt.Errorf("the claim %s has no variable %q; it has %s", c.Name(), name, variables)
		}
	}
	var point problem.Point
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
	e := exact.At(context.Background(), point.Nodes())
	defer e.Close()
	explanation := &Explanation{InBox: confirm.InBox(e, g.Statement), Refutes: confirm.Refutes(e, g.Statement)}
	explanation.Point, explanation.Verdicts = explain(context.Background(), g, point)
	return explanation, nil
}

// explainingTime is what the verdicts at a counterexample get after a run's time is up. Those that need more are unknown.
const explainingTime = time.Second / 5

func explain(ctx context.Context, g *goal.Goal, point problem.Point) (coordinates []Coordinate, verdicts []Verdict) {
	ctx, stop := inflight.Grace(ctx, explainingTime)
	defer stop()
	e := exact.At(ctx, point.Nodes())
	defer e.Close()
	for v, c := range point {
		coordinates = append(coordinates, Coordinate{g.Variables[v].Name, c.Text, e.Near(c.Node)})
	}
	x := explainer{e, map[signed]decider{}}
	for _, routine := range g.Routines {
		d := x.decider(signed{routine.Source, 1})
		origin := g.Origins[d.comparison]
		truth, known := truths[e.Truth(routine.Source)]
		if !known {
			truth = Unknown
		}
		verdicts = append(verdicts, Verdict{routine.Name, routine.Assumption, truth, origin.Text, origin.File, origin.Line, d.margin})
		if d.negated {
			verdicts[len(verdicts)-1].Comparison = "not " + origin.Text
		}
	}
	return coordinates, verdicts
}

var truths = map[exact.Truth]Truth{exact.True: Holds, exact.False: Fails, exact.Neither: Undefined}

// signed is a formula, negated if the sign is −1.
type signed struct {
	node *expr.Node
	sign float64
}

type decider struct {
	comparison *expr.Node
	negated    bool
	margin     float64
	holds      bool
}

type explainer struct {
	*exact.Evaluator
	known map[signed]decider
}

func (x explainer) decider(f signed) decider {
	d, known := x.known[f]
	if known {
		return d
	}
	switch n := f.node; n.Op {
	case expr.Not:
		d = x.decider(signed{n.A, -f.sign})
	case expr.And, expr.Or:
		a, b := x.decider(signed{n.A, f.sign}), x.decider(signed{n.B, f.sign})
		needsBoth := (n.Op == expr.And) == (f.sign > 0)
		second := needsBoth == (b.margin < a.margin)
		switch {
		case a.holds != b.holds:
			second = needsBoth == a.holds
		case math.IsNaN(a.margin) || math.IsNaN(b.margin):
			second = math.IsNaN(a.margin) // a number says more than "undefined"
		}
		if d = a; second {
			d = b
		}
	default:
		gap := x.Near(&expr.Node{Op: expr.Sub, A: n.B, B: n.A})
		if n.Op == expr.Equal {
			gap = -math.Abs(gap)
		}
		wanted := map[float64]exact.Truth{1: exact.True, -1: exact.False}[f.sign]
		d = decider{n, f.sign < 0, f.sign*gap + 0, x.Truth(n) == wanted}
	}
	x.known[f] = d
	return d
}
