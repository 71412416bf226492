package witness

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// program evaluates expressions at a point in plain doubles, with NaN for no value. It only proposes, and
// the tapes, which work on 64 boxes at once, would be slow at one point after another.
//
// Its inputs are the variables, and a value for each witness of a group. Stage 0 needs only the variables,
// and stage k + 1 the first k + 1 witnesses too, so that a new witness repeats no work that it does not change.
type program struct {
	registers []float64
	variables []register // by variable
	witnesses []register // by member of the group
	stages    [][]instruction
}

type register int32

// zero is the register that holds 0.
const zero register = 0

type instruction struct {
	op              expr.Op
	exponent        int32
	result, a, b, c register
}

// compiler adds expressions to a program.
type compiler struct {
	*program
	ctx     context.Context
	problem *problem.Problem
	members map[int]int // by the number of a witness's constant coefficient
	known   map[*expr.Node]register
	stageOf []int // by register
}

func newCompiler(ctx context.Context, p *problem.Problem, members []int) *compiler {
	c := &compiler{
		program: &program{stages: make([][]instruction, len(members)+1)},
		ctx:     ctx,
		problem: p,
		members: map[int]int{},
		known:   map[*expr.Node]register{},
	}
	c.newRegister(0, 0) // zero
	for range p.Domain {
		c.variables = append(c.variables, c.newRegister(0, 0))
	}
	for k, number := range members {
		c.members[p.Goal.Witnesses[number].First] = k
		c.witnesses = append(c.witnesses, c.newRegister(0, k+1))
	}
	return c
}

func (c *compiler) newRegister(value float64, stage int) register {
	c.registers, c.stageOf = append(c.registers, value), append(c.stageOf, stage)
	return register(len(c.registers) - 1)
}

func (c *compiler) node(n *expr.Node) register {
	if n == nil {
		return zero
	}
	r, known := c.known[n]
	if !known {
		r = c.translate(n)
		c.known[n] = r
	}
	return r
}

// translate takes the constant coefficient of a witness for its value, and the others for 0.
func (c *compiler) translate(n *expr.Node) register {
	switch {
	case n.Op == expr.Inf:
		return c.newRegister(math.Inf(n.Infinite()), 0)
	case n.Vars == 0 && !n.IsTruth():
		return c.newRegister(c.problem.Constants.Enclose(c.ctx, n).Down, 0)
	case n.Op == expr.Var:
		return c.variables[n.N]
	case n.Op == expr.Coefficient:
		if k, isConstant := c.members[n.N]; isConstant {
			return c.witnesses[k]
		}
		return zero
	}
	i := instruction{op: n.Op, exponent: int32(n.N), a: c.node(n.A), b: c.node(n.B)}
	switch {
	case n.Op == expr.Mul && (i.a == zero || i.b == zero):
		return zero
	case (n.Op == expr.Add || n.Op == expr.Sub) && i.b == zero:
		return i.a
	case n.Op == expr.If:
		i.c = c.node(n.C)
	}
	stage := max(c.stageOf[i.a], c.stageOf[i.b], c.stageOf[i.c])
	i.result = c.newRegister(0, stage)
	c.stages[stage] = append(c.stages[stage], i)
	return i.result
}

// moveTo sets the variables.
func (p *program) moveTo(point []float64) {
	for v, x := range point {
		p.registers[p.variables[v]] = x
	}
	p.run(0)
}

// set gives member k a value. The later ones must be set after it.
func (p *program) set(k int, value float64) {
	p.registers[p.witnesses[k]] = value
	p.run(k + 1)
}

func (p *program) run(stage int) {
	r := p.registers
	for k := range p.stages[stage] {
		i := &p.stages[stage][k]
		a, b := r[i.a], r[i.b]
		switch i.op {
		case expr.Add:
			r[i.result] = a + b
		case expr.Sub:
			r[i.result] = a - b
		case expr.Mul:
			r[i.result] = float64(a * b)
		case expr.Div:
			r[i.result] = double.Quotient(a, b)
		case expr.Pow:
			r[i.result] = double.Power(a, int(i.exponent))
		case expr.Root:
			r[i.result] = math.Sqrt(max(a, 0))
		case expr.If:
			r[i.result] = r[i.c]
			if a == 1 {
				r[i.result] = b
			}
		default:
			r[i.result] = double.Apply(i.op, a, b)
		}
	}
}
