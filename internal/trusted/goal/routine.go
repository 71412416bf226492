package goal

import (
	"cmp"
	"fmt"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// alternatives returns the parts of an "or", and takes each call among them as one.
func (b *builder) alternatives(or *expr.Node) (parts []*expr.Node) {
	or.Walk(func(n *expr.Node) bool {
		if n.Op == expr.Or && (n == or || !b.isCall(n)) {
			return true
		}
		parts = append(parts, n)
		return false
	})
	return parts
}

// addAlternatives makes routines of those of "show". The members of a group take its place.
func (b *builder) addAlternatives() {
	taken := names{Cases: 1}
	outermost := b.alternatives(b.Show)
	// Members are named last, since format 1 had none and its names must keep their meaning.
	var outerNames []string
	for _, n := range outermost {
		outerNames = append(outerNames, taken.next(b.Names[n]))
	}
	for i, n := range outermost {
		formula := b.formula(n, true) // also of a group, since that numbers its gaps
		members := b.members(n)
		if members == nil {
			b.Routines = append(b.Routines, Routine{Name: outerNames[i], Formula: formula, Source: n})
			continue
		}
		b.Groups = append(b.Groups, outerNames[i])
		for _, member := range members {
			name := taken.next(b.Names[member])
			b.Routines = append(b.Routines, Routine{Name: name, Formula: b.formula(member, true), Source: member})
		}
	}
}

// members returns those of an alternative that is a group, and otherwise nil. Unless "show"
// is itself a call, a call that is nothing but an "or" of other calls is a group.
func (b *builder) members(alternative *expr.Node) []*expr.Node {
	if alternative.Op != expr.Or || b.isCall(b.Show) {
		return nil
	}
	members := b.alternatives(alternative)
	for _, member := range members {
		if !b.isCall(member) {
			return nil
		}
	}
	return members
}

func (b *builder) isCall(n *expr.Node) bool { return b.Names[n] != "" }

// names counts how often each has been given to a routine.
type names map[string]int

// next names a routine after its definition, or "show" if it has none, and numbers a repeat.
func (taken names) next(definition string) string {
	name := cmp.Or(definition, "show")
	taken[name]++
	if taken[name] > 1 {
		return fmt.Sprintf("%s.%d", name, taken[name])
	}
	return name
}
