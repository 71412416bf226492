package smtlib

import (
	"errors"
	"slices"
	"strconv"

	"github.com/tricover/tricover/internal/smtlib/term"
)

// role is how a name came by its meaning.
type role uint8

const (
	declared role = iota
	defined
	label
)

// symbol is a name of a constant or a function.
type symbol struct {
	name       *sexpr
	role       role
	parameters []*term.Term
	value      *term.Term
	refusal    *fault // why it has no value
}

// level is what was added since a push.
type level struct {
	pushes     int // (push 3) is one level
	mark       term.Mark
	symbols    []*symbol
	sorts      []string
	assertions []*term.Term
	written    []string // the assertions' texts, if they are to be kept
	// incomplete says that a command was refused which may have asserted something.
	incomplete bool
}

// scope is the stack of assertions, with the names that they may use.
type scope struct {
	store   *term.Store
	global  level    // the names that outlast a pop
	levels  []*level // never empty
	symbols map[string]*symbol
	sorts   map[string]sort
}

func newScope(store *term.Store) scope {
	return scope{store: store, levels: []*level{{}}, symbols: map[string]*symbol{}, sorts: map[string]sort{}}
}

func (s *scope) top() *level { return s.levels[len(s.levels)-1] }

func (s *scope) depth() (pushes int) {
	for _, l := range s.levels {
		pushes += l.pushes
	}
	return pushes
}

func (s *scope) isIncomplete() bool {
	return slices.ContainsFunc(s.levels, func(l *level) bool { return l.incomplete })
}

func (s *scope) assertions() (all []*term.Term) {
	for _, l := range s.levels {
		all = append(all, l.assertions...)
	}
	return all
}

// withRole returns the symbols that have a role and a value, the oldest first.
func (s *scope) withRole(wanted role) (symbols []*symbol) {
	for _, l := range slices.Concat([]*level{&s.global}, s.levels) {
		for _, symbol := range l.symbols {
			if symbol.role == wanted && symbol.refusal == nil {
				symbols = append(symbols, symbol)
			}
		}
	}
	return symbols
}

// clearTop removes all that the top level has added.
func (s *scope) clearTop() {
	l := s.top()
	for _, symbol := range l.symbols {
		delete(s.symbols, symbol.name.text)
	}
	for _, name := range l.sorts {
		delete(s.sorts, name)
	}
	s.store.Forget(l.mark)
	*l = level{pushes: l.pushes, mark: l.mark}
}

func (s *scope) popLevels(count int) {
	for count > 0 {
		s.clearTop()
		popped := min(count, s.top().pushes)
		count -= popped
		s.top().pushes -= popped
		if s.top().pushes == 0 {
			s.levels = s.levels[:len(s.levels)-1]
		}
	}
}

// home returns the level that a new name belongs to.
func (s *session) home() *level {
	if s.flags[globalDeclarations] {
		return &s.global
	}
	return s.top()
}

func (s *session) define(symbol *symbol) {
	s.symbols[symbol.name.text] = symbol
	s.home().symbols = append(s.home().symbols, symbol)
}

func (s *scope) checkNew(name *sexpr) error {
	_, isStandard := standard[name.text]
	isReserved := slices.ContainsFunc([]string{"let", "!", "_", "as", "forall", "exists", "match", "par"}, name.is)
	switch {
	case !name.isSymbol() || isReserved:
		return malformed(name, "%s cannot be a name", brief(name))
	case isStandard || name.text == "ite":
		return malformed(name, "%s is built in", name.text)
	case s.symbols[name.text] != nil:
		return malformed(name, "%s is already declared", brief(name))
	}
	return nil
}

func (s *scope) sort(e *sexpr) (sort, error) {
	switch {
	case e.form == list:
		return "", refuseCompound(e, "sort")
	case e.isSymbol() && (e.text == string(realSort) || e.text == string(boolSort)):
		return sort(e.text), nil
	case s.sorts[e.text] != "":
		return s.sorts[e.text], nil
	}
	if err := refuseTheory(e); err != nil {
		return "", err
	}
	return "", unsupported(e, "unknown sort %s", brief(e))
}

// unknown returns a new unknown of a sort. A truth value is the sign of a real variable, since claims have no others.
func (s *scope) unknown(name string, of sort) *term.Term {
	if of == boolSort {
		return s.store.Sign(s.store.Variable(name), term.Above)
	}
	return s.store.Variable(name)
}

// introduce gives a name the meaning that fill finds. If that is beyond
// this solver, the name is taken all the same, so that each use of it is refused.
func (s *session) introduce(name *sexpr, as role, fill func(*symbol) error) error {
	if err := s.checkNew(name); err != nil {
		return err
	}
	symbol := &symbol{name: name, role: as}
	err := halting(name, func() error { return fill(symbol) })
	if f, isFault := errors.AsType[*fault](err); isFault && f.mayBeValid {
		symbol.refusal = f
	}
	if err == nil || symbol.refusal != nil {
		s.define(symbol)
	}
	return err
}

