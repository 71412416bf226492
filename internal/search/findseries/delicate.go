package findseries

import (
	"math/bits"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// delicatePlace looks for a special place near which the obligation is not shown,
// and returns the first step that makes it a face.
func (f *finder) delicatePlace(v *view, p *path) (_ series.Step, found bool) {
	if !p.isDueForPlaces(v) {
		return series.Step{}, false
	}
	borders := f.borders(v)
	seeksPoles := v.live.Len() == 1 && p.sinceChange >= poleCuts
	for _, at := range f.likelyPlaces(v, borders) {
		probed := p.probed(v, at)
		if f.harmless[probed] || f.spent() {
			continue
		}
		if f.isDelicate(v, p, at) || seeksPoles && f.isPole(v, at) {
			return f.toFace(v, p, at, borders), true
		}
		f.harmless[probed] = true
	}
	return series.Step{}, false
}

// isDueForPlaces is always so with one variable. With several, it is so each time that their cuts have doubled.
func (p *path) isDueForPlaces(v *view) bool {
	n := v.live.Len()
	isZeroOrPowerOfTwo := bits.OnesCount(uint(p.rounds(v))) <= 1
	return n == 1 || p.sinceChange%n == 0 && isZeroOrPowerOfTwo
}

// poleCuts is after how many cuts a pole is made a face, even though an assumption keeps it out.
const poleCuts = 3

// probedPlace is a place, with all else on which it depends whether that is found delicate.
type probedPlace struct {
	name            string
	chart, cuts     int
	level, forPoles bool
}

func (p *path) probed(v *view, at place) probedPlace {
	probed := probedPlace{name: v.name(at), chart: p.chart, level: p.level, forPoles: p.sinceChange >= poleCuts}
	if v.live.Len() > 1 {
		probed.cuts = p.sinceChange // what was sound for one variable may not be so where the others have moved
	}
	return probed
}

// isDelicate reports whether the obligation is not shown at a place, or where that meets a face.
func (f *finder) isDelicate(v *view, p *path, at place) bool {
	if !f.surelySound(v, p, probe{at: at}) {
		return true
	}
	// Probing a face is dear, and so is not done at irrational constants, nor at several values at once.
	value := at[at.first()]
	isIrrational := value.Vars == 0 && value.Op != expr.Const
	if v.faces == 0 || p.contact == 0 || len(at) > 1 || isIrrational {
		return false
	}
	ordinary := probe{faces: v.faces, depth: nearDepth, order: p.contact}
	special := ordinary
	special.at = at
	return !f.surelySound(v, p, special) && f.surelySound(v, p, ordinary)
}

// isPole reports whether some gap has no value at a place that is a fraction or an end.
func (f *finder) isPole(v *view, at place) bool {
	if at[at.first()].Op != expr.Const {
		return false
	}
	c := v.point(at).Calculus(f.ctx, series.Symbolic(series.MinBits), leastLimit)
	defer f.charge(c)
	return slices.ContainsFunc(v.Gaps, func(gap *expr.Node) bool { return gap != nil && c.Signs(gap) == 0 })
}

// toFace returns the first step that makes a place a face, and notes in the path what is left to do.
func (f *finder) toFace(v *view, p *path, at place, borders []border) series.Step {
	i := at.first()
	value := at[i]
	isConstant, isDiagonal := value.Vars == 0, value.Op == expr.Var
	if isConstant && len(at) > 1 {
		// A border that runs through the place goes first.
		if b := slices.IndexFunc(borders, func(b border) bool { return f.liesOn(v, at, b) }); b >= 0 {
			i, value = borders[b].variable, borders[b].value
		}
	}
	if isConstant {
		p.pending = at.without(i)
	}
	if value.Op != expr.Var {
		return series.Step{Kind: series.At, Var: i, At: value}
	}
	if isDiagonal && len(at) > 1 {
		p.sorting = value.Vars
		for j := range at {
			p.sorting |= only(j)
		}
	}
	return series.Step{Kind: series.Sort, Var: i, Other: value.N}
}

// likelyPlaces returns those that may be delicate: diagonals and borders, then
// special values of one variable, and then of all at once.
func (f *finder) likelyPlaces(v *view, borders []border) []place {
	places := v.diagonals()
	for _, b := range borders {
		if at := (place{b.variable: b.value}); f.isInside(v, at) {
			places = append(places, at)
		}
	}
	// A corner has a plain value for each variable, and the places in alike have values of one guise each.
	corners, alike := []place{{}}, make([]place, len(simplest.Guises))
	for i := range (v.live &^ v.faces).All {
		plain, disguised := f.specialValues(v, i)
		corners = extended(corners, i, plain)
		for _, value := range plain {
			places = append(places, place{i: value})
		}
		for guise, value := range disguised {
			if value != nil {
				places = append(places, place{i: value})
				alike[guise] = alike[guise].with(i, value)
			}
		}
	}
	for _, at := range slices.Concat(corners, alike) {
		if len(at) > 1 {
			places = append(places, at)
		}
	}
	return places
}

// maxCorners bounds those that one cell tries.
const maxCorners = 32

// extended gives the first of some corners each of some values for one more variable.
func extended(corners []place, i int, values []*expr.Node) (longer []place) {
	for _, value := range values {
		for _, corner := range corners[:min(len(corners), maxCorners/len(values))] {
			longer = append(longer, corner.with(i, value))
		}
	}
	return longer
}
