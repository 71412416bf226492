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

// instruction adds a·b or |a| to the current sum, or else ends it: a is then the result, and b its factor or divisor.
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
		c.numbers[x] = v
		c.constants = append(c.constants, constant{v, x})
	}
	return v
}

// add adds a·b to the current sum. No other sum may start before that is stored.
func (c *code) add(a, b value) {
	if a != zero && b != zero {
		c.instructions = append(c.instructions, instruction{asm.AddProduct, a, b})
		c.summing = true
	}
}

func (c *code) addAbs(values ...value) {
	for _, a := range values {
		if a != zero {
			c.instructions = append(c.instructions, instruction{asm.AddAbs, a, a})
			c.summing = true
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
	c.instructions = append(c.instructions, instruction{op, result, operand})
	c.summing = false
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

// countUses returns how often each value is read. One that must keep its register has a use that never comes.
func (c *code) countUses(kept []value) []int32 {
	uses := make([]int32, c.values+1)
	for _, in := range c.instructions {
		uses[in.b]++
		if in.op == asm.AddProduct {
			uses[in.a]++
		}
	}
	for _, s := range c.segments {
		for _, v := range s.in {
			uses[v]++
		}
	}
	for _, k := range c.constants {
		uses[k.value]++
	}
	for _, v := range kept {
		uses[v]++
	}
	uses[zero] = math.MaxInt32
	return uses
}

// allocator hands out registers. The one freed last is used first, so a batch stays in the cache.
type allocator struct {
	usesLeft  []int32 // by value
	register  []value // by value
	free      []value
	registers int
}

// define gives a value a register, and returns that.
func (al *allocator) define(v value) value {
	if last := len(al.free) - 1; last >= 0 {
		al.register[v] = al.free[last]
		al.free = al.free[:last]
	} else {
		al.register[v] = value(al.registers)
		al.registers++
	}
	return al.register[v]
}

// use returns the register of a value, and frees it if this use is the last.
func (al *allocator) use(v value) value {
	al.usesLeft[v]--
	if al.usesLeft[v] == 0 {
		al.free = append(al.free, al.register[v])
	}
	return al.register[v]
}

// assemble gives a segment the program of its instructions, and rewrites its call in terms of registers.
func (al *allocator) assemble(s *segment, instructions []instruction) {
	s.program.Grow(len(instructions))
	for _, in := range instructions {
		b := al.use(in.b)
		switch in.op {
		case asm.AddProduct:
			al.use(in.a)
		case asm.StoreProduct, asm.StoreQuotient:
			al.define(in.a)
		}
		s.program.Append(in.op, int(al.register[in.a]), int(b))
	}
	// The results come first, so that none shares a register with an argument.
	for k, v := range s.out {
		s.out[k] = al.define(v)
	}
	for k, v := range s.in {
		s.in[k] = al.use(v)
	}
}

// allocate gives each value a register, which is taken back after its last use
// unless the value is kept. It rewrites the segments in terms of registers.
func (c *code) allocate(kept []value) (register []value, registers int) {
	c.segments = append(c.segments, segment{end: len(c.instructions)})
	al := allocator{usesLeft: c.countUses(kept), register: make([]value, c.values+1)}
	al.define(zero)
	for _, k := range c.constants {
		al.define(k.value)
	}
	start := 0
	for i := range c.segments {
		s := &c.segments[i]
		al.assemble(s, c.instructions[start:s.end])
		start = s.end
	}
	return al.register, al.registers
}
