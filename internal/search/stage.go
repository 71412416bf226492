package search

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/asm"
	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/tape"
)

// functionSet is what a batch needs evaluated.
type functionSet struct {
	bits    []byte // by id
	members []*function
}

func (s *functionSet) clear() {
	clear(s.bits)
	s.members = s.members[:0]
}

func (s *functionSet) add(f *function) {
	for f.id>>3 >= len(s.bits) {
		s.bits = append(s.bits, 0)
	}
	if bit := byte(1) << (f.id & 7); s.bits[f.id>>3]&bit == 0 {
		s.bits[f.id>>3] |= bit
		s.members = append(s.members, f)
	}
}

// program is a tape for some functions, up to some order of derivatives.
type program struct {
	tape    *tape.Tape
	bits    []byte
	members []*function
	offsets []int // of each member's outputs, and of the end
}

func (p *program) covers(wanted *functionSet) bool {
	for i, want := range wanted.bits {
		if want != 0 && (i >= len(p.bits) || want&^p.bits[i] != 0) {
			return false
		}
	}
	return true
}

// library keeps the programs of one goroutine. Tapes get shorter as the search
// goes down, since a batch asks only for the tests that are still open in it.
type library struct {
	compiler tape.Compiler
	recent   [3][]*program // by order, the latest first
	waste    [3]int        // functions evaluated in vain
}

const (
	keptPrograms = 48
	// compileCost is how many runs of a tape take as long as compiling it.
	compileCost = 12
)

// program returns the shortest tape that has all that is wanted. Once the runs
// of tapes that were too long have wasted as much as a new one costs, it compiles.
func (l *library) program(wanted *functionSet, order int) *program {
	recent, i := l.recent[order], -1
	for j, p := range recent {
		if (i < 0 || len(p.members) < len(recent[i].members)) && p.covers(wanted) {
			i = j
		}
	}
	if i >= 0 {
		l.waste[order] += len(recent[i].members) - len(wanted.members)
	}
	if i < 0 || l.waste[order] > compileCost*len(wanted.members) && len(recent[i].members) > len(wanted.members) {
		recent, l.waste[order] = append(recent[:min(len(recent), keptPrograms)], l.compile(wanted, order)), 0
		i = len(recent) - 1
	}
	found := recent[i]
	copy(recent[1:], recent[:i])
	recent[0], l.recent[order] = found, recent
	return found
}

func (l *library) compile(wanted *functionSet, order int) *program {
	p := &program{bits: slices.Clone(wanted.bits), members: slices.Clone(wanted.members), offsets: []int{0}}
	slices.SortFunc(p.members, func(a, b *function) int { return a.id - b.id })
	l.compiler.Start(order == 2)
	for _, f := range p.members {
		outputs := f.upTo(order)
		if order < 2 {
			l.compiler.Output(outputs...)
		} else {
			l.compiler.OutputAtCentre(f.upTo(1)...)
			l.compiler.OutputAnchored(f.anchors(), outputs...)
			outputs = append(outputs, f.upTo(1)...)
		}
		p.offsets = append(p.offsets, p.offsets[len(p.offsets)-1]+len(outputs))
	}
	p.tape = l.compiler.Finish()
	return p
}

// results are the registers of a function, in the order of its outputs.
type results []*asm.Register

// stage evaluates functions on the lanes of a batch.
type stage struct {
	machine   *tape.Machine
	program   *program
	registers results
	byID      []results
}

func (w *worker) load(s *stage, wanted *functionSet, order int) {
	if s.machine == nil {
		s.machine = tape.NewMachine(w.elementary)
	}
	p := w.library.program(wanted, order)
	if p == s.program {
		return
	}
	s.machine.Load(p.tape)
	s.program, s.registers = p, s.registers[:0]
	for i := range p.offsets[len(p.members)] {
		s.registers = append(s.registers, s.machine.Output(i))
	}
	for i, f := range p.members {
		for len(s.byID) <= f.id {
			s.byID = append(s.byID, nil)
		}
		s.byID[f.id] = s.registers[p.offsets[i]:p.offsets[i+1]]
	}
}

func (s *stage) of(f *function) results { return s.byID[f.id] }

// onBoxes evaluates the wanted functions on whole boxes. At order 2, a
// function's results begin with its value and slopes at the centre.
func (w *worker) onBoxes(s *stage, order int, lanes []*lane) {
	w.load(s, &w.wanted, order)
	for v := range w.domain {
		input := s.machine.Input(v)
		for i, l := range lanes {
			input.Set(i, l.sides[v].lo, l.sides[v].hi)
		}
		if order == 2 {
			centre, offset := s.machine.Input(len(w.domain)+v), s.machine.Input(2*len(w.domain)+v)
			for i, l := range lanes {
				centre.Set(i, l.centre[v].lo, l.centre[v].hi)
				reach := inflate(l.reach[v]) + 0x1p-1022
				if l.fixed.Has(v) {
					reach = 0
				} else if math.IsNaN(reach) {
					reach = math.Inf(1)
				}
				offset.Set(i, -reach, reach)
			}
		}
	}
	s.machine.Run(len(lanes))
}

// secondOrder returns the two parts of a function's results at order 2.
func (w *worker) secondOrder(f *function) (whole, centre results) {
	both, atCentre := w.seconds.of(f), 1+len(f.vars)*min(f.order(), 1)
	return both[atCentre:], both[:atCentre]
}

// atCentres evaluates the wanted functions at the centres of boxes.
func (w *worker) atCentres(s *stage, lanes []*lane) {
	w.load(s, &w.wanted, 0)
	for v := range w.domain {
		input := s.machine.Input(v)
		for i, l := range lanes {
			input.Set(i, l.centre[v].lo, l.centre[v].hi)
		}
	}
	s.machine.Run(len(lanes))
}

// probe asks for a function's value at the centre of a face.
type probe struct {
	lane *lane
	*function
	certificate.Pattern
	test  int32
	loss  float64 // NaN if the gap is not known to be monotone toward the face
	value side    // the answer
}

func (w *worker) runProbes() {
	for probes := range slices.Chunk(w.probes, asm.Lanes) {
		w.wanted.clear()
		for i := range probes {
			w.wanted.add(probes[i].function)
		}
		w.load(&w.faces, &w.wanted, 0)
		for v := range w.domain {
			input := w.faces.machine.Input(v)
			for i := range probes {
				p := &probes[i]
				at := p.lane.centre[v]
				if p.Moved().Has(v) {
					at = w.end(p.lane.box, v, p.High.Has(v))
				}
				input.Set(i, at.lo, at.hi)
			}
		}
		w.faces.machine.Run(len(probes))
		for i := range probes {
			probes[i].value = w.faces.of(probes[i].function).at(0, i)
		}
	}
}

func (r results) at(output, lane int) side { return side{-r[output].NegLo[lane], r[output].Hi[lane]} }
