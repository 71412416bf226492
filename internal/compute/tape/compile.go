// Package tape compiles expressions to straight-line code, and runs it on a
// batch of boxes.
//
// A result encloses the expression's values on the box. It is empty (NaN) if
// the expression may be undefined somewhere there. A lane's result depends on
// nothing but that lane's inputs, whatever the kernel.
package tape

import (
	"context"
	"sync"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Constants encloses constant expressions, each once for all goroutines.
type Constants struct{ known sync.Map }

// Enclose returns the bounds of a constant, NaN unless it is defined.
// They mean nothing if the context has ended.
func (c *Constants) Enclose(ctx context.Context, n *expr.Node) mp.Bounds {
	if b, ok := c.known.Load(n); ok {
		return b.(mp.Bounds)
	}
	if n.Op == expr.Const {
		return mp.RatBounds(n.Rat)
	}
	e := exact.At(ctx, nil)
	defer e.Close()
	b := e.Bounds(n)
	if ctx.Err() == nil {
		c.known.Store(n, b)
	}
	return b
}

// value names the result of an assignment, before it has a register.
type value int32

type valueKind uint8

const (
	input valueKind = iota
	constant
	arithmetic
	elementary
)

// assignment defines one value from earlier ones.
type assignment struct {
	kind    valueKind
	op      asm.Op
	call    function
	a, b, c value
	bounds  mp.Bounds
}

func (a *assignment) is(op asm.Op) bool { return a.kind == arithmetic && a.op == op }

// Compiler makes tapes for expressions in some variables. It is for one goroutine.
type Compiler struct {
	Variables    int
	Coefficients int // of witnesses. Their inputs follow those of the variables.
	Constants    *Constants

	ctx     context.Context // of the tape in the making
	code    []assignment
	emitted map[instruction]value
	numbers map[mp.Bounds]value
	values  []value // by node ID: its value plus one, or 0 if it has none yet
	touched []int32 // the IDs that have one
}

// Compile returns a tape with an output for each expression. It fails only if the context ends.
func (c *Compiler) Compile(ctx context.Context, nodes ...*expr.Node) (*Tape, error) {
	c.start(ctx)
	outputs := make([]value, len(nodes))
	for i := 0; i < len(nodes) && ctx.Err() == nil; i++ {
		outputs[i] = c.node(nodes[i])
	}
	return allocate(c.code, outputs), ctx.Err()
}

// start forgets the last tape, and begins one that has only its inputs.
func (c *Compiler) start(ctx context.Context) {
	c.ctx = ctx
	for _, id := range c.touched {
		c.values[id] = 0
	}
	c.touched = c.touched[:0]
	inputs := c.Variables + c.Coefficients
	c.code = append(c.code[:0], make([]assignment, inputs)...) // the zero assignment is an input
	if c.emitted == nil {
		c.emitted = map[instruction]value{}
		c.numbers = map[mp.Bounds]value{}
	}
	clear(c.emitted)
	clear(c.numbers)
}

// instruction identifies an assignment, so that none is made twice.
type instruction struct {
	code    uint32 // the asm.Op above a byte for the expr.Op: a key without padding is hashed in one piece
	a, b, c value
}

// define appends an assignment, and returns its value.
func (c *Compiler) define(a assignment) value {
	c.code = append(c.code, a)
	return value(len(c.code) - 1)
}

// emit defines an operation's value, unless the tape has it already.
func (c *Compiler) emit(a assignment) value {
	key := instruction{uint32(a.op)<<8 | uint32(a.call.op), a.a, a.b, a.c}
	v, known := c.emitted[key]
	if !known {
		v = c.define(a)
		c.emitted[key] = v
	}
	return v
}

func (c *Compiler) binary(op asm.Op, a, b value) value {
	return c.emit(assignment{kind: arithmetic, op: op, a: a, b: b})
}

func (c *Compiler) add(a, b value) value { return c.binary(asm.Add, a, b) }
func (c *Compiler) sub(a, b value) value { return c.binary(asm.Sub, a, b) }
func (c *Compiler) mul(a, b value) value { return c.binary(asm.Mul, a, b) }

func (c *Compiler) unary(op asm.Op, a value) value { return c.binary(op, a, a) }

func (c *Compiler) constant(b mp.Bounds) value {
	v, known := c.numbers[b]
	if !known {
		v = c.define(assignment{kind: constant, bounds: b})
		c.numbers[b] = v
	}
	return v
}

func (c *Compiler) number(x float64) value { return c.constant(mp.Bounds{Down: x, Up: x}) }

// node returns the value of an expression, which it translates only once.
func (c *Compiler) node(n *expr.Node) value {
	if int(n.ID) >= len(c.values) {
		const headroom = 256
		c.values = append(c.values, make([]value, int(n.ID)+headroom-len(c.values))...)
	}
	if c.values[n.ID] == 0 {
		v := c.translate(n) // which may move c.values
		c.values[n.ID] = v + 1
		c.touched = append(c.touched, n.ID)
	}
	return c.values[n.ID] - 1
}
