package expr

import "slices"

// key is what tells one node from another: its operation, its operands' IDs, and N.
type key struct {
	op         Op
	a, b, c, n int32
}

// keyOf gives the two orders of commuting operands one key.
func keyOf(n *Node) key {
	id := func(operand *Node) int32 {
		if operand == nil {
			return 0
		}
		return operand.ID
	}
	k := key{n.Op, id(n.A), id(n.B), id(n.C), int32(n.N)}
	if n.Op == Add || n.Op == Mul || n.Op == Min || n.Op == Max {
		k.a, k.b = min(k.a, k.b), max(k.a, k.b)
	}
	return k
}

// golden is 2^64 over the golden ratio. A product with it spreads close numbers far apart in its upper bits.
const golden = 0x9E3779B97F4A7C15

func (k key) hash() uint32 {
	hash := uint64(k.op)
	for _, part := range [...]int32{k.a, k.b, k.c, k.n} {
		hash = (hash + uint64(part)) * golden
		hash ^= hash >> 32 // the lower bits choose the slot
	}
	return uint32(hash)
}

// index finds nodes by key, by linear probing. A map would store each key a
// second time, and be the largest part of a graph.
type index struct {
	slots []slot  // a power of two of them, at most half in use
	nodes []*Node // numbered from 1
}

// slot holds no pointer, so that neither growing nor the collector has to visit the nodes.
type slot struct {
	hash   uint32
	number uint32 // of its node, or 0 if it is empty
}

// find returns the node with a key, and makes it if there is none.
func (x *index) find(k key, create func() *Node) *Node {
	if 2*len(x.nodes) >= len(x.slots) {
		x.grow()
	}
	hash := k.hash()
	for i := x.wrap(hash); ; i = x.wrap(i + 1) {
		s := x.slots[i]
		if s.number == 0 {
			n := create()
			x.nodes = append(x.nodes, n)
			x.slots[i] = slot{hash, uint32(len(x.nodes))}
			return n
		}
		if s.hash == hash && keyOf(x.nodes[s.number-1]) == k {
			return x.nodes[s.number-1]
		}
	}
}

// wrap returns i modulo the number of slots, which is a power of two.
func (x *index) wrap(i uint32) uint32 { return i & uint32(len(x.slots)-1) }

func (x *index) grow() {
	old := x.slots
	x.slots = make([]slot, max(64, 2*len(old)))
	x.nodes = slices.Grow(x.nodes, len(x.slots)/2-len(x.nodes))
	for _, s := range old {
		if s.number == 0 {
			continue
		}
		i := x.wrap(s.hash)
		for x.slots[i].number != 0 {
			i = x.wrap(i + 1)
		}
		x.slots[i] = s
	}
}

// images maps nodes to nodes, also by linear probing. Taking the Ifs out of a claim fills
// thousands of these, and a map spends most of that time growing.
type images struct {
	slots []image // a power of two of them, at most half in use
	used  int
}

type image struct{ from, to *Node }

// slot returns the slot of n, or else the empty one where it belongs.
func (m *images) slot(n *Node) *image {
	last := uint64(len(m.slots) - 1)
	for i := uint64(n.ID) * golden >> 32; ; i++ {
		slot := &m.slots[i&last]
		if slot.from == nil || slot.from == n {
			return slot
		}
	}
}

func (m *images) set(from, to *Node) {
	*m.slot(from) = image{from, to}
	m.used++
	if 2*m.used <= len(m.slots) {
		return
	}
	old := m.slots
	m.slots = make([]image, 4*len(old))
	for _, known := range old {
		if known.from != nil {
			*m.slot(known.from) = known
		}
	}
}
