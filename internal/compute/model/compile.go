package model

import (
	"context"
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// Tape computes the models of some nodes of a scheme.
type Tape struct {
	segments  []segment
	constants []constant
	registers int
	outputs   []output
}

// output is the registers of a model that is cut down to a quadratic.
type output struct {
	coefficients, blame     []value
	radius, size, deviation value
}

// appendValues appends all that the output is made of.
func (o *output) appendValues(values []value) []value {
	values = append(values, o.coefficients...)
	values = append(values, o.blame...)
	return append(values, o.radius, o.size, o.deviation)
}

// toRegisters replaces each value by its register.
func (o *output) toRegisters(register []value) {
	for k, v := range o.coefficients {
		o.coefficients[k] = register[v]
	}
	for k, v := range o.blame {
		o.blame[k] = register[v]
	}
	o.radius = register[o.radius]
	o.size = register[o.size]
	o.deviation = register[o.deviation]
}

// Compiler makes the tapes of one scheme. It is for one goroutine.
type Compiler struct {
	Scheme           *scheme.Scheme
	Variables, Order int
	Coefficients     int // of witnesses. Their sides follow those of the variables.
	Constants        *tape.Constants
	// Slack widens the models until they cover those of the checker in Coq.
	Slack bool

	intervalTapes map[*expr.Node]*tape.Tape
	atan          *expr.Node
	spare         []instruction // the last tape's, for their memory
}

// compiler makes one tape.
type compiler struct {
	*Compiler
	*basis
	code
	ctx           context.Context
	models        []*model // by node
	folded        map[*scheme.Node]asm.Pair
	sides         []value // the centre and reach of each
	one, minusOne value
	unit          *model
}

// Compile returns a tape for some nodes, or the error of the context.
func (owner *Compiler) Compile(ctx context.Context, nodes []*scheme.Node) (*Tape, error) {
	c := owner.begin(ctx)
	t := new(Tape)
	var kept []value
	for _, n := range nodes {
		o := c.output(c.model(n))
		t.outputs = append(t.outputs, o)
		kept = o.appendValues(kept)
	}
	register, registers := c.allocate(kept)
	for i := range t.outputs {
		t.outputs[i].toRegisters(register)
	}
	for _, k := range c.constants {
		t.constants = append(t.constants, constant{register[k.value], k.number})
	}
	t.segments = c.segments
	t.registers = registers
	owner.spare = c.instructions
	return t, ctx.Err()
}

// begin starts a tape, with the constants that all need and the sides of the box.
func (owner *Compiler) begin(ctx context.Context) *compiler {
	if owner.atan == nil {
		g := expr.NewGraph(2)
		owner.atan = g.Unary(expr.Atan, g.Var(0))
		owner.intervalTapes = map[*expr.Node]*tape.Tape{}
	}
	c := &compiler{
		Compiler: owner,
		basis:    basisOf(owner.Variables, owner.Order),
		code:     code{instructions: owner.spare[:0], numbers: map[float64]value{}},
		ctx:      ctx,
		models:   make([]*model, owner.Scheme.Nodes),
		folded:   map[*scheme.Node]asm.Pair{},
	}
	c.one = c.number(1)
	c.minusOne = c.number(-1)
	c.unit = c.constant(1, 1)
	c.sides = c.call(readSides, 2*(c.variables+c.Coefficients))
	return c
}

// side returns the middle of a side of the box, and the distance from there to its ends.
func (c *compiler) side(i int) (centre, reach value) { return c.sides[2*i], c.sides[2*i+1] }

func readSides(m *Machine, _, out []*asm.Vector) {
	for i, side := range m.sides {
		*out[i] = side
	}
}

// output puts the terms above degree 2 into the radius.
func (c *compiler) output(m *model) output {
	o := output{deviation: c.deviation(m), size: m.size, coefficients: make([]value, quadraticTerms(c.variables))}
	kept := copy(o.coefficients, m.coefficients)
	c.addAbs(m.norms[min(3, len(m.norms)):]...)
	c.addAbs(m.radius)
	o.radius = c.bound()
	for v, blame := range m.blame {
		c.addAbs(blame)
		for k := kept; k < len(m.coefficients); k++ {
			if c.vars[k].Has(v) {
				c.addAbs(m.coefficients[k])
			}
		}
		o.blame = append(o.blame, c.store(c.one))
	}
	return o
}

func (c *compiler) model(n *scheme.Node) *model {
	if c.models[n.ID] != nil {
		return c.models[n.ID]
	}
	var m *model
	if n.Op == scheme.Constant || n.Op == scheme.Fold {
		bounds := c.enclose(n)
		m = c.constant(-bounds.NegLo, bounds.Hi)
	} else {
		operands := make([]*model, len(n.Operands))
		for i, operand := range n.Operands {
			operands[i] = c.model(operand)
		}
		m = c.apply(n, operands)
	}
	if c.Slack {
		c.loosen(n, m)
	}
	c.models[n.ID] = m
	return m
}

var folds = map[expr.Op]asm.Op{expr.Add: asm.Add, expr.Mul: asm.Mul, expr.Div: asm.Div}

// enclose takes a node that is a constant or a fold.
func (c *compiler) enclose(n *scheme.Node) asm.Pair {
	if n.Op == scheme.Constant {
		bounds := c.Constants.Enclose(c.ctx, n.Expression)
		return asm.Pair{NegLo: -bounds.Down, Hi: bounds.Up}
	}
	bounds, known := c.folded[n]
	if !known {
		a, b := c.enclose(n.Operands[0]), c.enclose(n.Operands[1])
		if n.Expression.Op == expr.Div {
			b = asm.Apply(asm.NonZero, b, b)
		}
		bounds = asm.Apply(folds[n.Expression.Op], a, b)
		c.folded[n] = bounds
	}
	return bounds
}

func (c *compiler) apply(n *scheme.Node, operands []*model) *model {
	switch n.Op {
	case scheme.Variable:
		m := c.newModel()
		m.coefficients[0], m.coefficients[1+n.Var] = c.side(n.Var)
		c.measure(m)
		return m
	case scheme.Coefficient:
		m := c.newModel()
		m.coefficients[0], m.radius = c.side(c.variables + n.Var)
		c.measure(m)
		return m
	case scheme.Sum:
		return c.sum(c.order, operands...)
	case scheme.Quotient:
		return c.quotient(operands[0], operands[1])
	case scheme.Root:
		return c.root(operands[0])
	case scheme.Abs:
		return c.abs(operands[0])
	case scheme.Arctangent:
		return c.arctangent(operands[0], operands[1])
	case scheme.Call:
		return c.function(c.Scheme.Derivatives(n, c.order+1), operands[0])
	}
	return c.constant(math.NaN(), math.NaN())
}

// intervalTape encloses some functions of one variable.
func (c *compiler) intervalTape(functions ...*expr.Node) *tape.Tape {
	t := c.intervalTapes[functions[0]]
	if t == nil {
		compiler := tape.Compiler{Variables: 1, Constants: c.Constants}
		t, _ = compiler.Compile(context.Background(), functions...) // it is short, and its constants are integers
		c.intervalTapes[functions[0]] = t
	}
	return t
}
