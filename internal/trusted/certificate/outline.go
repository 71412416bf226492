package certificate

import (
	"errors"
	"slices"
)

// Outline follows the first lines of a subtree, to tell what they leave open.
type Outline struct {
	Tally
	Version int // the first format that has all its steps
	codec   *Codec
	root    []Turn
	started bool
	step    Step
	pending []ancestor
}

// ancestor is a step whose subtrees are not all complete.
type ancestor struct {
	line     []byte
	subtrees int
	current  int   // the subtree that the next line belongs to
	start    int64 // the boxes up to and with it
}

// NewOutline starts at the end of a path.
func NewOutline(codec *Codec, root []Turn) *Outline { return &Outline{codec: codec, root: root} }

// Complete reports whether nothing is open.
func (o *Outline) Complete() bool { return o.started && len(o.pending) == 0 }

// Follow takes the next line, without its line break.
func (o *Outline) Follow(line []byte) error {
	depth := len(o.root) + len(o.pending)
	if o.Complete() || depth >= MaxDepth {
		return errors.New("the text goes on after the tree, or too deep")
	}
	if err := o.codec.Parse(line, &o.step); err != nil {
		return err
	}
	o.started = true
	o.Version = max(o.Version, o.step.Version())
	o.Count(&o.step, depth)
	if subtrees := o.step.Subtrees(); subtrees > 0 {
		o.descend(line, subtrees)
	} else {
		o.ascend()
	}
	return nil
}

// descend goes into the first subtree of a step.
func (o *Outline) descend(line []byte, subtrees int) {
	// Growing in place keeps the storage of the line that stood here before.
	o.pending = slices.Grow(o.pending, 1)[:len(o.pending)+1]
	top := &o.pending[len(o.pending)-1]
	*top = ancestor{line: append(top.line[:0], line...), subtrees: subtrees, start: o.Boxes}
}

// ascend goes from a complete subtree to the next that is open.
func (o *Outline) ascend() {
	for len(o.pending) > 0 {
		top := &o.pending[len(o.pending)-1]
		top.current++
		if top.current < top.subtrees {
			return
		}
		o.pending = o.pending[:len(o.pending)-1]
	}
}

// Hole is a subtree that is still to come.
type Hole struct {
	Path []Turn
	// Guess at its number of boxes: as many as have come under its parent so far.
	Guess int64
}

// Open returns the holes, in order.
func (o *Outline) Open() (holes []Hole) {
	if o.Complete() {
		return nil
	}
	current := slices.Clone(o.root)
	for _, a := range o.pending {
		current = append(current, Turn{string(a.line), a.current})
	}
	holes = append(holes, Hole{Path: current})
	for i, a := range slices.Backward(o.pending) {
		for later := a.current + 1; later < a.subtrees; later++ {
			path := slices.Clone(current[:len(o.root)+i+1])
			path[len(path)-1].Subtree = later
			holes = append(holes, Hole{path, o.Boxes - a.start})
		}
	}
	return holes
}

// Paths returns those of some holes. It is never nil.
func Paths(holes []Hole) [][]Turn {
	paths := make([][]Turn, len(holes))
	for i, hole := range holes {
		paths[i] = hole.Path
	}
	return paths
}
