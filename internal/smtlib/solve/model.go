package solve

import (
	"errors"
	"maps"
	"slices"

	"github.com/tricover/tricover/internal/smtlib/term"
)

// Model gives a value to every variable, and to every partial function outside its domain.
// What it does not list is 0.
type Model struct {
	// Approximate says that the values are only near those of a solution, which surely exists.
	Approximate bool

	store  *term.Store
	values map[*term.Term]*term.Term
	// chosen holds unspecified values. The first that fits counts, so that each function is one.
	chosen []definition
}

// ErrNoValue is for a term whose value hangs on a comparison that is too close to decide.
var ErrNoValue = errors.New("the value cannot be found exactly")

// modelAt returns the model in which the system's variables have these values, and the removed ones follow from them.
// It returns nil if one of those cannot be found. The model is not yet verified.
func (s system) modelAt(values map[*term.Term]*term.Term) *Model {
	m := &Model{store: s.store, values: map[*term.Term]*term.Term{}}
	maps.Copy(m.values, values)
	e := m.evaluation()
	defer e.Close()
	for d := s.latest; d != nil; d = d.earlier {
		value := e.Of(d.value)
		if d.subject.Kind == term.Unspecified {
			m.chosen = append(m.chosen, definition{subject: e.Inside(d.subject), value: value})
		} else {
			m.values[d.subject] = value
		}
	}
	for _, value := range m.values {
		if !e.hasValue(value) {
			return nil
		}
	}
	return m
}

// satisfies reports whether exact evaluation shows every assertion to be true.
func (m *Model) satisfies(assertions []*term.Term) bool {
	e := m.evaluation()
	defer e.Close()
	return !slices.ContainsFunc(assertions, func(a *term.Term) bool { return e.Of(a) != term.True })
}

// Value returns true or false for a formula, and for a number a term without variables or conditions.
func (m *Model) Value(t *term.Term) (*term.Term, error) {
	e := m.evaluation()
	defer e.Close()
	value := e.Of(t)
	switch {
	case value == term.True || value == term.False:
		return value, nil
	case value.IsFormula() || !e.hasValue(value):
		return nil, ErrNoValue
	}
	if literal := e.Rational(e.node(value)); literal != nil {
		return m.store.Number(literal.Rat), nil
	}
	return value, nil
}

// evaluation rewrites terms to their values in a model. What it cannot decide stays as it is.
type evaluation struct {
	*term.Rewriter
	*calculator
	model *Model
}

func (m *Model) evaluation() *evaluation {
	e := &evaluation{calculator: newCalculator(m.store), model: m}
	e.Rewriter = m.store.Rewriter(e.replace)
	return e
}

func (e *evaluation) replace(t *term.Term) *term.Term {
	switch t.Kind {
	case term.Variable:
		if value := e.model.values[t]; value != nil {
			return value
		}
		return e.model.store.Int(0)
	case term.Unspecified:
		return e.lookUp(t)
	}
	return e.settle(t)
}

func (e *evaluation) lookUp(t *term.Term) *term.Term {
	store := e.model.store
	for _, choice := range e.model.chosen {
		if choice.subject.Name != t.Name {
			continue
		}
		fits := term.True
		for i, arg := range t.Args {
			fits = store.And(fits, e.Of(store.Same(arg, choice.subject.Args[i])))
		}
		if fits == term.True && e.hasValue(choice.value) {
			return choice.value
		}
		if fits != term.False {
			return t
		}
	}
	return store.Int(0)
}
