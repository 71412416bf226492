package goal

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// An Exists is true wherever its condition is true of some number. So the normal form puts a
// witness in the place of its variable: a sum of terms, each times a coefficient that is left open.
// Whatever values the coefficients get, the formula then implies the Exists.

// Witness is the number that stands for the variable of an [expr.Exists], in one case of its condition.
type Witness struct {
	// Source is the Exists, and Origin where it was written.
	Source *expr.Node
	Origin expr.Origin
	// Terms are 1, the variables that the Exists depends on, and the finite ends of its range.
	// The witness is the sum of Terms[i] times coefficient number First + i.
	Terms []*expr.Node
	First int
	// Formula says that the case is true of the witness.
	Formula *Formula
}

const (
	// maxCases bounds the witnesses of one Exists.
	maxCases = 16
	// MaxCoefficients bounds those of all witnesses together.
	MaxCoefficients = 4096
)

// exists says that one of the cases of the condition is true of a witness of its own.
func (b *builder) exists(n *expr.Node, truth bool) *Formula {
	if !truth {
		panic("goal: a denied 'exists' was not refused")
	}
	if expr.Coefficients.Has(n.N) { // nested so deeply that its variable could not be told from them
		panic(errTooManyCases)
	}
	var parts []*Formula
	for _, condition := range b.cases(n) {
		number := len(b.Witnesses)
		part := b.instance(condition, n.N, b.newWitness(n))
		b.Witnesses[number].Formula = part
		parts = append(parts, part)
	}
	if rest := afterLowerEnd(n); rest != nil {
		parts = append(parts, b.instance(rest, n.N, n.A))
	}
	return join(Any, parts...)
}

// afterLowerEnd returns the condition of an Exists without its first part, lo ≤ w, if the range is closed and
// can shrink to a point as the variables move. Otherwise it returns nil.
//
// Where such a range shrinks, only lo ≤ hi says that it is not empty, and no test of a witness shares a gap with that.
// So the lower end itself is one more alternative. The rest starts with w ≤ hi, and so is true only if lo is defined.
func afterLowerEnd(exists *expr.Node) *expr.Node {
	lo, hi := exists.A, exists.B
	if lo.Op == expr.Inf || hi.Op == expr.Inf || lo.Vars|hi.Vars == 0 {
		return nil
	}
	startsWith := func(n *expr.Node, isFirst func(*expr.Node) bool) bool {
		return n.Op == expr.And && n.A.Op == expr.LessEq && isFirst(n.A)
	}
	isW := func(n *expr.Node) bool { return n.Op == expr.Var && n.N == exists.N }
	fromLo := func(comparison *expr.Node) bool { return comparison.A == lo && isW(comparison.B) }
	upToHi := func(comparison *expr.Node) bool { return isW(comparison.A) && comparison.B == hi }
	if startsWith(exists.C, fromLo) && startsWith(exists.C.B, upToHi) {
		return exists.C.B
	}
	return nil
}

// newWitness adds a witness to the goal, and returns its value.
func (b *builder) newWitness(exists *expr.Node) *expr.Node {
	g := b.Graph
	terms := []*expr.Node{g.Int(1)}
	for v := range (exists.Vars &^ expr.Coefficients).All {
		terms = append(terms, g.Var(v))
	}
	for _, end := range []*expr.Node{exists.A, exists.B} {
		if end.Op != expr.Inf {
			terms = append(terms, end)
		}
	}
	first := b.Coefficients
	b.Witnesses = append(b.Witnesses, Witness{Source: exists, Origin: b.originOf(exists), Terms: terms, First: first})
	b.Coefficients += len(terms)
	if b.Coefficients > MaxCoefficients {
		panic(errTooManyCases)
	}
	sum := g.Int(0)
	for i, term := range terms {
		sum = g.Binary(expr.Add, sum, g.Binary(expr.Mul, g.Coefficient(first+i), term))
	}
	return sum
}

