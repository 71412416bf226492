package expr

// Exists returns the formula that the condition is true for some value of variable v in a range.
// Of the range it takes the name, the ends, their texts and whether they are open. The ends may
// depend on other variables. Where one is undefined, or they are in the wrong order, the formula is false.
//
// v must be at least [MaxVariables], and above every variable that the range or the condition
// takes from outside. The origin is the text of the whole formula.
func (s *Statement) Exists(v int, within Variable, condition *Node, origin Origin) *Node {
	g, w := s.Graph, s.Graph.Var(v)
	// The range becomes a part of the condition, so that nothing else has to be shown of a witness.
	require := func(less, greater *Node, open bool, lessText, greaterText string) {
		op := LessEq
		if open {
			op = Less
		}
		comparison := g.Binary(op, less, greater)
		text := lessText + " " + op.String() + " " + greaterText
		s.noteOrigin(comparison, Origin{File: origin.File, Line: origin.Line, Text: text})
		condition = g.Binary(And, comparison, condition)
	}
	if within.Hi.Op != Inf {
		require(w, within.Hi, within.HiOpen, within.Name, within.HiText)
	}
	if within.Lo.Op != Inf {
		require(within.Lo, w, within.LoOpen, within.LoText, within.Name)
	}
	g.hasExists = true
	n := g.intern(Exists, v, within.Lo, within.Hi, condition)
	origin.Bound = within.Name
	s.noteOrigin(n, origin)
	return n
}

// WithCondition returns an [Exists] with another condition, which must imply its own.
func (g *Graph) WithCondition(exists, condition *Node) *Node {
	return g.with(exists, exists.A, exists.B, condition)
}

func (s *Statement) noteOrigin(n *Node, origin Origin) {
	if _, known := s.Origins[n]; !known {
		s.Origins[n] = origin
	}
}

// HasExists reports whether an assumption or the conclusion holds an [Exists].
func (s *Statement) HasExists() bool {
	if !s.Graph.hasExists {
		return false
	}
	for _, formula := range append([]*Node{s.Show}, s.Assumptions...) {
		if formula.FirstExists() != nil {
			return true
		}
	}
	return false
}

// FirstExists returns the first [Exists] under n, parents first, or nil.
func (n *Node) FirstExists() (first *Node) {
	n.Walk(func(part *Node) bool {
		if first == nil && part.Op == Exists {
			first = part
		}
		return first == nil
	})
	return first
}

// Misplaced is the error of an [Exists] that no witness could prove.
type Misplaced struct {
	Exists *Node
	Reason string
}

func (m *Misplaced) Error() string { return m.Reason }

const (
	deniedExists = "this 'exists' is denied: it stands under 'not', in an assumption or in the condition of an 'if'. " +
		"That speaks of every value, which no witness can show; declare the variable with 'var' instead"
	existsInNumber = "this 'exists' chooses the value of a number, which needs to know where it is false; " +
		"it may only be asserted, alone or under 'and', 'or' and another 'exists'"
)

// MisplacedExists returns the first [Exists] that the statement does not merely assert, or nil.
// The statement asserts its conclusion and denies its assumptions, and "not" exchanges the two.
func (s *Statement) MisplacedExists() *Misplaced {
	if !s.Graph.hasExists {
		return nil
	}
	p := placement{visited: map[stance]bool{}}
	for _, assumption := range s.Assumptions {
		p.visit(assumption, denied)
	}
	p.visit(s.Show, asserted)
	return p.first
}

// ExistsInNumber returns the first [Exists] in a number, or nil. It is for a number that is worked
// out beforehand, and so is no part of what [Statement.MisplacedExists] looks at.
func ExistsInNumber(number *Node) *Misplaced {
	if exists := number.FirstExists(); exists != nil {
		return &Misplaced{exists, existsInNumber}
	}
	return nil
}

// role is what a statement does with a part of it.
type role uint8

const (
	asserted role = iota
	denied
	computed // it is a number, or a part of one
)

type stance struct {
	node *Node
	role role
}

type placement struct {
	visited map[stance]bool
	first   *Misplaced
}

func (p *placement) visit(n *Node, r role) {
	if n == nil || p.first != nil || p.visited[stance{n, r}] {
		return
	}
	p.visited[stance{n, r}] = true
	if !n.IsTruth() {
		r = computed
	}
	switch {
	case n.Op == Exists && r == denied:
		p.first = &Misplaced{n, deniedExists}
	case n.Op == Exists && r == computed:
		p.first = &Misplaced{n, existsInNumber}
	case n.Op == Not && r == asserted:
		p.visit(n.A, denied)
	case n.Op == Not && r == denied:
		p.visit(n.A, asserted)
	default:
		p.visit(n.A, r)
		p.visit(n.B, r)
		p.visit(n.C, r)
	}
}
