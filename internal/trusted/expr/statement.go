package expr

import "github.com/tricover/tricover/internal/trusted/mp"

// Statement is a claim with its definitions expanded: at every point of the
// box, one of the assumptions is false or Show is true.
type Statement struct {
	Graph       *Graph
	Variables   []Variable
	Assumptions []*Node
	Show        *Node

	// Names gives, for a truth value, the outermost definition that returned it.
	Names map[*Node]string
	// Origins gives, for a comparison or an [Exists], where it was first written.
	Origins map[*Node]Origin
}

// Variable ranges over the real numbers from Lo to Hi. The ends are in order,
// and each is a defined constant or [Inf].
//
// The box holds a finite end even if it is open. An assumption, which comes
// after those that were written, then leaves it out.
type Variable struct {
	Name           string
	Lo, Hi         *Node
	Low, High      mp.Bounds // of those ends. The checker finds its own.
	LoText, HiText string
	LoOpen, HiOpen bool
}

// Range writes the range as the claim does.
func (v Variable) Range() string {
	left, right := "[", "]"
	if v.LoOpen {
		left = "("
	}
	if v.HiOpen {
		right = ")"
	}
	return left + v.LoText + ", " + v.HiText + right
}

// Origin is a piece of source text.
type Origin struct {
	File string
	Line int
	Text string
	// Bound is the name of the variable, if the text is an [Exists].
	Bound string
}