func (s *session) declareFun(args []*sexpr) error {
	switch {
	case args[1].form != list:
		return malformed(args[1], "a list of sorts is needed, not %s", brief(args[1]))
	case len(args[1].items) == 0:
		return s.declareConst(slices.Concat(args[:1], args[2:]))
	}
	return s.introduce(args[0], declared, func(*symbol) error {
		return unsupported(args[0], "uninterpreted functions are not supported: %s", brief(args[0]))
	})
}

func (s *session) declareConst(args []*sexpr) error {
	return s.introduce(args[0], declared, func(symbol *symbol) error {
		of, err := s.sort(args[1])
		if err != nil {
			return err
		}
		symbol.value = s.unknown(args[0].text, of)
		if len(args) > 2 {
			return s.assertRange(symbol.value, args[2:])
		}
		return nil
	})
}

// assertRange reads what dReal allows after a sort: [lo, hi].
func (s *session) assertRange(variable *term.Term, r []*sexpr) error {
	if variable.IsFormula() || len(r) != 5 || !r[0].is("[") || !r[2].is(",") || !r[4].is("]") {
		return unsupported(r[0], "only a range, [lo, hi], can follow the sort of a real constant")
	}
	ends, err := s.elaborator().terms([]*sexpr{r[1], r[3]}, realSort)
	if err != nil {
		return err
	}
	s.top().assertions = append(s.top().assertions, s.store.Between(ends[0], variable, ends[1]))
	return nil
}

func (s *session) defineFun(args []*sexpr) error {
	name, x := args[0], s.elaborator()
	err := s.introduce(name, defined, func(symbol *symbol) error {
		parameters, err := pairs(args[1])
		if err != nil {
			return err
		}
		for _, parameter := range parameters {
			of, err := s.sort(parameter.items[1])
			if err != nil {
				return err
			}
			x.parameters = append(x.parameters, s.unknown(parameter.items[0].text, of))
		}
		result, err := s.sort(args[2])
		if err != nil {
			return err
		}
		symbol.parameters = x.parameters
		switch symbol.value, err = x.within(parameters, x.parameters, args[3]); {
		case err != nil:
			return err
		case sortOf(symbol.value) != result:
			return malformed(args[3], "the body is %s, where %s is needed", sortOf(symbol.value), result)
		case x.lookUp(name.text) != nil:
			return malformed(name, "%s is already declared", brief(name))
		}
		return nil
	})
	if err == nil {
		x.commit()
	}
	return err
}

func (s *session) defineConst(args []*sexpr) error {
	return s.defineFun([]*sexpr{args[0], {form: list}, args[1], args[2]})
}

func (s *session) defineSort(args []*sexpr) error {
	if _, err := s.sort(args[0]); err == nil || !args[0].isSymbol() {
		return malformed(args[0], "%s cannot name a new sort", brief(args[0]))
	}
	if args[1].form != list || len(args[1].items) > 0 {
		return unsupported(args[1], "sorts with parameters are not supported")
	}
	meaning, err := s.sort(args[2])
	if err != nil {
		return err
	}
	s.sorts[args[0].text] = meaning
	s.home().sorts = append(s.home().sorts, args[0].text)
	return nil
}

func (s *session) assert(args []*sexpr) error {
	x := s.elaborator()
	formula, err := x.termOfSort(args[0], boolSort)
	if err != nil {
		return err
	}
	x.commit()
	s.top().assertions = append(s.top().assertions, formula)
	if s.flags[produceAssertions] {
		s.top().written = append(s.top().written, args[0].String())
	}
	return nil
}

// levelCount reads the argument of push or pop. Other solvers take none to mean 1.
func levelCount(args []*sexpr) (int, error) {
	if len(args) == 0 {
		return 1, nil
	}
	const bits = 31
	count, err := strconv.ParseUint(args[0].String(), 10, bits)
	if err != nil {
		return 0, malformed(args[0], "a number of levels below 2^%d is needed, not %s", bits, brief(args[0]))
	}
	return int(count), nil
}

func (s *session) push(args []*sexpr) error {
	count, err := levelCount(args)
	if count > 0 {
		s.levels = append(s.levels, &level{pushes: count, mark: s.store.Mark()})
	}
	return err
}

func (s *session) pop(args []*sexpr) error {
	count, err := levelCount(args)
	if count > s.depth() {
		return malformed(s.command, "cannot pop %d, with %d pushed", count, s.depth())
	}
	s.popLevels(count)
	return err
}

func (s *session) resetAssertions([]*sexpr) error {
	s.popLevels(s.depth())
	s.clearTop()
	return nil
}
