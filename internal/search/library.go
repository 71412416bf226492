package search

import (
	"slices"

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
