package expr

// Statement is a claim with its definitions expanded: at every point of the
// box, one of the assumptions is false or Show is true.
type Statement struct {
	Graph       *Graph
	Variables   []Variable
	Assumptions []*Node
	Show        *Node

	// Names gives, for a truth value, the outermost definition that returned it.
	Names map[*Node]string
	// Origins gives, for a comparison, where it was first written.
	Origins map[*Node]Origin
}

// Variable ranges over [Lo, Hi]. The ends are constants, defined and in order.
type Variable struct {
	Name           string
	Lo, Hi         *Node
	LoText, HiText string
}

// Origin is a piece of source text.
type Origin struct {
	File string
	Line int
	Text string
}
