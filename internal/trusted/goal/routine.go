package goal

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// alternatives returns the parts of an "or", and takes each call among them as one.
func (b *builder) alternatives(or *expr.Node) (parts []*expr.Node) {
	or.Walk(func(n *expr.Node) bool {
		if n.Op == expr.Or && (b.Names[n] == "" || n == or) {
			return true
		}
		parts = append(parts, n)
		return false
	})
	return parts
}

// addAlternatives makes routines of those of "show". Unless "show" is itself a call, a call
// that is nothing but an "or" of other calls is a group, and its members take its place.
func (b *builder) addAlternatives() {
	uses := map[string]int{Cases: 1}
	name := func(n *expr.Node) string {
		name := cmp.Or(b.Names[n], "show")
		if uses[name]++; uses[name] > 1 {
			return fmt.Sprintf("%s.%d", name, uses[name])
		}
		return name
	}
	// Members are named last, since format 1 had none and its names must keep their meaning.
	outermost := b.alternatives(b.Show)
	var names []string
	for _, n := range outermost {
		names = append(names, name(n))
	}
	isCall := func(n *expr.Node) bool { return b.Names[n] != "" }
	for i, n := range outermost {
		formula := b.formula(n, true)
		var members []*expr.Node
		if n.Op == expr.Or && !isCall(b.Show) {
			members = b.alternatives(n)
		}
		if members == nil || slices.ContainsFunc(members, func(member *expr.Node) bool { return !isCall(member) }) {
			b.Routines = append(b.Routines, Routine{names[i], formula, false, n})
			continue
		}
		b.Groups = append(b.Groups, names[i])
		for _, member := range members {
			b.Routines = append(b.Routines, Routine{name(member), b.formula(member, true), false, member})
		}
	}
}
