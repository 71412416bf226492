package steps

import (
	"context"
	"fmt"
	"math/big"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/series"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// target is a term that must be defined and have one of some signs.
type target struct {
	term  *term.Term
	signs goal.Signs
}

// obligation is a box on which a target is still to be shown, or the claim if the target has no term.
type obligation struct {
	box term.Box
	target
}

func (o obligation) on(b term.Box) obligation { return obligation{b, o.target} }

// translator turns the tree of a certificate into Coq's steps.
type translator struct {
	*exporter
	ctx  context.Context
	form *normalForm
	tree *tree
	out  []Step
}

func (t *translator) emit(s Step) { t.out = append(t.out, s) }

// subtree translates the next subtree, which discharges o.
func (t *translator) subtree(o obligation) error {
	if err := t.ctx.Err(); err != nil {
		return err
	}
	switch step := t.tree.next(); {
	case step.Kind == certificate.Split:
		place := new(big.Rat).SetFloat64(step.At)
		lower, upper := o.box.Split(step.Var, t.Graph.Rat(place))
		t.emit(Step{Kind: Split, Var: step.Var, Place: place})
		return t.subtrees(o.on(lower), o.on(upper))
	case step.Method == certificate.Series:
		return t.series(o)
	case step.Kind == certificate.By:
		return t.leaf(o.box, step)
	case step.Kind == certificate.Holds && step.Method == certificate.Model:
		t.emit(Step{Kind: HoldsByModel, Order: step.Order})
		return t.fitsModels(o.box)
	case step.Kind == certificate.Holds:
		return t.argument(o, step.Argument)
	case step.Kind == certificate.Face:
		face, err := t.toFace(o, step.Pattern)
		if err != nil {
			return err
		}
		return t.subtree(face)
	case step.Kind == certificate.Derive:
		return t.derive(o, step.Pattern)
	case step.Kind == certificate.Ends:
		return t.ends(o, step.Var)
	}
	return t.lacks("this kind of step", o.box)
}

func (t *translator) subtrees(obligations ...obligation) error {
	for _, o := range obligations {
		if err := t.subtree(o); err != nil {
			return err
		}
	}
	return nil
}

func (t *translator) lacks(what string, b term.Box) error {
	return fmt.Errorf("the checker in Coq lacks %s%s", what, t.place(b))
}

func (t *translator) leaf(b term.Box, step *certificate.Step) error {
	formula := &goal.Formula{Kind: goal.Any, Parts: t.form.routines}
	if step.Routine != certificate.AllRoutines {
		formula = t.form.routines[step.Routine]
	}
	leaf := &Leaf{Reasoning: reason(step, formula)}
	if leaf.Reasoning == nil {
		return t.lacks("the reasoning of a leaf", b)
	}
	t.emit(Step{Kind: By, Order: step.Order, Leaf: leaf})
	rehearsal := t.rehearsal.On(b)
	for _, fact := range step.Facts {
		gap, isWhole := t.form.gaps[fact.Gap], fact.Moved() == 0
		switch {
		case fact.Method == certificate.Model:
			leaf.Modelled = append(leaf.Modelled, fact.Test)
			continue
		case fact.Method == certificate.Value && rehearsal.ByValue(gap, fact.Signs):
			leaf.Valued = append(leaf.Valued, fact.Test)
			continue
		case fact.Method == certificate.Slope && isWhole && rehearsal.BySlope(gap, fact.Signs):
			leaf.Sloped = append(leaf.Sloped, fact.Test)
			continue
		}
		leaf.Below = append(leaf.Below, fact.Test)
		if err := t.factBelow(obligation{b, target{gap, fact.Signs}}, fact.Argument); err != nil {
			return err
		}
	}
	if step.Order > 0 {
		return t.fitsModels(b)
	}
	return nil
}

func (t *translator) factBelow(o obligation, a certificate.Argument) error {
	if a.Method == certificate.Below {
		return t.subtree(o)
	}
	return t.argument(o, a)
}

// maxEndBits is the longest numerator or denominator that Coq's doubles surely hold.
const maxEndBits = 1020

// fitsModels refuses a box whose ends Coq would enclose more widely than the search's slack allows.
func (t *translator) fitsModels(b term.Box) error {
	for _, side := range b {
		for _, end := range []*term.Term{side.Lo, side.Hi} {
			if end != nil && end.Op == term.Num && max(end.Q.Num().BitLen(), end.Q.Denom().BitLen()) > maxEndBits {
				return t.lacks("Taylor models for so large or so small a number", b)
			}
		}
	}
	return nil
}

// argument shows a target by an argument without subtrees.
func (t *translator) argument(o obligation, a certificate.Argument) error {
	o, err := t.toFace(o, a.Pattern)
	if err != nil {
		return err
	}
	if a.Method == certificate.Exact {
		return t.exactly(o)
	}
	return t.enclose(o, a.Method == certificate.Taylor)
}

// trend is Coq's: the signs that a slope must have, for a target to be hardest at one end.
func trend(s goal.Signs, high bool) goal.Signs {
	slope := goal.Zero
	switch s.Direction() {
	case 1:
		slope |= goal.Positive
	case -1:
		slope |= goal.Negative
	}
	if high {
		return slope.Flip()
	}
	return slope
}

// faceOf returns nil if the side has no such end.
func faceOf(b term.Box, v int, high bool) term.Box {
	end := b[v].Lo
	if high {
		end = b[v].Hi
	}
	if end == nil {
		return nil
	}
	return b.With(v, term.Side{Lo: end, Hi: end})
}

// toFace moves a target to the face toward which it is monotone.
// Along a variable for which Coq's slopes do not show that, the derivative is enclosed.
func (t *translator) toFace(o obligation, p certificate.Pattern) (face obligation, err error) {
	if p.Moved() == 0 {
		return o, nil
	}
	rehearsal := t.rehearsal.On(o.box)
	var bySlopes certificate.Pattern
	var others []int
	for v := range p.Moved().All {
		high := p.High.Has(v)
		switch {
		case o.box[v].IsFixed():
		case faceOf(o.box, v, high) == nil: // Coq has no face at infinity, so what follows must do on the whole side
		case rehearsal.SlopeHas(o.term, v, trend(o.signs, high)):
			bySlopes, o.box = withEnd(bySlopes, v, high), faceOf(o.box, v, high)
		default:
			others = append(others, v)
		}
	}
	if bySlopes.Moved() != 0 {
		t.emit(Step{Kind: Face, Pattern: bySlopes})
	}
	for _, v := range others {
		byForms := func(slope obligation) error { return t.enclose(slope, false) }
		o, err = t.byDerivative(o, v, p.High.Has(v), byForms)
		if err != nil {
			return o, err
		}
	}
	return o, nil
}

func withEnd(p certificate.Pattern, v int, high bool) certificate.Pattern {
	if high {
		p.High |= 1 << v
	} else {
		p.Low |= 1 << v
	}
	return p
}

// maxDerivativeSize bounds the tree that Coq walks to make the circuit of a derivative.
const maxDerivativeSize = 4e6

func (t *translator) derivative(o obligation, v int) (*term.Term, error) {
	slope := t.Graph.Derivative(v, o.term)
	if slope.Size > maxDerivativeSize {
		return nil, t.lacks("the room for so large a derivative", o.box)
	}
	return slope, nil
}

// byDerivative moves a target to a face, given a way to show the sign of its derivative.
func (t *translator) byDerivative(o obligation, v int, high bool, show func(obligation) error) (obligation, error) {
	face := o.on(faceOf(o.box, v, high))
	if face.box == nil {
		return o, t.lacks("a face at infinity", o.box)
	}
	slope, err := t.derivative(o, v)
	if err != nil {
		return o, err
	}
	t.emit(Step{Kind: FaceByDerivative, Pattern: withEnd(certificate.Pattern{}, v, high)})
	if err := t.isDefined(o.term, o.box); err != nil {
		return o, err
	}
	return face, show(obligation{o.box, target{slope, trend(o.signs, high)}})
}

func (t *translator) isDefined(u *term.Term, b term.Box) error {
	return t.enclose(obligation{b, target{u, goal.AnySign}}, false)
}

func (t *translator) derive(o obligation, p certificate.Pattern) (err error) {
	for v := range p.Moved().All { // there is just one
		o, err = t.byDerivative(o, v, p.High.Has(v), t.subtree)
		if err != nil {
			return err
		}
	}
	return t.subtree(o)
}

func (t *translator) ends(o obligation, v int) error {
	low, high := o.on(faceOf(o.box, v, false)), o.on(faceOf(o.box, v, true))
	if low.box == nil || high.box == nil {
		return t.lacks("a face at infinity", o.box)
	}
	slope, err := t.derivative(o, v)
	if err != nil {
		return err
	}
	bend, err := t.derivative(obligation{o.box, target{term: slope}}, v)
	if err != nil {
		return err
	}
	t.emit(Step{Kind: Ends, Var: v})
	needs := []target{{o.term, goal.AnySign}, {slope, goal.AnySign}, {bend, trend(o.signs, true)}}
	for _, need := range needs {
		if err := t.enclose(obligation{o.box, need}, false); err != nil {
			return err
		}
	}
	return t.subtrees(low, high)
}

// spareSplits is how often a box may be cut where Coq's enclosure is wider than the search's was.
const spareSplits = 100

// enclose shows a target by intervals.
func (t *translator) enclose(o obligation, mayBend bool) error {
	written, splits := len(t.out), spareSplits
	if t.encloseParts(o, mayBend, &splits) {
		return nil
	}
	t.out = t.out[:written]
	return t.exactly(o)
}

func (t *translator) encloseParts(o obligation, mayBend bool, splits *int) bool {
	rehearsal := t.rehearsal.On(o.box)
	switch {
	case rehearsal.ByValue(o.term, o.signs):
		t.emit(Step{Kind: HoldsByValue})
		return true
	case rehearsal.BySlope(o.term, o.signs):
		t.emit(Step{Kind: HoldsBySlope})
		return true
	case mayBend && rehearsal.ByTaylor(o.term, o.signs):
		t.emit(Step{Kind: HoldsByTaylor})
		return true
	}
	v, place := t.widestSide(rehearsal, o.term)
	if place == nil || *splits == 0 {
		return false
	}
	*splits--
	lower, upper := o.box.Split(v, t.Graph.Rat(place))
	t.emit(Step{Kind: Split, Var: v, Place: place})
	return t.encloseParts(o.on(lower), mayBend, splits) && t.encloseParts(o.on(upper), mayBend, splits)
}

// widestSide returns the variable of u that has most of its range left, and the middle of that, or nil.
func (t *translator) widestSide(b *wide.Box, u *term.Term) (widest int, middle *big.Rat) {
	greatest := 0.0
	for v, side := range b.Box {
		lo, hi, _ := b.Bounds(v)
		first, last, _ := t.whole.Bounds(v)
		share, place := (hi-lo)/min(last-first, 0x1p500), lo/2+hi/2
		if u.Has(v) && side.HasCentre() && lo < place && place < hi && share > greatest {
			widest, middle, greatest = v, new(big.Rat).SetFloat64(place), share
		}
	}
	return widest, middle
}

// exactly shows a target that doubles do not: by wide floats, or else by algebra.
func (t *translator) exactly(o obligation) error {
	if t.rehearsal.On(o.box).ByValue(o.term, o.signs) {
		t.emit(Step{Kind: HoldsByValue})
		return nil
	}
	return t.derivation(o)
}

// series looks for one of Coq's own, whose calculus is not that of the certificate.
func (t *translator) series(o obligation) error {
	p := &series.Problem{Graph: t.Graph, Rehearsal: t.rehearsal, Gaps: t.form.gaps}
	p.Goal = &goal.Formula{Kind: goal.Any, Parts: t.form.routines}
	if o.term != nil {
		p.Gaps, p.Goal = []*term.Term{o.term}, &goal.Formula{Kind: goal.Single, Test: goal.Test{Signs: o.signs}}
	}
	v, found := p.Find(t.ctx, o.box)
	if found == nil {
		return t.lacks("series", o.box)
	}
	t.emit(Step{Kind: Other, Data: data.Make("BySeries", data.Variable(v), found)})
	return nil
}

// formulaFor is Coq's formula_for_task.
func (t *translator) formulaFor(o obligation) *term.Formula {
	if o.term == nil {
		return t.Formula
	}
	g := t.Graph
	positive, negative := term.Is(term.Positive, o.term), term.Is(term.Positive, g.Unary(term.Neg, o.term))
	formulas := [...]*term.Formula{
		goal.Positive:                 positive,
		goal.Positive | goal.Zero:     term.Is(term.Nonnegative, o.term),
		goal.Zero:                     term.Is(term.Zero, o.term),
		goal.Negative | goal.Zero:     term.Is(term.Nonnegative, negative.Term),
		goal.Negative:                 negative,
		goal.Negative | goal.Positive: term.Join(term.Or, positive, negative),
		goal.AnySign:                  term.Is(term.Zero, g.Zero),
	}
	return term.Join(term.And, term.Is(term.Defined, o.term), formulas[o.signs])
}

func (t *translator) derivation(o obligation) error {
	tree, _, err := t.planner.Find(t.formulaFor(o), o.box, spareSplits)
	if err != nil {
		return err
	}
	t.emit(Step{Kind: Other, Data: data.Make("Exactly", tree)})
	return nil
}
