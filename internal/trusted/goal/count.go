package goal

import (
	"maps"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// branching is what is known of a number's Ifs before they are taken out.
type branching struct {
	// cases is at most the number of ways in which its branches can be chosen.
	cases int
	// conditions are those that were counted.
	conditions conditionSet
}

// conditionSet has a bit for each condition. Conditions may share a bit, which only lowers the count.
type conditionSet uint64

// counter counts only the Ifs whose condition holds no If or Diff. Choosing a
// branch leaves such a condition as it is, so each is decided on its own.
type counter struct {
	branchings map[*expr.Node]branching
	bits       map[*expr.Node]conditionSet
	plain      map[*expr.Node]bool
}

// leastTests returns a number of tests that the normal form surely has, without
// making it. A comparison with k cases has k − 1 forks, each with two tests of a
// condition. Only those of the first fork can be dropped as repeats.
func leastTests(comparisons map[*expr.Node]*expr.Node) (tests int) {
	c := counter{
		branchings: map[*expr.Node]branching{},
		bits:       map[*expr.Node]conditionSet{},
		plain:      map[*expr.Node]bool{nil: true},
	}
	byAge := func(a, b *expr.Node) int { return int(a.ID - b.ID) } // so that the count is the same each time
	for _, n := range slices.SortedFunc(maps.Values(comparisons), byAge) {
		laterForks := max(0, c.of(n).cases-2)
		tests = min(tests+2*laterForks, 2*MaxTests) // beyond the limit is all that matters, and cannot overflow
	}
	return tests
}

func (c *counter) of(n *expr.Node) branching {
	if c.isPlain(n) || n.Op == expr.If && !c.isPlain(n.A) {
		return branching{cases: 1}
	}
	result, known := c.branchings[n]
	if !known {
		if n.Op == expr.If {
			result = c.ofIf(n)
		} else {
			result = ofOperands(c.of(n.A), c.of(n.B))
		}
		c.branchings[n] = result
	}
	return result
}

// ofOperands multiplies the cases of two operands, if no condition decides parts of both.
func ofOperands(a, b branching) branching {
	conditions := a.conditions | b.conditions
	if a.conditions&b.conditions != 0 {
		return branching{max(a.cases, b.cases), conditions}
	}
	product := int64(a.cases) * int64(b.cases)
	return branching{int(min(product, MaxTests)), conditions}
}

// ofIf adds the cases of the branches, if the condition decides no part of them.
func (c *counter) ofIf(n *expr.Node) branching {
	if c.bits[n.A] == 0 {
		c.bits[n.A] = 1 << (len(c.bits) % 64)
	}
	own, first, second := c.bits[n.A], c.of(n.B), c.of(n.C)
	inner := first.conditions | second.conditions
	if inner&own != 0 {
		return branching{2, own}
	}
	return branching{min(first.cases+second.cases, MaxTests), inner | own}
}

// isPlain reports whether n holds no If or Diff outside its constants.
func (c *counter) isPlain(n *expr.Node) bool {
	plain, known := c.plain[n]
	if !known {
		plain = n.Vars == 0 || n.Op != expr.If && n.Op != expr.Diff && c.isPlain(n.A) && c.isPlain(n.B)
		c.plain[n] = plain
	}
	return plain
}
