// Package narrate tells a proof by exact algebra in the claim's own variables, for a person to read.
package narrate

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/search/findalgebra"
	"github.com/tricover/tricover/internal/trusted/algebra"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Algebra returns the lines of a proof that no point is a counterexample. Cases are indented.
func Algebra(ctx context.Context, g *goal.Goal, text string) (lines []string, err error) {
	defer algebra.Recover(&err)
	tree, err := findalgebra.Read(ctx, g, text)
	if err != nil {
		return nil, err
	}
	n := &narrator{Ring: algebra.NewRing(ctx, algebra.MaxWork), goal: g}
	n.tell(tree, "")
	return n.lines, nil
}

type narrator struct {
	*algebra.Ring
	goal  *goal.Goal
	lines []string
}

// name returns that of the claim, or else one that no claim can have.
func (n *narrator) name(v int) string {
	if v < len(n.goal.Variables) {
		return n.goal.Variables[v].Name
	}
	return fmt.Sprint("$", v-len(n.goal.Variables)+1)
}

var spaced = strings.NewReplacer("+", " + ", "-", " - ")

func (n *narrator) polynomial(p algebra.Polynomial) string {
	text := findalgebra.WritePolynomial(p, n.name)
	return text[:1] + spaced.Replace(text[1:])
}

func (n *narrator) factor(p algebra.Polynomial) string {
	text := n.polynomial(p)
	if len(p) > 1 || strings.HasPrefix(text, "-") {
		return "(" + text + ")"
	}
	return text
}

var relations = map[algebra.Sign]string{algebra.Positive: " > 0", algebra.NotNegative: " >= 0", algebra.Zero: " = 0"}

func (n *narrator) facts(facts ...algebra.Fact) string {
	var texts []string
	for _, fact := range facts {
		texts = append(texts, n.polynomial(fact.Polynomial)+relations[fact.Sign])
	}
	return strings.Join(texts, " and ")
}

func (n *narrator) sum(t *findalgebra.Tree, products []algebra.Product) string {
	var terms []string
	for _, p := range products {
		factors := []string{n.factor(p.Weight)}
		if p.Base != nil {
			factors = append(factors, "("+n.polynomial(p.Base)+")^2")
		}
		for _, fact := range p.Facts {
			factors = append(factors, n.factor(t.Facts[fact].Polynomial))
		}
		if len(factors) > 1 && factors[0] == "1" {
			factors = factors[1:]
		}
		terms = append(terms, strings.Join(factors, "*"))
	}
	return strings.Join(terms, " + ")
}

func (n *narrator) tell(t *findalgebra.Tree, indent string) {
	say := func(format string, arguments ...any) {
		n.lines = append(n.lines, indent+fmt.Sprintf(format, arguments...))
	}
	switch m := t.Move; m.Kind {
	case algebra.Open, algebra.Above, algebra.Below, algebra.Split:
		n.tellCases(t, indent)
		return
	case algebra.Absurd:
		say("but %s is false, term by term", n.facts(t.Facts[m.Facts[0]]))
	case algebra.Sum:
		if identity := n.identity(t); identity != "" {
			say("but %s", identity)
			return
		}
		if result, sum := t.Added(0)[0], n.sum(t, m.Products); sum != n.factor(result.Polynomial) {
			say("so %s, since it is %s", n.facts(result), sum)
		}
	case algebra.Both:
		say("so %s", n.facts(t.Added(0)...))
	case algebra.Root:
		value := n.polynomial(t.Facts[m.Facts[0]].Polynomial)
		if m.Number > 1 {
			value = fmt.Sprintf("(%s)^(1/%d)", value, m.Number)
		}
		say("let %s = %s", n.name(t.Variables), value)
	case algebra.Put:
		equation := t.Facts[m.Facts[0]].Polynomial
		inverse := algebra.Term(new(big.Rat).Inv(equation[algebra.PowerOf(m.Number, 1)]), algebra.One)
		say("put %s = %s", n.name(m.Number), n.polynomial(n.Sub(algebra.Variable(m.Number), n.Mul(inverse, equation))))
	}
	for _, part := range t.Parts {
		n.tell(part, indent)
	}
}

// identity solves a sum that ends its case for the newest strict fact that stands alone in it, if it has one.
func (n *narrator) identity(t *findalgebra.Tree) string {
	next, products := t.Parts[0].Move, t.Move.Products
	if next.Kind != algebra.Absurd || next.Facts[0] != len(t.Facts) {
		return ""
	}
	chosen := -1
	for i, p := range products {
		standsAlone := p.Base == nil && len(p.Facts) == 1 && len(p.Weight) == 1 && p.Weight[algebra.One] != nil
		isStrict := standsAlone && t.Facts[p.Facts[0]].Sign == algebra.Positive
		if isStrict && (chosen < 0 || p.Facts[0] > products[chosen].Facts[0]) {
			chosen = i
		}
	}
	if chosen < 0 {
		return ""
	}
	others := slices.Delete(slices.Clone(products), chosen, chosen+1)
	if rest := t.Added(0)[0].Polynomial; len(rest) > 0 || len(others) == 0 {
		others = append(others, algebra.Product{Weight: n.Neg(rest)})
	}
	inverse := algebra.Term(new(big.Rat).Inv(products[chosen].Weight[algebra.One]), algebra.One)
	for i := range others {
		others[i].Weight = n.Mul(others[i].Weight, inverse)
	}
	gap := n.Neg(t.Facts[products[chosen].Facts[0]].Polynomial)
	return n.polynomial(gap) + " = " + n.sum(t, others) + " >= 0"
}

// tellCases leaves out those in which the claim holds at once, or whose condition is plainly false.
func (n *narrator) tellCases(t *findalgebra.Tree, indent string) {
	var told []int
	for i, part := range t.Parts {
		if !isEvident(part) {
			told = append(told, i)
		}
	}
	for _, i := range told {
		condition := n.facts(t.Added(i)...)
		if t.Move.Kind == algebra.Open {
			condition = n.opening(t, i)
		}
		if len(told) == 1 {
			n.lines = append(n.lines, indent+"suppose "+condition)
			n.tell(t.Parts[i], indent)
		} else {
			n.lines = append(n.lines, indent+"if "+condition+":")
			n.tell(t.Parts[i], indent+"  ")
		}
	}
	if len(told) == 0 {
		n.lines = append(n.lines, indent+"then the claim holds, by the signs of the terms")
	}
}

// isEvident reports whether a case ends at once, or after no more than a change of sign.
func isEvident(t *findalgebra.Tree) bool {
	if t.Move.Kind == algebra.Sum && len(t.Move.Products) == 1 {
		t = t.Parts[0]
	}
	return len(t.Parts) == 0
}

// opening gives the condition of a case of an operation, and what its new variable is.
func (n *narrator) opening(t *findalgebra.Tree, part int) string {
	added := t.Added(part)
	if t.Parts[part].Variables == t.Variables {
		return n.facts(added...)
	}
	_, o := t.Expand(n.Ring, t.Move.Number)
	operand := n.polynomial(o.A)
	value := "sqrt(" + operand + ")"
	switch o.Op {
	case expr.Div:
		value = "1/(" + operand + ")"
	case expr.Cbrt:
		return n.name(t.Variables) + " = cbrt(" + operand + ")"
	case expr.RealPow:
		value = fmt.Sprintf("(%s)^(1/%v)", operand, o.B[algebra.One].Denom())
	}
	return n.facts(added[0]) + ", with " + n.name(t.Variables) + " = " + value
}
