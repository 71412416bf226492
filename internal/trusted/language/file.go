package language

import (
	"slices"
	"strings"
)

// file is one source and the names that it makes visible.
type file struct {
	name    string // in messages
	written string // as the first "use" of it spells it
	text    string
	index   int
	uses    []int
	where   location

	names      map[string]meaning
	claims     []*item
	ranges     []extent // where its ranges stand
	claimNames map[string]bool
	breaks     []int // offsets of the line breaks, once needed
}

// meaning is what a name stands for. It has a rival if two used files differ on it.
type meaning struct{ item, rival *item }

func (f *file) line(offset int) int {
	if f.breaks == nil {
		f.breaks = make([]int, 0, strings.Count(f.text, "\n"))
		for i := range len(f.text) {
			if f.text[i] == '\n' {
				f.breaks = append(f.breaks, i)
			}
		}
	}
	before, _ := slices.BinarySearch(f.breaks, offset)
	return before + 1
}

// define adds a name. It may hide one from a used file, so that a name added
// to the built-in criteria never breaks a claim that had it first.
func (f *file) define(name token, it *item) {
	if earlier := f.names[name.text].item; earlier != nil && earlier.file == f {
		name.fail("'%s' is already defined, on line %d", name.text, f.line(earlier.keyword.start))
	}
	f.names[name.text] = meaning{item: it}
}

// use makes the names of another file visible.
func (f *file) use(other *file) {
	repeated := slices.Contains(f.uses, other.index)
	if f.uses = append(f.uses, other.index); repeated {
		return
	}
	for name, theirs := range other.names {
		switch mine := f.names[name]; {
		case mine.item == nil:
			f.names[name] = theirs
		case mine.item.file != f && mine.item != theirs.item:
			f.names[name] = meaning{mine.item, theirs.item}
		}
	}
}

func (f *file) lookUp(name token) *item {
	m := f.names[name.text]
	if m.rival != nil {
		name.fail("'%s' is ambiguous: both %s and %s define it", name.text, m.item.file.name, m.rival.file.name)
	}
	return m.item
}