// instance says that a condition is true with a value in the place of variable v. Its parts keep their origins.
func (b *builder) instance(condition *expr.Node, v int, value *expr.Node) *Formula {
	image := b.Graph.Substitution(map[int]*expr.Node{v: value})
	instance := image(condition)
	condition.Walk(func(n *expr.Node) bool {
		b.visit()
		if n.IsTruth() {
			b.inherited[image(n)] = b.originOf(n)
		}
		return n.Vars.Has(v)
	})
	b.unfolded.add(instance)
	return b.formula(instance, true)
}

// cases returns formulas of which each implies the condition of an Exists, and one is true
// wherever that is. Where the condition jumps, no one witness would serve on both sides.
func (b *builder) cases(exists *expr.Node) []*expr.Node {
	f := forker{builder: b, v: exists.N, whole: map[assertion]bool{}}
	cases := []*expr.Node{exists.C}
	for i := 0; i < len(cases) && len(cases) < maxCases; {
		if parts := f.fork(cases[i], true); parts != nil {
			cases = slices.Replace(cases, i, i+1, parts...)
		} else {
			i++
		}
	}
	return cases
}

// forker divides assertions about variable v.
type forker struct {
	*builder
	v     int
	whole map[assertion]bool // those that are known to have no fork
}

// fork returns two formulas whose "or" says that n has the truth value, or nil.
// It divides n at its first "or" or If that has a bearing on the variable.
func (f forker) fork(n *expr.Node, truth bool) (parts []*expr.Node) {
	f.visit()
	if !n.Vars.Has(f.v) || f.whole[assertion{n, truth}] {
		return nil
	}
	switch {
	case n.Op == expr.Not:
		parts = f.fork(n.A, !truth)
	case n.Op == expr.Exists:
		parts = f.forkExists(n)
	case n.Op.IsComparison():
		parts = f.forkComparison(n, truth)
	case kindOf(n.Op, truth) == Any:
		parts = []*expr.Node{f.asserting(n.A, truth), f.asserting(n.B, truth)}
	default:
		parts = f.forkBoth(n.A, n.B, truth)
	}
	f.whole[assertion{n, truth}] = parts == nil
	return parts
}

// asserting returns a formula that is true where n has the truth value.
func (f forker) asserting(n *expr.Node, truth bool) *expr.Node {
	if truth {
		return n
	}
	return f.Graph.Unary(expr.Not, n)
}

// forkBoth uses that "and" distributes over "or".
func (f forker) forkBoth(first, second *expr.Node, truth bool) []*expr.Node {
	if parts := f.fork(first, truth); parts != nil {
		for i, part := range parts {
			parts[i] = f.Graph.Binary(expr.And, part, f.asserting(second, truth))
		}
		return parts
	}
	parts := f.fork(second, truth)
	for i, part := range parts {
		parts[i] = f.Graph.Binary(expr.And, f.asserting(first, truth), part)
	}
	return parts
}

// forkExists uses that "exists" does too. An inner one is asserted, or the statement would have been refused.
func (f forker) forkExists(inner *expr.Node) []*expr.Node {
	parts := f.fork(inner.C, true)
	for i, part := range parts {
		parts[i] = f.Graph.WithCondition(inner, part)
		f.inherited[parts[i]] = f.originOf(inner)
	}
	return parts
}

// forkComparison takes the branches of the first If, each with its condition.
func (f forker) forkComparison(n *expr.Node, truth bool) (parts []*expr.Node) {
	condition := f.firstCondition(n)
	if condition == nil {
		return nil
	}
	for _, taken := range []bool{true, false} {
		branch := f.choose(n, condition, taken)
		f.inherited[branch] = f.originOf(n)
		parts = append(parts, f.Graph.Binary(expr.And, f.asserting(condition, taken), f.asserting(branch, truth)))
	}
	return parts
}
