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
	// conditions has a bit for each condition that was counted. Conditions may
	// share a bit, which only lowers the count.
	conditions uint64
}

// counter counts only the Ifs whose condition holds no If or Diff. Choosing a
// branch leaves such a condition as it is, so each is decided on its own.
type counter struct {
	branchings map[*expr.Node]branching
	bits       map[*expr.Node]uint64
	plain      map[*expr.Node]bool
}

// leastTests returns a number of tests that the normal form surely has, without
// making it. A comparison with k cases has k − 1 forks, each with two tests of a
// condition. Only those of the first fork can be dropped as repeats.
func leastTests(comparisons map[*expr.Node]*expr.Node) (tests int) {
	c := counter{map[*expr.Node]branching{}, map[*expr.Node]uint64{}, map[*expr.Node]bool{nil: true}}
	byAge := func(a, b *expr.Node) int { return int(a.ID - b.ID) } // so that the count is the same each time
	for _, n := range slices.SortedFunc(maps.Values(comparisons), byAge) {
		tests = min(tests+2*max(0, c.of(n).cases-2), 2*MaxTests)
	}
	return tests
}

func (c *counter) of(n *expr.Node) branching {
	if c.isPlain(n) || n.Op == expr.If && !c.isPlain(n.A) {
		return branching{cases: 1}
	}
	result, known := c.branchings[n]
	if !known {
		result = c.count(n)
		c.branchings[n] = result
	}
	return result
}

func (c *counter) count(n *expr.Node) branching {
	if n.Op != expr.If {
		a, b := c.of(n.A), c.of(n.B)
		if a.conditions&b.conditions != 0 {
			return branching{max(a.cases, b.cases), a.conditions | b.conditions}
		}
		return branching{int(min(int64(a.cases)*int64(b.cases), MaxTests)), a.conditions | b.conditions}
	}
	if c.bits[n.A] == 0 {
		c.bits[n.A] = 1 << (len(c.bits) % 64)
	}
	bit, first, second := c.bits[n.A], c.of(n.B), c.of(n.C)
	if inner := first.conditions | second.conditions; inner&bit == 0 {
		return branching{min(first.cases+second.cases, MaxTests), inner | bit}
	}
	return branching{2, bit} // the condition may decide parts of the branches too
}

func (c *counter) isPlain(n *expr.Node) bool {
	plain, known := c.plain[n]
	if !known {
		plain = n.Vars == 0 || n.Op != expr.If && n.Op != expr.Diff && c.isPlain(n.A) && c.isPlain(n.B)
		c.plain[n] = plain
	}
	return plain
}
