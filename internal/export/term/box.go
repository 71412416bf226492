package term

import "slices"

// Side is the range of a variable. Its ends are closed terms, or nil where it has none.
type Side struct{ Lo, Hi *Term }

// IsFixed reports whether the side is a single number.
func (s Side) IsFixed() bool { return s.Lo != nil && s.Lo == s.Hi }

// HasCentre reports whether the side is bounded and not fixed.
func (s Side) HasCentre() bool { return s.Lo != nil && s.Hi != nil && s.Lo != s.Hi }

// Box is a side for each variable. It never changes once made.
type Box []Side

// With returns the box with another side for v.
func (b Box) With(v int, s Side) Box {
	other := slices.Clone(b)
	other[v] = s
	return other
}

// Split returns the parts of the box below and above a place.
func (b Box) Split(v int, place *Term) (lower, upper Box) {
	return b.With(v, Side{b[v].Lo, place}), b.With(v, Side{place, b[v].Hi})
}
