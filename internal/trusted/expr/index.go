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

func (k key) hash() uint32 {
	const mix = 0x9E3779B97F4A7C15
	hash := uint64(k.op)
	for _, part := range [...]int32{k.a, k.b, k.c, k.n} {
		hash = (hash + uint64(part)) * mix
		hash ^= hash >> 32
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
type slot struct{ hash, number uint32 }

// find returns the node with a key, and makes it if there is none.
func (x *index) find(k key, create func() *Node) *Node {
	if 2*len(x.nodes) >= len(x.slots) {
		x.grow()
	}
	hash, mask := k.hash(), uint32(len(x.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		switch s := x.slots[i]; {
		case s.number == 0:
			x.nodes = append(x.nodes, create())
			x.slots[i] = slot{hash, uint32(len(x.nodes))}
			return x.nodes[len(x.nodes)-1]
		case s.hash == hash && keyOf(x.nodes[s.number-1]) == k:
			return x.nodes[s.number-1]
		}
	}
}

func (x *index) grow() {
	old := x.slots
	x.slots = make([]slot, max(64, 2*len(old)))
	x.nodes = slices.Grow(x.nodes, len(x.slots)/2-len(x.nodes))
	mask := uint32(len(x.slots) - 1)
	for _, s := range old {
		for i := s.hash & mask; s.number != 0; i = (i + 1) & mask {
			s, x.slots[i] = x.slots[i], s // what it displaces moves on
		}
	}
}

// images maps nodes to nodes, also by linear probing. Taking the Ifs out of a claim fills
// thousands of these, and a map spends most of that time growing.
type images struct {
	slots []image
	used  int
}

type image struct{ from, to *Node }

func (m *images) slot(n *Node) *image {
	for hash := uint32(n.ID) * 0x9E3779B9 >> 8; ; hash++ {
		if slot := &m.slots[hash&uint32(len(m.slots)-1)]; slot.from == nil || slot.from == n {
			return slot
		}
	}
}

func (m *images) set(from, to *Node) {
	*m.slot(from) = image{from, to}
	if m.used++; 2*m.used > len(m.slots) {
		old := m.slots
		m.slots = make([]image, 4*len(old))
		for _, known := range old {
			if known.from != nil {
				*m.slot(known.from) = known
			}
		}
	}
}
