package replay

import (
	"bytes"
	"errors"
	"slices"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

// position is a place between two lines.
type position struct {
	open  []obligation // the next is last
	line  int          // the one before
	ended bool         // the last line has been read
}

// job is a step, and what it is to discharge.
type job struct {
	obligation
	step *certificate.Step
	line int
}

// block is some whole lines of a text.
type block struct {
	text  []byte
	lines [][]byte
	// steps are its first lines, up to one that is no step for this reason.
	steps  []certificate.Step
	reason error
	// ends gives, for each step, the index after its subtree, or 0 if that goes on beyond the steps.
	ends []int

	firstLine int
	subtrees  []subtree // those that lie within the block, and are in no other
	jobs      []job
	size      Size
}

type subtree struct {
	obligation
	start int
}

func (b *block) parse(codec *certificate.Codec, version int) {
	b.lines, b.steps, b.subtrees, b.jobs, b.size, b.reason = slices.AppendSeq(b.lines[:0], certificate.Lines(b.text)), b.steps[:0], b.subtrees[:0], b.jobs[:0], Size{}, nil
	b.steps = slices.Grow(b.steps, len(b.lines))
	for i, line := range b.lines {
		step := &b.steps[:i+1][i] // with the storage that an earlier block left there
		if b.reason = codec.Parse(line, step); b.reason == nil && step.Version() > version {
			b.reason = certificate.ErrLaterFormat
		}
		if b.reason != nil {
			break
		}
		b.steps = b.steps[:i+1]
	}
	b.ends = append(b.ends[:0], make([]int, len(b.steps)+1)...)
	for i := len(b.steps) - 1; i >= 0; i-- {
		end := i + 1
		for n := b.steps[i].Subtrees(); n > 0 && end > 0; n-- {
			end = b.ends[end]
		}
		b.ends[i] = end
	}
}

// skim moves a position past a block. It follows only the steps whose subtrees
// go on beyond the block, and leaves the others to walk. It reports whether it found no fault.
func (r *run) skim(b *block, at *position) bool {
	i := 0
	for b.firstLine = at.line + 1; i < len(b.steps) && len(at.open) > 0; {
		if b.ends[i] > 0 {
			b.subtrees = append(b.subtrees, subtree{at.open[len(at.open)-1], i})
			at.open, i = at.open[:len(at.open)-1], b.ends[i]
		} else if r.advance(b, &at.open, i) {
			i++
		} else {
			return false
		}
	}
	for at.line += len(b.lines); i < len(b.lines); i++ {
		switch line := b.firstLine + i; {
		case len(at.open) > 0:
			r.reject(line, &at.open[len(at.open)-1], b.reason)
		case r.partial:
			r.reject(line, nil, errors.New("the subtree is complete, but the text goes on"))
		case !at.ended && string(b.lines[i])+"\n" != certificate.End:
			r.reject(line, nil, errors.New("the tree is complete, but the certificate goes on"))
		case at.ended && len(bytes.TrimSpace(b.lines[i])) > 0:
			r.reject(line, nil, errors.New("there is text after the end"))
		default:
			at.ended = true
			continue
		}
		return false
	}
	return true
}

// walk follows the subtrees that skim has left. Each goes on until nothing of it is
// open, so the ends only say where to start, and a wrong one could not hide a box.
func (r *run) walk(b *block) {
	var open []obligation
	for _, s := range b.subtrees {
		open = append(open[:0], s.obligation)
		for i := s.start; len(open) > 0 && r.advance(b, &open, i); i++ {
		}
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.size = Size{r.size.Boxes + b.size.Boxes, max(r.size.Depth, b.size.Depth)}
}

// advance replaces the next obligation by those that a step leaves, and makes a job of its argument.
func (r *run) advance(b *block, open *[]obligation, i int) bool {
	rest := len(*open) - 1
	j := job{(*open)[rest], &b.steps[i], b.firstLine + i}
	var err error
	if *open, err = r.subtrees((*open)[:rest], &j.obligation, j.step); err != nil {
		r.reject(j.line, new(j.obligation), err)
		return false
	}
	slices.Reverse((*open)[rest:])
	if b.size = (Size{b.size.Boxes + 1, max(b.size.Depth, j.depth)}); j.step.Kind != certificate.Split {
		b.jobs = append(b.jobs, j)
	}
	return true
}
