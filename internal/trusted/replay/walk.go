package replay

import (
	"errors"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// target is one test to be shown.
type target struct {
	node  *expr.Node
	gap   int // that the node is, or noGap
	signs goal.Signs
	// radicands holds if the leaf also shows that no Root in node has a negative argument.
	radicands bool
}

const noGap = -1

// obligation is a box on which the claim, or else the target, is still to be shown.
type obligation struct {
	box    box
	target target // with a nil node for the claim
	depth  int
}

func (r *Replayer) root() obligation { return obligation{box: wholeBox(r.goal, &r.constants)} }

// subtrees appends the obligations that a step leaves, in order. Together with
// its argument they discharge its own, so when none is left the first one holds.
func (r *Replayer) subtrees(open []obligation, o *obligation, step *certificate.Step) (_ []obligation, err error) {
	defer expr.Recover(&err)
	leave := func(b box, t target) { open = append(open, obligation{b, t, o.depth + 1}) }
	switch {
	case o.depth >= certificate.MaxDepth:
		return nil, errors.New("the tree is deeper than the limit")
	case step.Kind == certificate.Split:
		lower, upper, ok := o.box.split(step.Var, step.At)
		if !ok {
			return nil, errors.New("the cut is not inside the box")
		}
		leave(lower, o.target)
		leave(upper, o.target)
	case (step.Kind == certificate.By) != (o.target.node == nil):
		return nil, errors.New("a step of this kind cannot stand here")
	case step.Kind == certificate.By:
		for _, fact := range step.Facts {
			if fact.Method == certificate.Below {
				leave(o.box, factTarget(r.goal, fact, step.Facts))
			}
		}
	case step.Kind == certificate.Derive:
		for v := range step.Moved().All {
			leave(o.box, target{r.goal.Graph.Smooth(o.target.node, v), noGap, trend(o.target, step.Pattern, v), o.target.radicands})
		}
		fallthrough
	case step.Kind == certificate.Face:
		leave(o.box.face(step.Pattern), o.target)
	case step.Kind == certificate.Ends:
		leave(o.box.face(certificate.Pattern{Low: 1 << step.Var}), o.target)
		leave(o.box.face(certificate.Pattern{High: 1 << step.Var}), o.target)
	}
	return open, nil
}
