// Package term holds formulas over the reals in a normal form, in which like terms are collected
// and "not" is pushed into the comparisons. Unlike a claim, a formula may have any number of variables.
//
// Every term has a value everywhere. A reciprocal, a root or another partial operation may be made only
// where a condition keeps it in its domain: in a branch of a [Choice], or beside a fact that says so.
// The constructors rely on that when they cancel, as in x/x = 1. partial.go makes such terms.
package term

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Kind says what a term computes from its Args.
type Kind uint8

// The kinds of numbers come first, then those of formulas.
const (
	Number      Kind = iota // Constant
	Variable                // called Name
	Sum                     // Constant + Σ Coefficients[i]·Args[i]
	Product                 // Π Args[i]^Exponents[i]
	Function                // Op(Args...)
	Choice                  // Args[1] where Args[0] is true, and else Args[2]
	Unspecified             // what the partial function Name gives for Args, which lie outside its domain

	Comparison // the sign of Args[0] − Constant is one of Signs
	And        // true if it has no Args
	Or         // false if it has no Args
)

// Signs is a set of the ways in which one number can lie to another.
type Signs uint8

// The sets.
const (
	Below Signs = 1 << iota
	Equal
	Above

	AtMost  = Below | Equal
	AtLeast = Above | Equal
	Unequal = Below | Above
	AnySign = Below | Equal | Above
)

// SignOf returns the set that holds the sign of a number.
func SignOf(number int) Signs {
	switch {
	case number < 0:
		return Below
	case number > 0:
		return Above
	}
	return Equal
}

// Has reports whether the sets share a sign.
func (s Signs) Has(other Signs) bool { return s&other != 0 }

// Others returns the signs that are not in the set.
func (s Signs) Others() Signs { return AnySign &^ s }

// mirrored returns the set for the two numbers in the other order.
func (s Signs) mirrored() Signs {
	if s.Has(Below) == s.Has(Above) {
		return s
	}
	return s&Equal | Unequal&^s
}

// Term is a number or a formula. What it means never changes once it is made.
type Term struct {
	Kind         Kind
	ID           int // greater than those of its Args
	Args         []*Term
	Constant     *big.Rat
	Coefficients []*big.Rat
	Exponents    []int
	Op           expr.Op
	Name         string
	Signs        Signs
	// Ground says that no variable and nothing unspecified occurs in it.
	Ground bool

	depth    int
	negation *Term // once it has been asked for
}

// The two formulas without parts. They belong to every [Store].
var (
	True  = &Term{Kind: And, ID: -1, Ground: true}
	False = &Term{Kind: Or, ID: -2, Ground: true}
)

// IsFormula reports whether t is true or false, and not a number.
func (t *Term) IsFormula() bool { return t.Kind == Comparison || t.Kind == And || t.Kind == Or }

// IsEquation reports whether t says that two numbers are equal.
func (t *Term) IsEquation() bool { return t.Kind == Comparison && t.Signs == Equal }

// Parts returns the terms and all that they are made of, once each, and each after its Args.
func Parts(terms ...*Term) (parts []*Term) {
	seen := map[*Term]bool{}
	var visit func(*Term)
	visit = func(t *Term) {
		if seen[t] {
			return
		}
		seen[t] = true
		for _, arg := range t.Args {
			visit(arg)
		}
		parts = append(parts, t)
	}
	for _, t := range terms {
		visit(t)
	}
	return parts
}

// Variables returns those that occur in the terms.
func Variables(terms ...*Term) (variables []*Term) {
	for _, part := range Parts(terms...) {
		if part.Kind == Variable {
			variables = append(variables, part)
		}
	}
	return variables
}

// Uses counts how often each part of the terms is an argument, or is one of the terms.
func Uses(terms ...*Term) map[*Term]int {
	uses := map[*Term]int{}
	for _, t := range terms {
		uses[t]++
	}
	for _, part := range Parts(terms...) {
		for _, arg := range part.Args {
			uses[arg]++
		}
	}
	return uses
}
