package findseries

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// delicatePlace looks for a special value of a variable near which the
// obligation is not shown, and returns the step that makes it a face.
func (f *finder) delicatePlace(v *view, p *path) (series.Step, bool) {
	// With several variables, it looks each time that their cuts have doubled.
	n := v.live.Len()
	if rounds := p.sinceChange / n; n > 1 && (p.sinceChange%n != 0 || rounds&(rounds-1) != 0) {
		return series.Step{}, false
	}
	borders := f.borders(v)
	for _, at := range f.places(v, borders) {
		// What was sound for one variable may not be so where the others have moved.
		key := fmt.Sprint(p.chart, p.level, p.sinceChange >= poleCuts, min(n-1, 1)*p.sinceChange, f.name(v, at))
		if f.probed[key] || f.spent() {
			continue
		}
		if f.delicate(v, p, at) || n == 1 && p.sinceChange >= poleCuts && f.isPole(v, at) {
			return f.toFace(v, p, at, borders), true
		}
		f.probed[key] = true
	}
	return series.Step{}, false
}

// poleCuts is after how many cuts a pole is made a face, even though an assumption keeps it out.
const poleCuts = 3

// isPole reports whether some gap has no value at a place that is a fraction or an end.
func (f *finder) isPole(v *view, at place) bool {
	if at[at.first()].Op != expr.Const {
		return false
	}
	c := v.point(at).Calculus(f.ctx, series.Symbolic(series.MinBits), leastLimit)
	defer func() { f.Work += overhead + c.Work() }()
	return slices.ContainsFunc(v.Gaps, func(gap *expr.Node) bool { return gap != nil && c.Signs(gap) == 0 })
}

// toFace returns the first step that makes a place a face. A border that runs through it goes first.
func (f *finder) toFace(v *view, p *path, at place, borders []border) series.Step {
	i := at.first()
	value := at[i]
	for _, b := range borders {
		if at[i].Vars == 0 && len(at) > 1 && f.liesOn(v, at, b) {
			i, value = b.variable, b.value
			break
		}
	}
	if p.pending = nil; at[at.first()].Vars == 0 {
		p.pending = at.without(i)
	}
	if value.Op != expr.Var {
		return series.Step{Kind: series.At, Var: i, At: value}
	}
	if p.sorting = 0; len(at) > 1 && at[at.first()].Op == expr.Var {
		p.sorting = value.Vars
		for j := range at {
			p.sorting |= 1 << j
		}
	}
	return series.Step{Kind: series.Sort, Var: i, Other: value.N}
}

// maxCorners bounds the places with several special coordinates that one cell tries.
const maxCorners = 32

// places returns those that may be delicate: diagonals and borders, then
// special values of one variable, and then of all at once.
func (f *finder) places(v *view, borders []border) (places []place) {
	places = v.diagonals()
	for _, b := range borders {
		if at := (place{b.variable: b.value}); f.inside(v, at) {
			places = append(places, at)
		}
	}
	corners, alike := []place{{}}, make([]place, len(simplest.Guises))
	for i := range (v.live &^ v.faces).All {
		plain, disguised := f.specialValues(v, i)
		var longer []place
		for _, value := range plain {
			places = append(places, place{i: value})
			for _, corner := range corners[:min(len(corners), maxCorners/len(plain))] {
				longer = append(longer, corner.with(i, value))
			}
		}
		corners = longer
		for g, value := range disguised {
			if value != nil {
				places, alike[g] = append(places, place{i: value}), alike[g].with(i, value)
			}
		}
	}
	return append(places, slices.DeleteFunc(append(corners, alike...), func(at place) bool { return len(at) < 2 })...)
}

// delicate reports whether the obligation is not shown at a place, or where that meets a face.
func (f *finder) delicate(v *view, p *path, at place) bool {
	if !f.surelySound(v, p, probe{at: at}) {
		return true
	}
	// That is dear, and so is asked only of ends and fractions.
	value := at[at.first()]
	if v.faces == 0 || p.contact == 0 || len(at) > 1 || value.Vars == 0 && value.Op != expr.Const {
		return false
	}
	ordinary := probe{faces: v.faces, depth: nearReach, order: p.contact}
	special := ordinary
	special.at = at
	return !f.surelySound(v, p, special) && f.surelySound(v, p, ordinary)
}

func (at place) with(i int, value *expr.Node) place {
	next := place{}
	maps.Copy(next, at)
	next[i] = value
	return next
}

func (at place) without(i int) place {
	next := maps.Clone(at)
	delete(next, i)
	return next
}

func (at place) first() int {
	first := expr.MaxVariables
	for i := range at {
		first = min(first, i)
	}
	return first
}

func (f *finder) name(v *view, at place) (name string) {
	for i := range v.live.All {
		if value := at[i]; value == series.Low {
			name += fmt.Sprint(" ", i, "=", v.lo[i])
		} else if value == series.High {
			name += fmt.Sprint(" ", i, "=", v.hi[i])
		} else if value != nil {
			name += fmt.Sprint(" ", i, "=", spell(value))
		}
	}
	return name
}
