package exact

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Vanishes reports whether n is surely 0 wherever it is defined, as a function
// of the variables to which the point gives no value. If radicands is set, the
// caller has shown that no Root in n has a negative argument.
//
// It expands n into a polynomial in symbols, removes the symbols' relations
// from the last to the first, and asks that every coefficient be zero. For a
// rational function that is a decision; for anything else it is sufficient.
func (e *Evaluator) Vanishes(n *expr.Node, radicands bool) bool {
	// Most identities are small, and most large expressions are no identities.
	if termsCancel(n) || e.expandsToZero(n, radicands, littleWork) {
		return true
	}
	if e.hasNonZeroSample(n, radicands) {
		return false
	}
	return e.expandsToZero(n, radicands, maxWork)
}

// expandsToZero is false too if the expansion gives up.
func (e *Evaluator) expandsToZero(n *expr.Node, radicands bool, work int) bool {
	defer func() {
		if cause := recover(); cause != nil && cause != (tooHard{}) {
			panic(cause)
		}
	}()
	x := newExpansion(e, n, radicands, work)
	p := x.expand(n)
	for s := len(x.symbols) - 1; s >= 0; s-- {
		p = x.eliminate(p, s)
	}
	for _, coefficient := range x.coefficients(p) {
		if sign, ok := e.calc.Sign(coefficient); !ok || sign != 0 {
			return false
		}
	}
	return true
}

// hasNonZeroSample looks at the first of a few points where n has a sign, and its radicands are as promised.
// It only saves work: no identity is believed because of it.
func (e *Evaluator) hasNonZeroSample(n *expr.Node, radicands bool) bool {
	for _, scale := range []int64{1, 8, -1} {
		sample := newEvaluator(e.calc, e.samplePoint(scale))
		sign, ok := sample.Sign(n)
		if ok && (!radicands || sample.hasNoNegativeRadicand(n)) {
			return sign != 0
		}
	}
	return false
}

// samplePoint gives each free variable a value between 0.51 and 0.73, times the scale. The primes only break patterns.
func (e *Evaluator) samplePoint(scale int64) []*expr.Node {
	point := slices.Clone(e.point)
	for v := range point {
		if point[v] == nil {
			scatter := int64((v + 1) * (v + 3) * 37 % 211)
			point[v] = expr.Literal(big.NewRat(scale*(521+scatter), 1009))
		}
	}
	return point
}

func (e *Evaluator) hasNoNegativeRadicand(n *expr.Node) bool {
	none := true
	n.Walk(func(part *expr.Node) bool {
		if none && part.Op == expr.Root {
			sign, ok := e.Sign(part.A)
			none = ok && sign >= 0
		}
		return none
	})
	return none
}
