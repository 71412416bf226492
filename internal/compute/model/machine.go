package model

import (
	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/tape"
)

// Machine runs tapes on up to [asm.VectorLanes] boxes. It is for one goroutine.
type Machine struct {
	kernel    asm.Kernel
	functions *tape.Functions
	intervals map[*tape.Tape]*tape.Machine

	sides     []asm.Vector // the centre and reach of each
	lanes     int
	loaded    *Tape
	registers []asm.Vector
	in, out   []*asm.Vector
}

// NewMachine returns a machine for boxes in some variables.
func NewMachine(kernel asm.Kernel, functions *tape.Functions, variables int) *Machine {
	return &Machine{
		kernel:    kernel,
		functions: functions,
		intervals: map[*tape.Tape]*tape.Machine{},
		sides:     make([]asm.Vector, 2*variables),
	}
}

// SetSide sets the range of a variable in one lane.
func (m *Machine) SetSide(lane, v int, lo, hi float64) {
	centre := float64(lo/2) + float64(hi/2)
	// A difference is rounded by at most half a unit, and the factor adds at least one.
	reach := max(centre-lo, hi-centre) * (1 + 0x1p-52)
	m.sides[2*v][lane], m.sides[2*v+1][lane] = centre, reach
}

// Run computes a tape's models in the first lanes.
func (m *Machine) Run(t *Tape, lanes int) {
	m.lanes = lanes
	if t != m.loaded {
		m.load(t)
	}
	for i := range t.segments {
		s := &t.segments[i]
		m.kernel.RunSums(&s.program, m.registers)
		if s.call != nil {
			m.in = m.vectors(m.in[:0], s.in)
			m.out = m.vectors(m.out[:0], s.out)
			s.call(m, m.in, m.out)
		}
	}
}

// load makes room for a tape, and sets its constants.
func (m *Machine) load(t *Tape) {
	m.loaded = t
	if len(m.registers) < t.registers {
		m.registers = make([]asm.Vector, t.registers)
	}
	m.registers[zero] = asm.Vector{}
	for _, k := range t.constants {
		for i := range asm.VectorLanes {
			m.registers[k.value][i] = k.number
		}
	}
}

func (m *Machine) vectors(vectors []*asm.Vector, registers []value) []*asm.Vector {
	for _, r := range registers {
		vectors = append(vectors, &m.registers[r])
	}
	return vectors
}

func (m *Machine) intervalMachine(t *tape.Tape) *tape.Machine {
	machine := m.intervals[t]
	if machine == nil {
		machine = tape.NewMachine(m.functions)
		machine.Load(t)
		m.intervals[t] = machine
	}
	return machine
}

// Rough returns, for an output of the last run, a number that the function is within a deviation of.
func (m *Machine) Rough(output, lane int) (centre, deviation float64) {
	o := &m.loaded.outputs[output]
	return m.registers[o.coefficients[0]][lane], m.registers[o.deviation][lane] + m.roundingRoom(o, lane)
}

// roundingRoom covers the roundings of whoever combines and bounds an output.
func (m *Machine) roundingRoom(o *output, lane int) float64 {
	return float64(m.registers[o.size][lane] * slack(len(o.coefficients)))
}

// Read sets q to an output of the last run.
func (m *Machine) Read(q *Quadratic, output, lane int) {
	o := &m.loaded.outputs[output]
	q.resize(len(o.blame))
	for k, r := range o.coefficients {
		q.terms[k] = m.registers[r][lane]
	}
	for v, r := range o.blame {
		q.Blame[v] = m.registers[r][lane]
	}
	q.Radius = m.registers[o.radius][lane] + m.roundingRoom(o, lane)
}
