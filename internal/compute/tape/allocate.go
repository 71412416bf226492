package tape

import (
	"math"
	"slices"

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

// forever is the last use of a value whose register is never taken back.
const forever value = math.MaxInt32

// lastUses returns, for each value, the last assignment that reads it.
func lastUses(code []assignment, outputs []value) []value {
	lastUse := make([]value, len(code))
	for i, a := range code {
		if a.kind == input || a.kind == constant {
			lastUse[i] = forever
			continue
		}
		for _, operand := range [...]value{a.a, a.b, a.c} {
			lastUse[operand] = max(lastUse[operand], value(i))
		}
	}
	for _, v := range outputs {
		lastUse[v] = forever
	}
	return lastUse
}

// allocator turns assignments into a tape.
type allocator struct {
	code     []assignment
	lastUse  []value // by value
	register []int32 // by value
	free     []int32
	tape     *Tape
}

// allocate gives each value a register, which is taken back after its last
// use. The register freed last is used first, so a batch stays in the cache.
func allocate(code []assignment, outputs []value) *Tape {
	t := &Tape{segments: make([]segment, 1)}
	al := allocator{code: code, lastUse: lastUses(code, outputs), register: make([]int32, len(code)), tape: t}
	al.placeInputsAndConstants()
	for i := t.variables; i < len(code); i++ {
		if code[i].kind == constant {
			continue
		}
		al.releaseOperands(i)
		if term, ok := al.fusable(i); ok {
			al.appendFused(i, term)
			i++ // the sum is done too
		} else {
			al.appendAssignment(i)
		}
	}
	for _, v := range outputs {
		t.outputs = append(t.outputs, al.register[v])
	}
	return t
}

// placeInputsAndConstants gives them the first registers. The code starts with its inputs.
func (al *allocator) placeInputsAndConstants() {
	for i, a := range al.code {
		switch a.kind {
		case input:
			al.register[i] = al.takeRegister()
			al.tape.variables++
		case constant:
			al.register[i] = al.takeRegister()
			al.tape.constants = append(al.tape.constants, a.bounds)
		}
	}
}

// takeRegister returns the register that was freed last, or else a new one.
func (al *allocator) takeRegister() int32 {
	if len(al.free) == 0 {
		al.tape.registers++
		return int32(al.tape.registers - 1)
	}
	last := len(al.free) - 1
	register := al.free[last]
	al.free = al.free[:last]
	return register
}

// releaseOperands frees, once each, the registers that assignment i is the last to read.
func (al *allocator) releaseOperands(i int) {
	a := &al.code[i]
	operands := [...]value{a.a, a.b, a.c}
	for k, operand := range operands {
		if al.lastUse[operand] == value(i) && !slices.Contains(operands[:k], operand) {
			al.free = append(al.free, al.register[operand])
		}
	}
}

func (al *allocator) lastSegment() *segment { return &al.tape.segments[len(al.tape.segments)-1] }

// appendAssignment adds assignment i to the tape. An elementary function ends its segment.
func (al *allocator) appendAssignment(i int) {
	a, s := &al.code[i], al.lastSegment()
	al.register[i] = al.takeRegister()
	if a.kind == arithmetic {
		s.program.Append(a.op, int(al.register[i]), int(al.register[a.a]), int(al.register[a.b]))
		return
	}
	s.calls = true
	s.call = a.call
	s.dst = al.register[i]
	s.arg, s.second, s.third = al.register[a.a], al.register[a.b], al.register[a.c]
	al.tape.segments = append(al.tape.segments, segment{})
}

// appendFused adds product i to a term in that term's register, which then holds the sum, value i+1.
func (al *allocator) appendFused(i int, term value) {
	product, sum := &al.code[i], al.register[term]
	al.register[i+1] = sum
	al.lastSegment().program.Append(asm.MulAdd, int(sum), int(al.register[product.a]), int(al.register[product.b]))
}

// fusable reports whether value i is a product used only by the sum that
// follows it, whose other term is not needed afterwards; it returns that term.
func (al *allocator) fusable(i int) (term value, ok bool) {
	product, sum := value(i), value(i+1)
	if !al.code[product].is(asm.Mul) || al.lastUse[product] != sum || !al.code[sum].is(asm.Add) {
		return 0, false
	}
	term = al.code[sum].a
	if term == product {
		term = al.code[sum].b
	}
	return term, term != product && al.lastUse[term] == sum
}
