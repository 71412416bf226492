package findalgebra

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/algebra"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Tree is a case, with the move that is made in it and the trees of the cases that this leaves.
type Tree struct {
	*algebra.Case
	Move  algebra.Move
	Parts []*Tree
}

// Read checks a text on the whole domain, and returns its tree.
func Read(ctx context.Context, g *goal.Goal, text string) (*Tree, error) {
	root := new(Tree)
	open := map[*algebra.Case]*Tree{}
	visit := func(c *algebra.Case, m algebra.Move, left []*algebra.Case) {
		t := open[c]
		if t == nil {
			t = root
		}
		t.Case, t.Move = c, m
		for _, part := range left {
			open[part] = new(Tree)
			t.Parts = append(t.Parts, open[part])
		}
	}
	return root, algebra.Follow(algebra.NewRing(ctx, algebra.MaxWork), g, Domain(g), text, visit)
}

// Added returns the facts that the move adds in one of its parts.
func (t *Tree) Added(part int) []algebra.Fact {
	return t.Parts[part].Facts[min(len(t.Facts), len(t.Parts[part].Facts)):]
}
