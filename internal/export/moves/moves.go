// Package moves writes a proof by exact algebra as the data of coq/checker/Algebra.v.
package moves

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/search/findalgebra"
	"github.com/tricover/tricover/internal/trusted/algebra"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// ErrNoTwin says that Coq would expand the statement in another way than the proof does.
var ErrNoTwin = errors.New("the algebra in Coq lacks cbrt, diff, and two spellings of one root, min or max")

// Proof returns the data for a text that proves a goal on its whole domain.
func Proof(ctx context.Context, g *goal.Goal, text string) (_ *data.Node, err error) {
	defer algebra.Recover(&err)
	tree, err := findalgebra.Read(ctx, g, text)
	if err != nil {
		return nil, err
	}
	w := &writer{Ring: algebra.NewRing(ctx, algebra.MaxWork), hasTwin: !hasDerivative(g)}
	proof := w.proof(tree, nil)
	// Beyond an end of its range, a variable makes the statement true.
	for _, end := range slices.Backward(tree.Facts) {
		proof = data.Make("Split", polynomial(w.Neg(end.Polynomial), tree.Variables), "Holds", proof)
	}
	for v := range slices.Backward(g.Variables) {
		proof = data.Make("OpenCoordinate", data.Variable(v), proof)
	}
	if !w.hasTwin {
		return nil, ErrNoTwin
	}
	return proof, nil
}

func hasDerivative(g *goal.Goal) (found bool) {
	for _, formula := range append(slices.Clip(g.Assumptions), g.Show) {
		formula.Walk(func(n *expr.Node) bool {
			found = found || n.Op == expr.Diff
			return !found
		})
	}
	return found
}

type writer struct {
	*algebra.Ring
	hasTwin bool
}

// constructors gives those of all moves but Open.
var constructors = map[algebra.Kind]string{
	algebra.Above: "Split", algebra.Below: "Split", algebra.Split: "Split", algebra.Holds: "Holds",
	algebra.Sum: "Sum", algebra.Both: "Both", algebra.Root: "Root", algebra.Put: "Put",
	algebra.Keep: "Keep", algebra.Absurd: "Absurd",
}

// proof translates a tree, given the operations that are opened above it.
func (w *writer) proof(t *findalgebra.Tree, opened []algebra.Operation) *data.Node {
	var arguments []any
	constructor := constructors[t.Move.Kind]
	switch m := t.Move; m.Kind {
	case algebra.Open:
		_, o := t.Expand(w.Ring, m.Number)
		constructor, arguments = w.opening(*o, t.Variables)
		clashes := func(other algebra.Operation) bool { return areOneInCoq(*o, other) }
		w.hasTwin = w.hasTwin && !slices.ContainsFunc(opened, clashes)
		opened = append(slices.Clip(opened), *o)
	case algebra.Above, algebra.Below, algebra.Split:
		arguments = []any{polynomial(t.Added(0)[0].Polynomial, t.Variables)}
	case algebra.Sum:
		arguments = []any{products(m.Products, t.Variables)}
	case algebra.Both, algebra.Absurd:
		arguments = numbers(m.Facts...)
	case algebra.Root:
		arguments = numbers(m.Number, m.Facts[0])
	case algebra.Put:
		inverse := new(big.Rat).Inv(t.Facts[m.Facts[0]].Polynomial[algebra.PowerOf(m.Number, 1)])
		arguments = []any{fmt.Sprint(t.Variables - 1 - m.Number), data.Fraction(inverse), fmt.Sprint(m.Facts[0])}
	case algebra.Keep:
		arguments = []any{factList(m.Facts)}
	}
	for _, part := range t.Parts {
		arguments = append(arguments, w.proof(part, opened))
	}
	return data.Make(constructor, arguments...)
}

func (w *writer) opening(o algebra.Operation, variables int) (constructor string, arguments []any) {
	a, b := polynomial(o.A, variables), polynomial(o.B, variables)
	switch {
	case rootDegree(o) > 1:
		return "OpenRoot", []any{fmt.Sprint(rootDegree(o)), a}
	case o.Op == expr.Div:
		return "OpenInverse", []any{a}
	case o.Op == expr.Abs:
		return "OpenAbs", []any{a}
	case o.Op == expr.Max:
		return "OpenMax", []any{a, b}
	case o.Op == expr.Min:
		return "OpenMin", []any{a, b}
	}
	w.hasTwin = false
	return "", nil
}

// rootDegree is 0 for an operation that is no root of a number that is not negative.
func rootDegree(o algebra.Operation) int {
	switch o.Op {
	case expr.Root, expr.Sqrt:
		return 2
	case expr.RealPow:
		return int(o.B[algebra.One].Denom().Int64())
	}
	return 0
}

// areOneInCoq reports whether Coq could look up the value of one operation for the other.
func areOneInCoq(o, other algebra.Operation) bool {
	if rootDegree(o) > 0 {
		return rootDegree(o) == rootDegree(other) && o.A.Equal(other.A)
	}
	return o.Equal(algebra.Operation{Op: other.Op, A: other.B, B: other.A})
}

func numbers(values ...int) (texts []any) {
	for _, n := range values {
		texts = append(texts, fmt.Sprint(n))
	}
	return texts
}

func factList(facts []int) *data.Node {
	var items []any
	for _, fact := range facts {
		items = append(items, fmt.Sprintf("%d%%nat", fact))
	}
	return data.List(items...)
}

func products(list []algebra.Product, variables int) *data.Node {
	var items []any
	for _, p := range list {
		base := data.Make("Coq.Init.Datatypes.None")
		if p.Base != nil {
			base = data.Make("Coq.Init.Datatypes.Some", polynomial(p.Base, variables))
		}
		items = append(items, data.Make("Product", polynomial(p.Weight, variables), base, factList(p.Facts)))
	}
	return data.List(items...)
}

// polynomial counts the variables from the newest, and sorts the terms by their exponents in that order.
func polynomial(p algebra.Polynomial, variables int) *data.Node {
	reversed := algebra.Polynomial{}
	for m, c := range p {
		var image algebra.Monomial
		for v := range len(m) {
			image = image.With(variables-1-v, m.Exponent(v))
		}
		reversed[image] = c
	}
	terms := data.Make("Done")
	for _, m := range reversed.Monomials() { // from the last to the first
		powers := data.Make("Finished")
		for v := range len(m) {
			if m.Exponent(v) > 0 {
				powers = data.Make("Raised", fmt.Sprint(v), fmt.Sprint(m.Exponent(v)), powers)
			}
		}
		terms = data.Make("More", "("+reversed[m].Num().String()+")", reversed[m].Denom().String(), powers, terms)
	}
	return data.Make("poly_of", terms)
}
