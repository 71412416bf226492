package report

import (
	"encoding/binary"
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// The kinds of leaf on a map. Routine r is firstRoutine + r, which for certificate.AllRoutines is casesLeaf.
const (
	undecidedLeaf = iota
	falseLeaf
	casesLeaf
	firstRoutine
)

// tree is a map in preorder, as tree.js reads it. A leaf is the varint 2·kind;
// a cut is 2·variable + 1, and then the index of its position among the cuts.
type tree struct {
	nodes  []byte
	cuts   []byte                  // little-endian doubles
	known  map[float64]uint64      // the index of each cut
	depths []int64                 // how many leaves lie at each depth
	kinds  map[int]bool            // those that some leaf has
	reach  [expr.MaxVariables]span // of the cuts
}

// span is the hull of some numbers.
type span struct {
	lo, hi float64
	any    bool
}

func (s span) with(x float64) span {
	if !s.any {
		return span{x, x, true}
	}
	return span{min(s.lo, x), max(s.hi, x), true}
}

func (t *tree) cut(variable int, at float64) {
	if t.known == nil {
		t.known = map[float64]uint64{}
	}
	t.reach[variable] = t.reach[variable].with(at)
	index, ok := t.known[at]
	if !ok {
		index = uint64(len(t.known))
		t.known[at] = index
		t.cuts = binary.LittleEndian.AppendUint64(t.cuts, math.Float64bits(at))
	}
	t.nodes = binary.AppendUvarint(t.nodes, uint64(2*variable+1))
	t.nodes = binary.AppendUvarint(t.nodes, index)
}

func (t *tree) leaf(kind, depth int) {
	if t.kinds == nil {
		t.kinds = map[int]bool{}
	}
	for len(t.depths) <= depth {
		t.depths = append(t.depths, 0)
	}
	t.nodes = binary.AppendUvarint(t.nodes, uint64(2*kind))
	t.kinds[kind] = true
	t.depths[depth]++
}
