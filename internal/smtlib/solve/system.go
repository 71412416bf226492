package solve

import (
	"cmp"
	"slices"

	"github.com/tricover/tricover/internal/smtlib/term"
)

// system is a set of facts that are to hold together, and the way back from them to the assertions.
// It never changes.
type system struct {
	store *term.Store
	facts []*term.Term
	// latest is the last of the definitions by which variables and unspecified values were removed.
	latest *definition
	// isRelaxed says that facts were left out, so that a solution need not be one of the assertions.
	isRelaxed bool
}

// definition gives a variable, or an unspecified value, in terms of what remained when it was removed.
type definition struct {
	subject, value *term.Term
	earlier        *definition
}

func (s system) isFalse() bool { return slices.Contains(s.facts, term.False) }

// with returns the system that has more facts.
func (s system) with(facts ...*term.Term) system {
	s.facts = slices.Concat(s.facts, facts)
	return s
}

// size counts the parts of some terms.
func (s system) size(terms ...*term.Term) int {
	s.store.HaltIfStopped()
	return len(term.Parts(terms...))
}

// keeping returns the system that has only some of the facts.
func (s system) keeping(wanted func(*term.Term) bool) system {
	s.facts = slices.DeleteFunc(slices.Clone(s.facts), func(fact *term.Term) bool {
		s.store.HaltIfStopped()
		return !wanted(fact)
	})
	return s
}

// relaxed is keeping, where the facts that are left out do not follow from the others.
func (s system) relaxed(wanted func(*term.Term) bool) system {
	s.isRelaxed = true
	return s.keeping(wanted)
}

// includes reports whether these are among the facts of a simplified system.
func (s system) includes(facts []*term.Term) bool {
	return !slices.ContainsFunc(facts, func(fact *term.Term) bool {
		_, found := slices.BinarySearchFunc(s.facts, fact, byAge)
		return !found
	})
}

// putting returns the system in which a variable has a value that is free of it.
func (s system) putting(variable, value *term.Term) system {
	return s.puttingAll(map[*term.Term]*term.Term{variable: value})
}

// puttingAll is putting for several variables, whose values are free of them all.
func (s system) puttingAll(values map[*term.Term]*term.Term) system {
	s.facts = s.store.Substitution(values).All(s.facts)
	for variable, value := range values {
		s.latest = &definition{variable, value, s.latest}
	}
	return s
}

// simplified returns a system that has a solution just if this one has. In it, no fact is an "and",
// no comparison is settled by a fact with the same subject, and each variable is needed.
func (s system) simplified() system {
	for {
		s.facts = s.propagated()
		values := s.settledVariables()
		if len(values) == 0 {
			values = s.definedVariables()
		}
		if len(values) == 0 {
			return s
		}
		s = s.puttingAll(values)
	}
}

// propagated returns the facts, where those that are comparisons have settled what they can in the others.
// A comparison is used only inside what is larger than itself, so no two facts can cancel each other.
func (s system) propagated() []*term.Term {
	facts := conjuncts(s.facts)
	for {
		known := spansOf(facts)
		settle := s.store.Rewriter(known.settle)
		var next []*term.Term
		stated := map[*term.Term]bool{}
		for _, fact := range facts {
			if fact.Kind != term.Comparison {
				next = append(next, settle.Of(fact))
			} else if subject := fact.Args[0]; !stated[subject] {
				stated[subject] = true
				for _, bound := range known[subject].facts(s.store, subject) {
					next = append(next, settle.Inside(bound))
				}
			}
		}
		next = conjuncts(next)
		if slices.Equal(next, facts) {
			return facts
		}
		facts = next
	}
}

// conjuncts returns the formulas with each "and" taken apart, in order and without repeats.
func conjuncts(formulas []*term.Term) (facts []*term.Term) {
	seen := map[*term.Term]bool{}
	for waiting := slices.Clone(formulas); len(waiting) > 0; {
		f := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		switch {
		case f == term.False:
			return []*term.Term{term.False}
		case seen[f]:
		case f.Kind == term.And:
			waiting = append(waiting, f.Args...)
		default:
			facts = append(facts, f)
		}
		seen[f] = true
	}
	slices.SortFunc(facts, byAge)
	return facts
}

