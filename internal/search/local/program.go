package local

import (
	"math"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// program evaluates expressions and their gradients at a point.
type program struct {
	constants    *enclose.Evaluator
	registers    map[*expr.Node]register
	instructions []instruction // by register, each after its operands
	values       []float64
	adjoints     []float64
}

type register int

// zero is the register that holds 0.
const zero register = 0

type instruction struct {
	op      expr.Op
	n       int
	a, b, c register
}

func newProgram(constants *enclose.Evaluator) *program {
	p := &program{constants: constants, registers: map[*expr.Node]register{nil: zero}}
	p.add(instruction{op: expr.Const}, 0)
	return p
}

func (p *program) add(i instruction, value float64) register {
	p.instructions = append(p.instructions, i)
	p.values, p.adjoints = append(p.values, value), append(p.adjoints, 0)
	return register(len(p.values) - 1)
}

// compile returns the register of an expression, and adds it if it is new.
func (p *program) compile(n *expr.Node) register {
	r, known := p.registers[n]
	switch {
	case known:
		return r
	case n.Vars == 0:
		r = p.add(instruction{op: expr.Const}, p.constants.Of(n).Mid())
	default:
		r = p.add(instruction{n.Op, n.N, p.compile(n.A), p.compile(n.B), p.compile(n.C)}, 0)
	}
	p.registers[n] = r
	return r
}

func (p *program) moveTo(x []float64) {
	for r, i := range p.instructions {
		a, b := p.values[i.a], p.values[i.b]
		switch i.op {
		case expr.Const:
		case expr.Var:
			p.values[r] = x[i.n]
		case expr.Add:
			p.values[r] = a + b
		case expr.Sub:
			p.values[r] = a - b
		case expr.Mul:
			p.values[r] = a * b
		case expr.Div:
			p.values[r] = double.Quotient(a, b)
		case expr.Pow:
			p.values[r] = double.Power(a, i.n)
		case expr.Root:
			p.values[r] = math.Sqrt(max(a, 0))
		case expr.If:
			p.values[r] = p.values[p.branch(i)]
		default:
			p.values[r] = apply(i.op, a, b)
		}
	}
}

// branch returns the operand whose value an If takes.
func (p *program) branch(i instruction) register {
	if p.values[i.a] == 1 {
		return i.b
	}
	return i.c
}

// gradient returns that of a − b at the current point, by the chain rule in reverse.
// A partial derivative that is not finite counts as 0.
func (p *program) gradient(a, b register, variables int) []float64 {
	gradient := make([]float64, variables)
	clear(p.adjoints)
	p.adjoints[a]++
	p.adjoints[b]--
	for r := max(a, b); r > zero; r-- {
		i, weight := p.instructions[r], p.adjoints[r]
		switch {
		case weight == 0 || i.op == expr.Const:
		case i.op == expr.Var && double.IsFinite(weight):
			gradient[i.n] = weight
		case i.op == expr.If:
			p.adjoints[p.branch(i)] += weight
		default:
			byA, byB := p.partials(i, p.values[r])
			p.adjoints[i.a] += float64(weight * byA)
			p.adjoints[i.b] += float64(weight * byB)
		}
	}
	return gradient
}

// partials returns the derivatives of an instruction by its first two operands.
func (p *program) partials(i instruction, result float64) (byA, byB float64) {
	a, b := p.values[i.a], p.values[i.b]
	switch i.op {
	case expr.Add:
		return 1, 1
	case expr.Sub:
		return 1, -1
	case expr.Neg:
		return -1, 0
	case expr.Mul:
		return b, a
	case expr.Div:
		return 1 / b, -result / b
	case expr.Pow:
		return float64(i.n) * double.Power(a, i.n-1), 0
	case expr.Sqrt, expr.Root:
		return 0.5 / result, 0
	case expr.Abs:
		return math.Copysign(1, a), 0
	case expr.Min, expr.Max:
		if result == a {
			return 1, 0
		}
		return 0, 1
	}
	byA = slopeOf(func(a float64) float64 { return apply(i.op, a, b) }, a)
	if p.instructions[i.b].op != expr.Const {
		byB = slopeOf(func(b float64) float64 { return apply(i.op, a, b) }, b)
	}
	return byA, byB
}

// slopeOf is a central difference quotient, good to some ten digits. Near the edge of a domain it takes a shorter step.
func slopeOf(f func(float64) float64, x float64) float64 {
	for _, step := range []float64{0x1p-20 * max(math.Abs(x), 1), 0x1p-20 * math.Abs(x), 0x1p-40 * math.Abs(x)} {
		left, right := x-float64(step), x+float64(step)
		if slope := (f(right) - f(left)) / (right - left); double.IsFinite(slope) {
			return slope
		}
	}
	return 0
}
