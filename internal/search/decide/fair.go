package decide

import (
	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// The rule in this file makes the search complete, however its other choices are misled.
//
// A cut is lopsided if its side is already far narrower than the widest side that matters. A path
// may take a few lopsided cuts, and more for as long as they are seen to help. After that, the widest
// side is cut instead. Help is a new record of a bounded quantity, so it comes only finitely often.
// Along any endless path, every side that matters therefore shrinks to 0. A claim that holds with
// a margin has no such path, since its enclosures converge.

const (
	// lopsided is the ratio of relative widths from which a cut is lopsided.
	lopsided = 8
	// patience is how many more lopsided cuts a path may take than have helped.
	patience = 2
	// A score must rise, or a loss fall, by these factors to be a record.
	scoreGain, lossGain = 1.4, 1.5
)

// leastLoss bounds the records of a loss, as 1 does those of a score.
const leastLoss = 0x1p-100

// progress is how near the arguments came on a box.
type progress struct {
	// score is the margin at the centre over the loss, for what the split is to serve.
	score float64
	// loss is that of a model which has all that could show the box. It is 0 if there is none.
	loss float64
}

// fairSide returns the variable to cut, where an argument would have v cut.
func (e *enclosures) fairSide(l *lane, v int) int {
	record := &l.Record
	hasHelped := l.setRecords()
	widest := l.claim.Widest(l.Box, l.claim.OpenVariables(l.Box))
	if v == noVariable || widest == noVariable {
		return widest
	}
	switch {
	case !l.isLopsided(v, widest):
		record.Idle, record.Loss = 0, l.progress.loss
	case hasHelped:
		record.Idle = max(record.Idle-1, 0)
	case record.Idle < patience:
		record.Idle++
	default:
		// Fewer variables may matter than are open, which is dearer to find out.
		widest = l.claim.Widest(l.Box, e.mattering(l))
		if widest != noVariable && l.isLopsided(v, widest) {
			record.Loss = l.progress.loss
			return widest
		}
	}
	return v
}

func (l *lane) isLopsided(v, widest int) bool {
	return float64(l.relativeWidth(v)*lopsided) < l.relativeWidth(widest)
}

// setRecords notes the progress on the box for its parts, and reports whether there was any.
func (l *lane) setRecords() (hasHelped bool) {
	record, score, loss := &l.Record, min(l.progress.score, 1), l.progress.loss
	if score > float64(scoreGain*record.Score) {
		record.Score, hasHelped = max(score, faint), true
	}
	if loss > leastLoss && (record.Loss == 0 || float64(lossGain*loss) < record.Loss) {
		record.Loss, hasHelped = loss, true
	}
	return hasHelped
}

// mattering returns the free variables whose widths can keep the target, or an open test, from being shown.
func (e *enclosures) mattering(l *lane) (vars expr.VarSet) {
	if l.HasTarget() {
		vars = e.matteringTo(l, l.Target.Function)
	}
	for _, test := range l.Tests {
		vars |= e.matteringTo(l, l.claim.GapOf(test))
	}
	return vars &^ l.Fixed
}

// matteringTo returns the variables of a function. While that may be undefined,
// only the variables of its undefined parts matter, and those have no slope.
func (e *enclosures) matteringTo(l *lane, f *problem.Function) (vars expr.VarSet) {
	jet := e.Jet(eval.Slopes, f, &l.Site)
	if jet.Value().Defined() || !jet.HasSlopes() {
		return f.Node.Vars
	}
	for i, v := range jet.Vars {
		if !jet.Slope(i).Defined() {
			vars |= 1 << v
		}
	}
	if vars == 0 { // a logarithm has a slope where it has no value
		return f.Node.Vars
	}
	return vars
}
