package replay

import (
	"errors"
	"slices"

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

// site is where gaps are evaluated: a box, and values for the coefficients of the witnesses.
type site struct {
	box          box
	coefficients certificate.Coefficients
}

// obligation is a site on which the claim, or else the target, is still to be shown.
// The claim holds if it does for any coefficients, so its own have none until a leaf chooses them.
type obligation struct {
	site
	target target // with a nil node for the claim
	depth  int
}

func (r *Replayer) root() obligation {
	return obligation{site: site{box: wholeBox(r.goal, &r.constants)}}
}

func (o *obligation) isClaim() bool { return o.target.node == nil }

// child returns an obligation one level down, with the same coefficients.
func (o *obligation) child(b box, t target) obligation {
	return obligation{site{b, o.coefficients}, t, o.depth + 1}
}

// take appends the obligations that a step leaves, in order. Together with its argument they
// discharge its own, so when none is left the first one holds. A leaf also sets the coefficients of o.
func (r *Replayer) take(open []obligation, o *obligation, step *certificate.Step) (_ []obligation, err error) {
	defer expr.Recover(&err)
	if o.depth >= certificate.MaxDepth {
		return nil, errors.New("the tree is deeper than the limit")
	}
	if step.Kind != certificate.Split && o.isClaim() != (step.Kind == certificate.By) {
		return nil, errors.New("a step of this kind cannot stand here")
	}
	switch step.Kind {
	case certificate.Split:
		if !o.box[step.Var].canCutAt(step.At) {
			return nil, errors.New("the cut is not inside the box")
		}
		lower, upper := o.box.split(step.Var, step.At)
		open = append(open, o.child(lower, o.target), o.child(upper, o.target))
	case certificate.By:
		o.coefficients = slices.Clone(step.Coefficients) // the subtrees may outlive the step's storage
		for _, fact := range step.Facts {
			if fact.Method == certificate.Below {
				open = append(open, o.child(o.box, factTarget(r.goal, fact, step.Facts)))
			}
		}
	case certificate.Derive:
		for v := range step.Moved().All { // there is just one
			open = append(open, o.child(o.box, r.derivedTarget(o.target, step.Pattern, v)))
		}
		open = append(open, o.child(o.box.face(step.Pattern), o.target))
	case certificate.Face:
		open = append(open, o.child(o.box.face(step.Pattern), o.target))
	case certificate.Ends:
		lower, upper := certificate.Pattern{Low: 1 << step.Var}, certificate.Pattern{High: 1 << step.Var}
		open = append(open, o.child(o.box.face(lower), o.target), o.child(o.box.face(upper), o.target))
	}
	return open, nil
}

// derivedTarget says that a target's function is monotone along a variable, toward the pattern's face.
func (r *Replayer) derivedTarget(t target, p certificate.Pattern, v int) target {
	return target{node: r.goal.Graph.Smooth(t.node, v), gap: noGap, signs: trend(t, p, v), radicands: t.radicands}
}
