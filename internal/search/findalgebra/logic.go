package findalgebra

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/algebra"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// prove takes the cases of one test after another, until a routine is true or all are false. The facts must then
// contradict each other. The operations that are given as undefined make the tests that hold them false.
func (f *finder) prove(p place, undefined []algebra.Operation) bool {
	if _, holds := f.try(p, algebra.Move{Kind: algebra.Holds}); holds {
		return true
	}
	test, missing := f.nextTest(p, undefined)
	switch {
	case test == nil:
		return f.refute(p)
	case missing != nil:
		return f.open(p, test.Gap, *missing, undefined)
	}
	for _, c := range f.compare(p, *test) {
		if !f.prove(c, undefined) {
			return false
		}
	}
	return true
}

// nextTest returns one that is still open, with what must be opened for it. Assumptions come
// before what is shown, and polynomial ones first, since they tell where the others are defined.
func (f *finder) nextTest(p place, undefined []algebra.Operation) (next *goal.Test, missing *algebra.Operation) {
	for _, routine := range f.goal.Routines {
		if next != nil && !routine.Assumption {
			break
		}
		test, operation, _ := f.openTest(p, routine.Formula, undefined)
		if test != nil && operation == nil {
			return test, nil
		}
		if next == nil {
			next, missing = test, operation
		}
	}
	return next, missing
}

// openTest returns the first open test that can still make a formula true.
func (f *finder) openTest(
	p place, formula *goal.Formula, undefined []algebra.Operation,
) (_ *goal.Test, _ *algebra.Operation, isFalse bool) {
	if p.IsTrue(f.Ring, formula) {
		return nil, nil, false
	}
	if formula.Kind == goal.Single {
		signs, isDefined := p.Signs(formula.Gap)
		if isDefined && signs&formula.Signs == 0 {
			return nil, nil, true
		}
		_, missing := p.Expand(f.Ring, formula.Gap)
		if missing != nil && slices.ContainsFunc(undefined, missing.Equal) {
			return nil, nil, true
		}
		return &formula.Test, missing, false
	}
	for _, part := range formula.Parts {
		test, missing, isFalse := f.openTest(p, part, undefined)
		if test != nil || isFalse && formula.Kind == goal.All {
			return test, missing, isFalse
		}
	}
	return nil, nil, true
}

// IsAlgebraic reports whether a node is made by arithmetic and by operations that algebra knows all about.
func IsAlgebraic(n *expr.Node) bool {
	switch n.Op {
	case expr.Const, expr.Var, expr.Add, expr.Sub, expr.Mul, expr.Neg, expr.Pow, expr.Div,
		expr.Root, expr.Sqrt, expr.Cbrt, expr.Abs, expr.Min, expr.Max:
		return true
	}
	const maxBits = 4 // higher roots are of no use
	isRoot := n.Op == expr.RealPow && n.B.Op == expr.Const && n.B.Rat.Sign() > 0
	return isRoot && n.B.Rat.Num().BitLen() <= maxBits && n.B.Rat.Denom().BitLen() <= maxBits
}

// open takes the cases of an operation. Most are impossible, which is quickly seen. The others come first,
// since it is there that a proof fails.
func (f *finder) open(p place, gap int, operation algebra.Operation, undefined []algebra.Operation) bool {
	cases, hasRule := f.try(p, algebra.Move{Kind: algebra.Open, Number: gap})
	if !hasRule {
		return f.prove(p, append(slices.Clip(undefined), operation))
	}
	var possible []place
	for i, c := range slices.Backward(cases) {
		isOnlyOneLeft := i == 0 && len(possible) == 0
		if isOnlyOneLeft || !f.refuteQuickly(c) {
			possible = append(possible, c)
		}
	}
	for _, c := range slices.Backward(possible) {
		stillUndefined := undefined
		if _, missing := c.Expand(f.Ring, gap); missing != nil && missing.Equal(operation) {
			stillUndefined = append(slices.Clip(undefined), operation)
		}
		if !f.prove(c, stillUndefined) {
			return false
		}
	}
	return true
}

// compare divides the signs that a test's gap may have, and returns the cases that are not quickly refuted.
func (f *finder) compare(p place, test goal.Test) (possible []place) {
	signs, _ := p.Signs(test.Gap)
	passes := func(sign goal.Signs) bool { return sign.Within(test.Signs) }
	kind := algebra.Below
	if signs&goal.Negative == 0 || signs&goal.Positive != 0 && passes(goal.Positive) != passes(goal.Zero) {
		kind = algebra.Above
	}
	for _, c := range f.must(p, algebra.Move{Kind: kind, Number: test.Gap}) {
		if left, _ := c.Signs(test.Gap); left == goal.Zero {
			c = f.equate(c)
		}
		if !f.isRuledOut(c, test) {
			possible = append(possible, c)
		}
	}
	return possible
}

// equate makes an equation of the last fact, if its opposite is a fact too.
func (f *finder) equate(p place) place {
	opposite := f.Neg(p.Facts[p.last()].Polynomial)
	for i, fact := range p.Facts {
		if opposite.Equal(fact.Polynomial) {
			return f.both(p, p.last(), i)
		}
	}
	return p
}

// isRuledOut tries to refute a case before further tests multiply it. That is not worth it
// if a routine is true, nor for an assumption that is met, nor if this was the last test.
func (f *finder) isRuledOut(p place, test goal.Test) bool {
	if _, holds := f.try(p, algebra.Move{Kind: algebra.Holds}); holds {
		return true
	}
	signs, _ := p.Signs(test.Gap)
	if f.goal.Gaps[test.Gap].Role != "" && signs&test.Signs == 0 {
		return f.refuteQuickly(p)
	}
	return f.absurd(p, p.last())
}
