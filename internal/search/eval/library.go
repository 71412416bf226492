package eval

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/search/problem"
)

// functionSet is what a batch needs evaluated.
type functionSet struct {
	bits    []byte // one for each ID, eight to a byte
	members []*problem.Function
}

func (s *functionSet) clear() {
	clear(s.bits)
	s.members = s.members[:0]
}

func (s *functionSet) add(f *problem.Function) {
	at, bit := f.ID/8, byte(1)<<(uint(f.ID)%8)
	for at >= len(s.bits) {
		s.bits = append(s.bits, 0)
	}
	if s.bits[at]&bit == 0 {
		s.bits[at] |= bit
		s.members = append(s.members, f)
	}
}

// program is a tape of some type for some functions.
type program[T any] struct {
	tape    T
	bits    []byte
	members []*problem.Function // by ID
}

// covers reports whether the program has all that is wanted.
func (p *program[T]) covers(wanted *functionSet) bool {
	for i, missing := range wanted.bits {
		if i < len(p.bits) {
			missing &^= p.bits[i]
		}
		if missing != 0 {
			return false
		}
	}
	return true
}

// library keeps programs of one kind. Tapes get shorter as the search goes
// down, since a batch asks only for the tests that are still open in it.
type library[T any] struct {
	compile func(context.Context, []*problem.Function) (T, error)
	cost    int           // how many runs of a tape take as long as compiling it
	recent  []*program[T] // the latest first
	waste   int           // functions evaluated in vain
}

// keptPrograms is enough for the sets of tests that one region of a search needs.
const keptPrograms = 48

// program returns the shortest tape that has all that is wanted. Once the runs
// of tapes that were too long have wasted as much as a new one costs, it compiles.
func (l *library[T]) program(ctx context.Context, wanted *functionSet) (*program[T], error) {
	i, surplus := l.shortest(wanted)
	l.waste += surplus
	worthCompiling := surplus > 0 && l.waste > l.cost*len(wanted.members)
	if i < 0 || worthCompiling {
		if err := l.add(ctx, wanted); err != nil {
			return nil, err
		}
		l.waste = 0
		i = len(l.recent) - 1
	}
	// Move it to the front.
	found := l.recent[i]
	copy(l.recent[1:], l.recent[:i])
	l.recent[0] = found
	return found, nil
}

// shortest returns the place of the shortest program that covers a set, or −1, and how many other functions it has.
func (l *library[T]) shortest(wanted *functionSet) (at, surplus int) {
	at = -1
	for i, p := range l.recent {
		more := len(p.members) - len(wanted.members)
		if (at < 0 || more < surplus) && p.covers(wanted) {
			at, surplus = i, more
		}
	}
	return at, surplus
}

// add compiles a program for just what is wanted, and puts it last. If there is no room, it replaces the oldest.
func (l *library[T]) add(ctx context.Context, wanted *functionSet) error {
	members := slices.Clone(wanted.members)
	slices.SortFunc(members, func(a, b *problem.Function) int { return a.ID - b.ID })
	compiled, err := l.compile(ctx, members)
	if err != nil {
		return err
	}
	kept := l.recent[:min(len(l.recent), keptPrograms)]
	l.recent = append(kept, &program[T]{tape: compiled, bits: slices.Clone(wanted.bits), members: members})
	return nil
}
