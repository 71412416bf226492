package schedule

import (
	"io"
	"slices"

	"github.com/tricover/tricover/internal/search/problem"
)

// piece is a stretch of the tree's text, in a list in the tree's order: some
// finished lines, and then perhaps a box whose subtree is still to come.
type piece struct {
	text  []byte
	box   *problem.Box
	taken bool    // a worker has the box, and may reuse its memory
	share float64 // of that box, to be read while it is taken
	next  *piece
}

func (p *piece) setBox(b *problem.Box) {
	p.box, p.share = b, 0
	if b != nil {
		p.share = b.Share
	}
}

// chain is a part of a list of pieces.
type chain struct{ first, last *piece }

// replaceBox puts a chain in the place of a piece's box.
func (p *piece) replaceBox(c chain) {
	c.last.next = p.next
	*p = piece{text: p.text, next: c.first}
}

// unwritten is the part of a tree from its first open box on. Text is written
// as soon as nothing before it is open, so memory does not grow with the tree.
type unwritten struct{ head *piece }

func unwrittenOf(boxes []*problem.Box) (u unwritten) {
	for _, b := range slices.Backward(boxes) {
		u.head = &piece{next: u.head}
		u.head.setBox(b)
	}
	return u
}

func (u *unwritten) isEmpty() bool { return u.head == nil }

// openBoxes returns them in order.
func (u *unwritten) openBoxes() (boxes []*problem.Box) {
	for p := u.head; p != nil; p = p.next {
		if p.box != nil {
			boxes = append(boxes, p.box)
		}
	}
	return boxes
}

// appendFree appends the leftmost pieces with a box that is not taken, up to a count. It stops where more
// than room bytes of text wait. No text waits before the first box, so that one can always be taken.
func (u *unwritten) appendFree(free []*piece, count, room int) []*piece {
	for p := u.head; p != nil && len(free) < count; p = p.next {
		room -= len(p.text)
		if room < 0 {
			break
		}
		if p.box != nil && !p.taken {
			free = append(free, p)
		}
	}
	return free
}

// write takes off the list the text that no open box comes before.
func (u *unwritten) write(out io.Writer) error {
	for u.head != nil {
		first := u.head
		if _, err := out.Write(first.text); err != nil {
			return err
		}
		first.text = nil
		if first.box != nil {
			break
		}
		// A worker may still point at a piece that leaves the list, so it must not lead to the others.
		u.head, first.next = first.next, nil
	}
	return nil
}

// compact joins finished neighbours, or the list would grow with all that
// waits to be written. It returns the share of the domain that is open.
func (u *unwritten) compact() (open float64) {
	for p := u.head; p != nil; p = p.next {
		for p.box == nil && p.next != nil && !p.next.taken {
			next := p.next
			next.text = join(p.text, next.text)
			*p, *next = *next, piece{}
		}
		open += p.share
	}
	return open
}

func join(a, b []byte) []byte {
	if len(a) == 0 {
		return b
	}
	return append(a, b...)
}
