package language

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// expander turns one claim's syntax into its expression graph.
type expander struct {
	*expr.Statement
	program *program
	calls   callIndex
	results []*expr.Node       // by call
	texts   map[*syntax]string // of comparisons
	depth   int
	// placeholders counts the variables that stand in for parameters now.
	placeholders int
}

func (pr *program) newExpander() *expander {
	return &expander{program: pr, calls: newCallIndex(), texts: map[*syntax]string{}, Statement: &expr.Statement{
		Graph: expr.NewGraph(maxNodes - pr.nodes), Names: map[*expr.Node]string{}, Origins: map[*expr.Node]expr.Origin{},
	}}
}

// expand builds a claim's normal form. What is too large is refused at the claim's name.
// It returns neither once the context has ended, since exact arithmetic then gives up.
func (pr *program) expand(it *item) (*goal.Goal, error) {
	x := pr.newExpander()
	normal, err := x.claim(it)
	switch {
	case pr.ctx.Err() != nil:
		return nil, nil
	case err == expr.ErrTooLarge:
		return nil, it.title.fault(fmt.Sprintf("'%s' is too large once its definitions, derivatives and branches are expanded; the limits are %d nodes and %d comparisons",
			it.name, maxNodes, goal.MaxTests))
	}
	pr.nodes += x.Graph.Size()
	x.Graph.SetLimit(maxDerivedNodes)
	return normal, err
}

// frame returns the values of a claim's variables and lets.
func (x *expander) frame(it *item) []*expr.Node {
	frame := make([]*expr.Node, len(it.bindings))
	for i, b := range it.bindings {
		if b.value != nil {
			frame[i] = x.expression(b.value, frame)
		} else {
			frame[i] = x.Graph.Var(len(x.Variables))
			x.Variables = append(x.Variables, x.variable(b, frame))
		}
	}
	return frame
}

func (x *expander) claim(it *item) (_ *goal.Goal, err error) {
	defer expr.Recover(&err)
	defer catch(&err)
	frame := x.frame(it)
	for _, assumption := range it.assumptions {
		x.Assumptions = append(x.Assumptions, x.operand(assumption, frame, truth, "'assume'"))
	}
	x.Show = x.operand(it.result, frame, truth, "'show'")
	x.assumeOpenEnds(it, frame)
	return goal.New(x.program.ctx, x.Statement)
}

func oneLine(s *syntax) string {
	var words []string
	for line := range strings.Lines(s.written()) {
		code, _, _ := strings.Cut(line, "#")
		words = append(words, strings.Fields(code)...)
	}
	return strings.Join(words, " ")
}

func sortOf(n *expr.Node) sort {
	if n.IsTruth() {
		return truth
	}
	return number
}

func (x *expander) operand(s *syntax, frame []*expr.Node, want sort, user string) *expr.Node {
	n := x.expression(s, frame)
	s.require(sortOf(n), want, user)
	return n
}

func (x *expander) spend(steps int) {
	if x.program.steps += steps; x.program.steps > maxSteps || x.program.ctx.Err() != nil {
		panic(expr.ErrTooLarge)
	}
}

func (x *expander) expression(s *syntax, frame []*expr.Node) *expr.Node {
	x.spend(1)
	switch s.form {
	case literal:
		x.spend(len(s.value.Num().Bits()) / 8)
		return x.Graph.Rat(s.value)
	case local:
		return frame[s.binding.slot]
	}
	if x.depth++; x.depth > maxNodes {
		panic(expr.ErrTooLarge)
	}
	defer func() { x.depth-- }()
	operands := make([]*expr.Node, 0, 3) // which stays on the stack
	for i, operand := range s.operands {
		want := open
		if s.form == operation {
			want = operandSort(s.op, i)
		}
		operands = append(operands, x.operand(operand, frame, want, "this operation"))
	}
	if s.form == call {
		return x.call(s, operands)
	}
	n := x.operation(s, operands)
	if _, known := x.Origins[n]; !known && s.op.IsComparison() {
		const longest = 400
		if x.texts[s] == "" && s.end-s.start <= longest {
			x.texts[s] = oneLine(s)
		}
		x.Origins[n] = expr.Origin{File: s.file.written, Line: s.file.line(s.start), Text: cmp.Or(x.texts[s], "a long comparison")}
	}
	return n
}

func (x *expander) operation(s *syntax, operands []*expr.Node) *expr.Node {
	g := x.Graph
	switch s.op {
	case expr.Pi:
		return g.Pi()
	case expr.If:
		s.operands[2].require(sortOf(operands[2]), sortOf(operands[1]), "to match the other branch, 'if'")
		return g.If(operands[0], operands[1], operands[2])
	case expr.Diff:
		x.refuseDiffOfArgument(s.operands[0], s.operands[1])
		x.spend(g.Size() / 4)
		return g.Diff(operands[0], operands[1].N)
	case expr.Pow:
		return x.power(s.operands[1], operands[0], operands[1])
	}
	if len(operands) == 1 {
		return g.Unary(s.op, operands[0])
	}
	n := operands[0]
	for _, operand := range operands[1:] {
		if n = g.Binary(s.op, n, operand); n.Op == expr.Const {
			// Arithmetic on long rationals takes time that grows with the square.
			words := len(n.Rat.Num().Bits()) + len(n.Rat.Denom().Bits())
			x.spend(words * words / 256)
		}
	}
	return n
}
