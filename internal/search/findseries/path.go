package findseries

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// path is what a cell inherits.
type path struct {
	// cuts counts those of each variable since it last changed, and sinceChange all since any did.
	cuts        [expr.MaxVariables]int
	sinceChange int
	// chart tells the cell's variables from those of other cells: it is the number of the step that last changed one.
	chart  int
	ratios int

	// margin is about how many bits plain intervals lose against the margin at an ordinary point.
	margin int
	// level is set where the obligation holds with nothing to spare, by an identity.
	level bool
	// bits is a precision that is enough at an ordinary point.
	bits int
	// contact is the order that the faces need, or 0 until that is known.
	contact int
	// maxOrder is the highest that has not proved too much work.
	maxOrder int

	// pending holds the coordinates of a delicate place that are not yet faces.
	pending place
	// sorting holds the variables that are being put in order.
	sorting expr.VarSet
}

// What a path starts with.
const leastBits, highestOrder = 128, 40

// follow makes the path that of the cells which a step leaves.
func (p *path) follow(step series.Step, number int) {
	if step.Kind == series.Cut {
		p.cuts[step.Var]++
		p.sinceChange++
		return
	}
	p.cuts[step.Var], p.sinceChange = 0, 0
	p.chart, p.contact = number, 0
}

// unfinishedChange returns the next step that makes a place a face, where that takes one for each of its variables.
func (p *path) unfinishedChange(v *view) (_ series.Step, found bool) {
	if step, found := v.unsorted(p.sorting); found {
		return step, true
	}
	if i := p.pending.first(); v.live.Has(i) {
		step := series.Step{Kind: series.At, Var: i, At: p.pending[i]}
		p.pending = p.pending.without(i)
		return step, true
	}
	p.sorting, p.pending = 0, nil
	return series.Step{}, false
}

// rounds returns how often each of a cell's variables has been cut since any changed, on average.
func (p *path) rounds(v *view) int { return p.sinceChange / v.live.Len() }

// roundsBetweenContacts is after how many the faces are measured again, since their other sides have shrunk.
const roundsBetweenContacts = 3

func (p *path) isDueForContact(v *view) bool {
	return p.sinceChange%(roundsBetweenContacts*v.live.Len()) == 0
}

// leafBits is the precision that suits the margin.
func (p *path) leafBits() int {
	const spare = 10 // for the rounding errors of a long series
	if p.margin+spare <= coarseReach {
		return series.MinBits
	}
	return p.bits
}
