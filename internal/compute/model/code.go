package model

import (
	"math"
	"slices"

	"github.com/tricover/tricover/asm"
)

// value names a number in each lane, before it has a register.
type value int32

// zero is known to be 0 at compile time, so that sums can leave it out.
const zero value = 0

type instruction struct {
	op   asm.SumOp
	a, b value
}

// laneFunction is a part of a tape that is written in Go, because it makes choices.
type laneFunction func(m *Machine, in, out []*asm.Vector)

// segment is a run of sums, and then perhaps a lane function.
type segment struct {
	end     int // of its instructions
	program asm.SumProgram
	call    laneFunction
	in, out []value
}

// code is a tape in the making.
type code struct {
	instructions []instruction
	segments     []segment
	values       value
	numbers      map[float64]value
	constants    []constant
	summing      bool // the current sum has a term
}

type constant struct {
	value  value
	number float64
}

func (c *code) fresh() value {
	c.values++
	return c.values
}

func (c *code) number(x float64) value {
	v, known := c.numbers[x]
	if !known && x != 0 {
		v = c.fresh()
		c.numbers[x], c.constants = v, append(c.constants, constant{v, x})
	}
	return v
}

// add adds a·b to the current sum. No other sum may start before that is stored.
func (c *code) add(a, b value) {
	if a != zero && b != zero {
		c.instructions, c.summing = append(c.instructions, instruction{asm.AddProduct, a, b}), true
	}
}

func (c *code) addAbs(values ...value) {
	for _, a := range values {
		if a != zero {
			c.instructions, c.summing = append(c.instructions, instruction{asm.AddAbs, a, a}), true
		}
	}
}

// store ends the current sum, and returns it times a factor.
func (c *code) store(factor value) value {
	if !c.summing {
		return zero
	}
	return c.end(asm.StoreProduct, factor)
}

// divide ends the current sum, and returns it over a divisor.
func (c *code) divide(divisor value) value { return c.end(asm.StoreQuotient, divisor) }

func (c *code) end(op asm.SumOp, operand value) value {
	if cap(c.instructions)-len(c.instructions) < 256 { // append grows a long slice by only a quarter
		c.instructions = slices.Grow(c.instructions, max(len(c.instructions), 512))
	}
	result := c.fresh()
	c.instructions, c.summing = append(c.instructions, instruction{op, result, operand}), false
	return result
}

// call returns the results of a lane function.
func (c *code) call(f laneFunction, results int, in ...value) []value {
	out := make([]value, results)
	for i := range out {
		out[i] = c.fresh()
	}
	c.segments = append(c.segments, segment{end: len(c.instructions), call: f, in: in, out: slices.Clone(out)})
	return out
}

// allocate gives each value a register, which is taken back after its last use
// unless the value is kept. The register freed last is used first, so a batch
// stays in the cache. It rewrites the segments in terms of registers.
func (c *code) allocate(kept []value) (register []value, registers int) {
	c.segments = append(c.segments, segment{end: len(c.instructions)})
	uses := make([]int32, c.values+1)
	for _, in := range c.instructions {
		if uses[in.b]++; in.op == asm.AddProduct {
			uses[in.a]++
		}
	}
	for _, s := range c.segments {
		for _, v := range s.in {
			uses[v]++
		}
	}
	register = make([]value, c.values+1)
	var free []value
	define := func(v value) {
		if len(free) == 0 {
			free, registers = append(free, value(registers)), registers+1
		}
		register[v], free = free[len(free)-1], free[:len(free)-1]
	}
	use := func(v value) int {
		if uses[v]--; uses[v] == 0 {
			free = append(free, register[v])
		}
		return int(register[v])
	}
	define(zero)
	uses[zero] = math.MaxInt32
	for _, k := range c.constants {
		define(k.value)
		uses[k.value]++
	}
	for _, v := range kept {
		uses[v]++
	}
	next := 0
	for i := range c.segments {
		s := &c.segments[i]
		for s.program.Grow(s.end - next); next < s.end; next++ {
			in := c.instructions[next]
			b := use(in.b)
			if in.op == asm.AddProduct {
				use(in.a)
			} else if in.op != asm.AddAbs {
				define(in.a)
			}
			s.program.Append(in.op, int(register[in.a]), b)
		}
		for k, v := range s.out {
			define(v)
			s.out[k] = register[v]
		}
		for k, v := range s.in {
			s.in[k] = value(use(v))
		}
	}
	return register, registers
}
