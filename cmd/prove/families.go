package main

import "strings"

// A claim with many routines mostly has them in families: strip[1], strip[2] and so on, or show, show.2, show.3.
// Lists of routines then give only the first few of each family.
const (
	manyRoutines   = 24
	shownPerFamily = 3
)

// family is the routines whose names agree up to a bracket or a point.
type family[T any] struct {
	name    string
	members []T
}

// familiesOf groups routines, in the order of each family's first member. Unless they are many, each is alone.
func familiesOf[T any](routines []T, nameOf func(T) string) (families []family[T]) {
	index := map[string]int{}
	for _, routine := range routines {
		name := nameOf(routine)
		if end := strings.IndexAny(name, "[."); end > 0 && len(routines) > manyRoutines {
			name = name[:end]
		}
		if _, known := index[name]; !known {
			index[name] = len(families)
			families = append(families, family[T]{name: name})
		}
		f := &families[index[name]]
		f.members = append(f.members, routine)
	}
	return families
}

// isLarge reports whether a summary of the family is shorter than the list of its members.
func (f family[T]) isLarge() bool { return len(f.members) > shownPerFamily+1 }
