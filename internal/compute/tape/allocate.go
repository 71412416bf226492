package tape

import (
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Tape is compiled code. Variable v is read from register v.
type Tape struct {
	segments  []segment
	constants []mp.Bounds // in the registers after the variables
	variables int
	outputs   []int32
	registers int
}

// segment is a run of assembly, and then perhaps one elementary function.
type segment struct {
	program       asm.Program
	calls         bool
	call          function
	dst, arg      int32
	second, third int32 // the other arguments, of a function that has them
}

// allocate gives each value a register, which is taken back after its last
// use. The register freed last is used first, so a batch stays in the cache.
func allocate(code []assignment, outputs []value) *Tape {
	const forever = math.MaxInt32
	variables := 0
	for variables < len(code) && code[variables].kind == input {
		variables++
	}
	t := &Tape{variables: variables, registers: variables, segments: make([]segment, 1)}
	register, lastUse := make([]int32, len(code)), make([]value, len(code))
	for i, a := range code {
		switch a.kind {
		case input:
			register[i], lastUse[i] = int32(i), forever
		case constant:
			register[i], lastUse[i] = int32(t.registers), forever
			t.constants, t.registers = append(t.constants, a.bounds), t.registers+1
		default:
			for _, operand := range [...]value{a.a, a.b, a.c} {
				lastUse[operand] = max(lastUse[operand], value(i))
			}
		}
	}
	for _, v := range outputs {
		lastUse[v] = forever
	}
	var free []int32
	release := func(a assignment, at int) {
		if lastUse[a.a] == value(at) {
			free = append(free, register[a.a])
		}
		if a.b != a.a && lastUse[a.b] == value(at) {
			free = append(free, register[a.b])
		}
		if a.c != a.a && a.c != a.b && lastUse[a.c] == value(at) {
			free = append(free, register[a.c])
		}
	}
	for i := variables; i < len(code); i++ {
		a, last := code[i], &t.segments[len(t.segments)-1]
		if a.kind == constant {
			continue
		}
		release(a, i)
		if sum, fused := fusable(code, lastUse, i); fused {
			i++
			register[i] = register[sum]
			last.program.Append(asm.MulAdd, int(register[i]), int(register[a.a]), int(register[a.b]))
			continue
		}
		if len(free) == 0 {
			free, t.registers = append(free, int32(t.registers)), t.registers+1
		}
		register[i], free = free[len(free)-1], free[:len(free)-1]
		if a.kind == arithmetic {
			last.program.Append(a.op, int(register[i]), int(register[a.a]), int(register[a.b]))
		} else {
			last.calls, last.call, last.dst, last.arg = true, a.call, register[i], register[a.a]
			last.second, last.third = register[a.b], register[a.c]
			t.segments = append(t.segments, segment{})
		}
	}
	for _, v := range outputs {
		t.outputs = append(t.outputs, register[v])
	}
	return t
}

// fusable reports whether value i is a product used only by the sum that
// follows it, whose other term is not needed afterwards; it returns that term.
func fusable(code []assignment, lastUse []value, i int) (term value, ok bool) {
	if code[i].kind != arithmetic || code[i].op != asm.Mul || lastUse[i] != value(i+1) {
		return 0, false
	}
	sum := code[i+1]
	term = sum.a + sum.b - value(i)
	return term, sum.kind == arithmetic && sum.op == asm.Add && term != value(i) && lastUse[term] == value(i+1)
}