func byAge(a, b *term.Term) int { return cmp.Compare(a.ID, b.ID) }

// settledVariables returns a number for each variable that must be that one,
// and for each that occurs only in its own bounds, where any within them will do.
func (s system) settledVariables() map[*term.Term]*term.Term {
	used := term.Uses(s.keeping(func(fact *term.Term) bool { return !isBound(fact) }).facts...)
	known, numbers := spansOf(s.facts), map[*term.Term]*term.Term{}
	for _, fact := range s.keeping(isBound).facts {
		if variable := fact.Args[0]; fact.IsEquation() {
			numbers[variable] = s.store.Number(fact.Constant)
		} else if used[variable] == 0 && numbers[variable] == nil {
			numbers[variable] = s.store.Number(known[variable].member())
		}
	}
	return numbers
}

// isBound reports whether a fact compares a variable with a number.
func isBound(fact *term.Term) bool {
	return fact.Kind == term.Comparison && fact.Args[0].Kind == term.Variable
}

// definedVariables returns some variables that equations give in terms of others, none of which is among them.
// It takes those with the fewest bounds, since a bound serves the prover best as an end of a range.
func (s system) definedVariables() map[*term.Term]*term.Term {
	known, equations := spansOf(s.facts), s.keeping((*term.Term).IsEquation).facts
	values, mentioned := map[*term.Term]*term.Term{}, map[*term.Term]bool{}
	isDefined := func(x *term.Term) bool { return values[x] != nil }
	for ends := 0; ends <= 2 && len(values) == 0; ends++ {
		for _, equation := range equations {
			candidates := s.loneSummands(equation.Args[0])
			i := slices.IndexFunc(candidates, func(x *term.Term) bool { return known.of(x).ends() == ends })
			if i < 0 || mentioned[candidates[i]] || slices.ContainsFunc(term.Variables(equation), isDefined) {
				continue
			}
			line := s.store.Polynomial(s.store.Gap(equation), candidates[i], 1)
			values[candidates[i]] = s.store.Neg(s.store.Quotient(line[0], line[1]))
			for _, x := range term.Variables(equation) {
				mentioned[x] = true
			}
		}
	}
	return values
}

// loneSummands returns the variables that are summands of t and occur nowhere else in it, the latest first.
func (s system) loneSummands(t *term.Term) (variables []*term.Term) {
	if t.Kind != term.Sum {
		return nil
	}
	s.store.HaltIfStopped()
	uses := term.Uses(t)
	for _, summand := range slices.Backward(t.Args) {
		if summand.Kind == term.Variable && uses[summand] == 1 {
			variables = append(variables, summand)
		}
	}
	return variables
}

// zeroed returns the system in which each unspecified value is 0, as it is in a model that does not list it.
func (s system) zeroed() system {
	s.facts = s.store.Rewriter(func(t *term.Term) *term.Term {
		if isUnspecified(t) {
			return s.store.Int(0)
		}
		return t
	}).All(s.facts)
	return s
}

// specified returns the system in which each unspecified value is a new variable.
// Two of them are equal if they are of the same function and their arguments are equal.
func (s system) specified() system {
	var named []*definition
	var agreements []*term.Term
	s.facts = s.store.Rewriter(func(t *term.Term) *term.Term {
		if t.Kind != term.Unspecified {
			return t
		}
		s.latest = &definition{t, s.store.Variable("unspecified_" + t.Name), s.latest}
		for _, other := range named {
			if other.subject.Name == t.Name {
				agreements = append(agreements, s.agreement(other, s.latest))
			}
		}
		named = append(named, s.latest)
		return s.latest.value
	}).All(s.facts)
	return s.with(agreements...)
}

func (s system) agreement(a, b *definition) *term.Term {
	ways := []*term.Term{s.store.Same(a.value, b.value)}
	for i, arg := range a.subject.Args {
		ways = append(ways, s.store.Compare(arg, term.Unequal, b.subject.Args[i]))
	}
	return s.store.Or(ways...)
}
