package steps

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// maxNodes bounds the gaps with all their derivatives.
const maxNodes = 4_000_000

// converter turns Coq's terms into the expressions that the search works on.
type converter struct {
	graph *expr.Graph
	nodes map[*term.Term]*expr.Node
}

var operations = map[term.Op]expr.Op{
	term.Neg: expr.Neg, term.Sqrt: expr.Root, term.Abs: expr.Abs, term.Sin: expr.Sin, term.Cos: expr.Cos,
	term.Atan: expr.Atan, term.Exp: expr.Exp, term.Ln: expr.Log,
	term.Add: expr.Add, term.Sub: expr.Sub, term.Mul: expr.Mul, term.Min: expr.Min, term.Max: expr.Max,
}

func (c *converter) node(t *term.Term) *expr.Node {
	if c.nodes[t] == nil {
		c.nodes[t] = c.convert(t)
	}
	return c.nodes[t]
}

func (c *converter) convert(t *term.Term) *expr.Node {
	g := c.graph
	switch {
	case t.Op == term.Num:
		return g.Rat(t.Q)
	case t.Op == term.Pi:
		return g.Pi()
	case t.Op == term.Var:
		return g.Var(t.N)
	case t.Op == term.Inv:
		return g.Binary(expr.Div, g.Int(1), c.node(t.A))
	case t.Op == term.Pow:
		return g.Pow(c.node(t.A), t.N)
	case t.Op == term.Step:
		return g.If(g.Binary(expr.Less, g.Int(0), g.Unary(expr.Neg, c.node(t.A))), g.Int(0), g.Int(1))
	case t.Op == term.Atanc:
		return c.atanc(t.N, c.node(t.A))
	case t.B == nil:
		return g.Unary(operations[t.Op], c.node(t.A))
	case t.Op == term.Mul && t.B.Op == term.Inv:
		return g.Binary(expr.Div, c.node(t.A), c.node(t.B.A))
	}
	return g.Binary(operations[t.Op], c.node(t.A), c.node(t.B))
}

// atanc returns Coq's Atanc k, which is (−1)ᵏ/k! times the k-th derivative of atanc_sqrt.
func (c *converter) atanc(k int, a *expr.Node) *expr.Node {
	switch g := c.graph; k {
	case 0:
		return g.Unary(expr.AtancSqrt, a)
	case 1:
		return g.Unary(expr.Neg, g.Unary(expr.AtancSqrt1, a))
	case 2:
		return g.Binary(expr.Div, g.Unary(expr.AtancSqrt2, a), g.Int(2))
	}
	panic(term.TooLarge{What: "the order of a derivative of atanc_sqrt"})
}

// truth returns a formula as an expression, by which the search tells a counterexample.
func (c *converter) truth(f *goal.Formula, gaps []goal.Gap) *expr.Node {
	g := c.graph
	if f.Kind == goal.Single {
		gap, zero := gaps[f.Gap].Node, g.Int(0)
		comparisons := [...]*expr.Node{
			goal.Negative: g.Binary(expr.Less, gap, zero),
			goal.Zero:     g.Binary(expr.Equal, gap, zero),
			goal.Positive: g.Binary(expr.Less, zero, gap),
		}
		var alternatives []*expr.Node
		for signs, comparison := range comparisons {
			if comparison != nil && goal.Signs(signs).Within(f.Signs) {
				alternatives = append(alternatives, comparison)
			}
		}
		return c.join(expr.Or, alternatives)
	}
	var parts []*expr.Node
	for _, part := range f.Parts {
		parts = append(parts, c.truth(part, gaps))
	}
	if f.Kind == goal.All {
		return c.join(expr.And, parts)
	}
	return c.join(expr.Or, parts)
}

func (c *converter) join(connective expr.Op, parts []*expr.Node) *expr.Node {
	if len(parts) == 0 {
		return c.graph.Binary(expr.Less, c.graph.Int(1), c.graph.Int(0))
	}
	joined := parts[0]
	for _, part := range parts[1:] {
		joined = c.graph.Binary(connective, joined, part)
	}
	return joined
}

