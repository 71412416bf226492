package replay

import (
	"errors"
	"slices"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

// position is a place between two lines.
type position struct {
	open    []obligation // the next is last
	line    int          // the one before
	trailer certificate.Trailer
}

// next returns the obligation of the next line, or nil if the tree is complete.
func (at *position) next() *obligation {
	if len(at.open) == 0 {
		return nil
	}
	return &at.open[len(at.open)-1]
}

// job is a step, and what it is to discharge.
type job struct {
	obligation
	step *certificate.Step
	line int
}

// block is some whole lines of a text. Its storage serves one block after another.
type block struct {
	text  []byte
	lines [][]byte
	// steps are its first lines, up to one that is no step for this reason.
	steps  []certificate.Step
	reason error
	// ends gives, for each step, the index after its subtree, or else beyond.
	ends []int

	firstLine int
	subtrees  []subtree // those that lie within the block, and are in no other
	jobs      []job
	size      Size
}

// beyond is the end of a subtree that goes on after the steps of its block.
const beyond = -1

type subtree struct {
	obligation
	start int
}

// parse reads the text as steps of a format.
func (b *block) parse(codec *certificate.Codec, version int) {
	b.lines = slices.AppendSeq(b.lines[:0], certificate.Lines(b.text))
	b.steps = slices.Grow(b.steps[:0], len(b.lines))
	b.subtrees, b.jobs = b.subtrees[:0], b.jobs[:0]
	b.size, b.reason = Size{}, nil
	for i, line := range b.lines {
		step := &b.steps[:i+1][i] // with the storage that an earlier block left there
		b.reason = codec.Parse(line, step)
		if b.reason == nil && step.Version() > version {
			b.reason = certificate.ErrLaterFormat
		}
		if b.reason != nil {
			break
		}
		b.steps = b.steps[:i+1]
	}
	b.findEnds()
}

// findEnds goes backward, since a step's subtrees follow it one after another.
func (b *block) findEnds() {
	b.ends = append(b.ends[:0], make([]int, len(b.steps)+1)...)
	b.ends[len(b.steps)] = beyond
	for i := len(b.steps) - 1; i >= 0; i-- {
		end := i + 1
		for left := b.steps[i].Subtrees(); left > 0 && end != beyond; left-- {
			end = b.ends[end]
		}
		b.ends[i] = end
	}
}

// skim moves a position past a block, and reports whether it found no fault. It follows
// only the steps whose subtrees go on beyond the block, and leaves the others to walk.
func (r *run) skim(b *block, at *position) bool {
	b.firstLine = at.line + 1
	at.line += len(b.lines)
	i := 0
	for i < len(b.steps) && at.next() != nil {
		if b.ends[i] != beyond {
			b.subtrees = append(b.subtrees, subtree{*at.next(), i})
			at.open = at.open[:len(at.open)-1]
			i = b.ends[i]
			continue
		}
		if fits := r.advance(b, &at.open, i); !fits {
			return false
		}
		i++
	}
	for ; i < len(b.lines); i++ {
		if err := r.afterSteps(b, at, b.lines[i]); err != nil {
			r.reject(b.firstLine+i, at.next(), err)
			return false
		}
	}
	return true
}

// afterSteps takes a line that is no step, or that comes when nothing is open.
func (r *run) afterSteps(b *block, at *position, line []byte) error {
	switch {
	case at.next() != nil:
		return b.reason
	case r.partial:
		return errors.New("the subtree is complete, but the text goes on")
	}
	return at.trailer.Follow(line)
}

// walk follows the subtrees that skim has left. Each goes on until nothing of it is
// open, so the ends only say where to start, and a wrong one could not hide a box.
func (r *run) walk(b *block) {
	var open []obligation
	for _, s := range b.subtrees {
		open = append(open[:0], s.obligation)
		for i, fits := s.start, true; fits && len(open) > 0; i++ {
			fits = r.advance(b, &open, i)
		}
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.size.add(b.size)
}

// advance replaces the next obligation by those that step i leaves, and makes a job of its argument.
// If the step does not fit the obligation, it records that fault instead.
func (r *run) advance(b *block, open *[]obligation, i int) (fits bool) {
	others := len(*open) - 1
	j := job{obligation: (*open)[others], step: &b.steps[i], line: b.firstLine + i}
	longer, err := r.take((*open)[:others], &j.obligation, j.step)
	if err != nil {
		r.reject(j.line, new(j.obligation), err)
		return false
	}
	slices.Reverse(longer[others:])
	*open = longer
	b.size.add(Size{Boxes: 1, Depth: j.depth})
	if j.step.Kind != certificate.Split { // which has no argument
		b.jobs = append(b.jobs, j)
	}
	return true
}
