package goal

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// comparisonSigns gives the signs of B − A for which a comparison of A with B is true.
var comparisonSigns = map[expr.Op]Signs{expr.Less: Positive, expr.LessEq: Positive | Zero, expr.Equal: Zero}

// comparison takes the first If out of n, if there is one: only the branch
// that its condition chooses needs to be defined.
func (b *builder) comparison(n *expr.Node, truth bool) *Formula {
	signs := comparisonSigns[n.Op]
	if !truth {
		signs = AnySign &^ signs
	}
	if b.keepIfs != nil && hasManyIfs(n) {
		return b.test(difference{b.keepIfs(n.B), b.keepIfs(n.A)}, signs, "", nil)
	}
	condition := b.firstCondition(n)
	if condition == nil {
		return b.branchFree(difference{n.B, n.A}, signs)
	}
	branch := func(taken bool) *Formula {
		return join(All, b.formula(condition, taken), b.formula(b.choose(n, condition, taken), truth))
	}
	return join(Any, branch(true), branch(false))
}

// firstCondition returns that of the first If in a comparison that is not constant, or nil.
func (b *builder) firstCondition(comparison *expr.Node) (condition *expr.Node) {
	comparison.Walk(func(n *expr.Node) bool {
		b.visit()
		if condition == nil && n.Op == expr.If && n.Vars != 0 {
			condition = n.A
		}
		isInnerFormula := n.IsTruth() && n != comparison // the last operand of a Diff, which is no part of its value
		return condition == nil && n.Vars != 0 && !isInnerFormula
	})
	return condition
}

// choose returns what a comparison is where a condition has the given value.
func (b *builder) choose(comparison, condition *expr.Node, taken bool) *expr.Node {
	return b.Graph.Rewriter(func(n *expr.Node, rewrite func(*expr.Node) *expr.Node) *expr.Node {
		b.visit()
		switch {
		case n.Vars == 0:
			return n
		case n.Op == expr.Diff:
			return b.Graph.Binary(expr.Guard, rewrite(n.A), rewrite(n.B))
		case n.Op == expr.If && n.A == condition && taken:
			return rewrite(n.B)
		case n.Op == expr.If && n.A == condition:
			return rewrite(n.C)
		}
		return nil
	})(comparison)
}

// difference is x − y.
type difference struct{ x, y *expr.Node }

func (d difference) reversed() difference { return difference{d.y, d.x} }

// branchFree says that a difference without Ifs has one of the signs. What roots and
// guards need in order to be defined becomes tests of its own, ahead of that one.
func (b *builder) branchFree(d difference, signs Signs) *Formula {
	var parts []*Formula
	var radicands []Test
	zero := b.Graph.Int(0)
	lower := b.Graph.Rewriter(func(n *expr.Node, lower func(*expr.Node) *expr.Node) *expr.Node {
		switch {
		case n.Vars == 0:
			return n
		case n.Op == expr.Sqrt:
			radicand := lower(n.A)
			notNegative := b.test(difference{radicand, zero}, Positive|Zero, "a radicand in", radicands)
			parts = append(parts, notNegative)
			radicands = append(radicands, notNegative.Test)
			return b.Graph.Unary(expr.Root, radicand)
		case n.Op == expr.Guard || n.Op == expr.Diff:
			guard := lower(n.A)
			parts = append(parts, b.test(difference{guard, zero}, AnySign, "what must be defined in", radicands))
			return lower(n.B)
		}
		return nil
	})
	lowered := difference{lower(d.x), lower(d.y)}
	parts = append(parts, b.test(lowered, signs, "", radicands))
	return join(All, parts...)
}

// test says that a difference has one of the signs. The difference
// becomes the next gap, unless it or its reverse is one already.
func (b *builder) test(d difference, signs Signs, role string, radicands []Test) *Formula {
	if d.x.Is(0) {
		d, signs = d.reversed(), signs.Flip()
	}
	if d.y.Is(0) && d.x.Op == expr.Sub {
		d = difference{d.x.A, d.x.B}
	}
	if gap, known := b.gaps[d]; known {
		return b.single(Test{gap, signs})
	}
	if gap, known := b.gaps[d.reversed()]; known {
		return b.single(Test{gap, signs.Flip()})
	}
	b.gaps[d] = len(b.Gaps)
	b.Gaps = append(b.Gaps, Gap{
		Node:      b.Graph.Binary(expr.Sub, d.x, d.y),
		Radicands: slices.Clip(radicands),
		Origin:    b.origin,
		Role:      role,
	})
	return b.single(Test{b.gaps[d], signs})
}

// single returns the one formula that is just this test, so that [join] can see repeats.
func (b *builder) single(test Test) *Formula {
	if b.tests[test] == nil {
		b.tests[test] = &Formula{Kind: Single, Test: test, size: 1}
	}
	return b.tests[test]
}
