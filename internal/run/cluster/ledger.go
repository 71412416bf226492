package cluster

import (
	"io"
	"slices"

	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// entry is a stretch of the tree: a checked part, or else neighbouring holes that make one task.
type entry struct {
	text    packed
	holes   []certificate.Hole
	regions []survey.Region
	out     bool // a task is out for it
}

func (e *entry) isPart() bool { return e.holes == nil }

// checkedPart is one that the checker has accepted, with the regions of its holes.
type checkedPart struct {
	text packed
	outline
	regions []survey.Region
}

// ledger keeps the tree in order. When no entry is left, every hole has been filled.
type ledger struct {
	out     io.Writer
	entries []*entry
	tally   certificate.Tally
	buffer  []byte
}

// maxHoles keeps a task within a message even where the tree is at its deepest.
const maxHoles = 32

// tasksOf groups holes so that a task is not over at once: small ones go
// together, until they are guessed to hold that many boxes.
func tasksOf(holes []certificate.Hole, regions []survey.Region, boxes int64) (entries []*entry) {
	var task *entry
	var guessed int64
	for i, hole := range holes {
		if task == nil || guessed >= boxes || len(task.holes) == maxHoles {
			task, guessed = new(entry), 0
			entries = append(entries, task)
		}
		task.holes = append(task.holes, hole)
		regions[i].Depth = len(hole.Path) // which a worker's message leaves out
		task.regions = append(task.regions, regions[i])
		guessed += hole.Guess
	}
	return entries
}

// accept replaces an entry by its part and what that leaves open, and writes what it can.
func (l *ledger) accept(e *entry, p checkedPart) error {
	l.tally.Add(p.Tally)
	replacement := append([]*entry{{text: p.text}}, tasksOf(p.Holes, p.regions, p.Tally.Boxes)...)
	i := slices.Index(l.entries, e)
	l.entries = slices.Replace(l.entries, i, i+1, replacement...)
	return l.flush()
}

// flush writes the parts that nothing open comes before.
func (l *ledger) flush() error {
	for len(l.entries) > 0 && l.entries[0].isPart() {
		text, err := l.entries[0].text.unpack(l.buffer)
		if err != nil {
			return err
		}
		l.buffer = text
		if _, err := l.out.Write(text); err != nil {
			return err
		}
		l.entries = slices.Delete(l.entries, 0, 1)
	}
	return nil
}

// open returns the regions of the entries other than one.
func (l *ledger) open(except *entry) (regions []survey.Region) {
	for _, e := range l.entries {
		if e != except {
			regions = append(regions, e.regions...)
		}
	}
	return regions
}

// openShare returns the share of the domain that is open.
func (l *ledger) openShare() (share float64) {
	for _, e := range l.entries {
		for _, region := range e.regions {
			share += region.Share
		}
	}
	return share
}
