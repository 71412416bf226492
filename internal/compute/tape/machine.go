package tape

import (
	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Machine holds the registers of one tape at a time. It is for one goroutine.
type Machine struct {
	functions *Functions
	registers []asm.Register
	loaded    *Tape
}

// NewMachine returns a machine that runs on the kernel of the functions.
func NewMachine(functions *Functions) *Machine { return &Machine{functions: functions} }

// Load makes t the machine's tape. The inputs must be set afterwards.
func (m *Machine) Load(t *Tape) {
	if m.loaded == t {
		return
	}
	var kept []mp.Bounds // the constants that the registers hold already
	if len(m.registers) < t.registers {
		m.registers = make([]asm.Register, max(t.registers, len(m.registers)*5/4))
	} else if m.loaded != nil {
		kept = m.loaded.constants
	}
	for i, c := range t.constants {
		if i >= len(kept) || kept[i] != c {
			m.registers[t.variables+i].Fill(c.Down, c.Up)
		}
	}
	m.loaded = t
}

// Input returns the register of a variable.
func (m *Machine) Input(v int) *asm.Register { return &m.registers[v] }

// Output returns the register of an output.
func (m *Machine) Output(i int) *asm.Register { return &m.registers[m.loaded.outputs[i]] }

// Run runs the tape on the first lanes.
func (m *Machine) Run(lanes int) {
	for i := range m.loaded.segments {
		s := &m.loaded.segments[i]
		m.functions.kernel.Run(&s.program, m.registers, lanes)
		if !s.calls {
			continue
		}
		dst, arg := &m.registers[s.dst], &m.registers[s.arg]
		switch {
		case s.call.op == expr.If:
			choose(dst, arg, &m.registers[s.second], &m.registers[s.third], lanes)
		case s.call.op.Operation().Arity == 2:
			m.functions.applyToTwo(s.call.op, dst, arg, &m.registers[s.second], lanes)
		default:
			m.functions.apply(s.call, dst, arg, lanes)
		}
	}
}

// choose gives a in the lanes where u is positive, b where it is not, and their hull where it may be either.
func choose(dst, u, a, b *asm.Register, lanes int) {
	for i := range lanes {
		switch lo, hi := u.Bounds(i); {
		case lo > 0:
			dst.NegLo[i], dst.Hi[i] = a.NegLo[i], a.Hi[i]
		case hi <= 0:
			dst.NegLo[i], dst.Hi[i] = b.NegLo[i], b.Hi[i]
		case lo <= hi:
			dst.NegLo[i], dst.Hi[i] = max(a.NegLo[i], b.NegLo[i]), max(a.Hi[i], b.Hi[i])
		default: // u may be undefined, and so may the result
			dst.Set(i, lo, hi)
		}
	}
}