func (c *converter) variable(name string, side term.Side) expr.Variable {
	v := expr.Variable{Name: name, Lo: c.graph.Inf(-1), Hi: c.graph.Inf(1)}
	if side.Lo != nil {
		v.Lo = c.node(side.Lo)
	}
	if side.Hi != nil {
		v.Hi = c.node(side.Hi)
	}
	v.Low, v.High = exact.Bounds(v.Lo), exact.Bounds(v.Hi)
	return v
}

// goalFor states a normal form for the search. Its gaps are Coq's, so no root has a test for its radicand.
func goalFor(claim *Claim, form *normalForm) *goal.Goal {
	c := &converter{expr.NewGraph(maxNodes), map[*term.Term]*expr.Node{}}
	g := &goal.Goal{Statement: &expr.Statement{Graph: c.graph}}
	for v, side := range claim.Box {
		g.Variables = append(g.Variables, c.variable(fmt.Sprint("x", v), side))
	}
	for _, gap := range form.gaps {
		g.Gaps = append(g.Gaps, goal.Gap{Node: c.node(gap)})
	}
	var shown []*expr.Node
	for i, formula := range form.routines {
		routine := goal.Routine{Name: fmt.Sprint("r", i), Formula: formula, Source: c.truth(formula, g.Gaps)}
		if i < form.hypotheses {
			routine.Assumption, routine.Source = true, c.graph.Unary(expr.Not, routine.Source)
			g.Assumptions = append(g.Assumptions, routine.Source)
		} else {
			shown = append(shown, routine.Source)
		}
		g.Routines = append(g.Routines, routine)
	}
	g.Show = c.join(expr.Or, shown)
	return g
}

// tree is the lines of a certificate that are still to be translated.
type tree struct {
	codec *certificate.Codec
	lines []byte
	boxes int64
}

func (t *tree) next() *certificate.Step {
	line, rest, _ := bytes.Cut(t.lines, []byte("\n"))
	t.lines = rest
	step := new(certificate.Step)
	if err := t.codec.Parse(line, step); err != nil {
		panic("steps: the search wrote a line that cannot be read: " + err.Error())
	}
	return step
}

// ErrStuck says that the search can go no further, or takes the claim in Coq's terms for false.
var ErrStuck = errors.New("it needs a step that Coq's checker lacks, for a tight place or the edge of a domain")

// search runs the ordinary search, with slack for Coq's models.
func search(ctx context.Context, claim *Claim, form *normalForm, without problem.Arguments, maxBoxes int64) (
	_ *tree, err error,
) {
	defer expr.Recover(&err)
	kernel, err := asm.Select("")
	if err != nil {
		return nil, err
	}
	p := problem.New(goalFor(claim, form), kernel)
	p.Slack, p.Without = true, without
	var lines bytes.Buffer
	outcome := schedule.Locally(ctx, p, &lines, schedule.Options{Jobs: 1, MaxBoxes: maxBoxes, Quick: true})
	switch {
	case outcome.Point == nil && outcome.Err == nil:
		return &tree{p.Codec, lines.Bytes(), outcome.Boxes}, nil
	case errors.Is(outcome.Err, schedule.ErrBoxLimit):
		return nil, fmt.Errorf("with the steps that Coq's checker has, it takes more than %d boxes", maxBoxes)
	case outcome.Point != nil || errors.Is(outcome.Err, schedule.ErrStuck):
		return nil, ErrStuck
	}
	return nil, outcome.Err
}

// place says where a box is, for a message.
func (t *translator) place(b term.Box) string {
	var words []string
	rehearsal := t.rehearsal.On(b)
	for v := range b {
		lo, hi, _ := rehearsal.Bounds(v)
		if middle := lo/2 + hi/2; !math.IsNaN(middle) {
			words = append(words, fmt.Sprintf("%s = %.6g", t.Names[v], middle))
		}
	}
	if len(words) == 0 {
		return ""
	}
	return ", near " + strings.Join(words, ", ")
}
