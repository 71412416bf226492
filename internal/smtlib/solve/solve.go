// Package solve decides whether formulas over the reals have a solution, by way of claims.
//
// Three strands take turns: one guesses solutions, one gives the prover the claim that there is none, and one splits
// the formulas into cases and does both for each. What is believed without a check is the rewriting of formulas into
// claims: package term, and system.go, span.go, split.go and claim.go here, with cases.go, which sees
// that every case is closed.
package solve

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// Answer is the response to check-sat.
type Answer string

// The answers.
const (
	Sat     Answer = "sat"
	Unsat   Answer = "unsat"
	Unknown Answer = "unknown"
)

// Options adjust a search.
type Options struct {
	Name string // of the claim; those of its cases start with it
	Jobs int
}

// Result is what a search found.
type Result struct {
	Answer       Answer
	Model        *Model        // for Sat
	Certificates []Certificate // for Unsat; each has been checked
	Reason       error         // for Unknown
}

// Certificate proves that the assertions, or one case of them, have no solution.
type Certificate struct {
	Name string
	Text []byte
}

// ErrUndecided is the reason for [Unknown] when all that could be tried has been.
var ErrUndecided = errors.New("neither a proof nor a model was found")

// job is one search.
type job struct {
	Options
	store      *term.Store
	assertions []*term.Term
	started    time.Time
	obstacle   error // the last reason why a claim could not be tried, or a certificate was not accepted
}

// strand is one way to an answer. Each step is short, and returns the result if it has come to one.
type strand struct {
	step  func() (result *Result, more bool)
	spent time.Duration
}

// Check decides whether the assertions hold together somewhere. It stops when the store's context ends.
func Check(store *term.Store, assertions []*term.Term, options Options) *Result {
	j := &job{Options: options, store: store, assertions: assertions, started: time.Now()}
	result, err := j.run()
	if result == nil {
		return &Result{Answer: Unknown, Reason: cmp.Or(store.Context.Err(), err, j.obstacle, ErrUndecided)}
	}
	return result
}

func (j *job) run() (_ *Result, err error) {
	defer term.Recover(&err)
	root := system{store: j.store, facts: j.assertions}.simplified()
	// Few models rely on what is unspecified, and choosing it all at once spares a condition for each pair.
	if slices.ContainsFunc(term.Parts(root.facts...), isUnspecified) {
		if model := j.guessFirst(newSite(root.zeroed().simplified())); model != nil {
			return satisfied(model), nil
		}
	}
	whole := j.newProof(root, j.Name)
	if whole.isFalse() {
		return j.unsatisfiable(nil), nil
	}
	// Most models take a few guesses. Failing those, one certificate of the whole is better than several.
	const headStart = 5 * time.Millisecond
	strands := []*strand{
		{step: j.guessing(newSite(whole.system))},
		{step: j.proving(whole), spent: headStart},
		{step: j.splitting(root, whole.system), spent: headStart},
	}
	for len(strands) > 0 && j.store.Context.Err() == nil {
		next := slices.MinFunc(strands, func(a, b *strand) int { return cmp.Compare(a.spent, b.spent) })
		start := time.Now()
		result, more := next.step()
		if result != nil {
			return result, nil
		}
		next.spent += time.Since(start)
		if !more {
			strands = slices.DeleteFunc(strands, func(s *strand) bool { return s == next })
		}
	}
	return nil, nil
}

// slice is how long the prover may work before the other strands have a turn.
func (j *job) slice() time.Duration { return max(time.Second/10, time.Since(j.started)/3) }

// maxGuesses lets a search end before its time is up, once the other strands have.
const maxGuesses = 1000

// guessFirst makes one guess for each margin.
func (j *job) guessFirst(at *site) *Model {
	for number := range margins {
		if model := j.guess(at, number); model != nil {
			return model
		}
	}
	return nil
}

func (j *job) guessing(at *site) func() (*Result, bool) {
	guesses := 0
	return func() (*Result, bool) {
		model := j.guess(at, guesses)
		guesses++
		return satisfied(model), guesses < maxGuesses && len(at.variables) > 0
	}
}

func (j *job) proving(p *proof) func() (*Result, bool) {
	return func() (*Result, bool) {
		progress, model := j.advance(p)
		if progress == proved {
			return j.unsatisfiable([]Certificate{*p.certificate}), false
		}
		return satisfied(model), progress == unfinished
	}
}

// verified returns the model if it satisfies the assertions as they were given, and else nil.
func (j *job) verified(m *Model) *Model {
	if m == nil || !m.satisfies(j.assertions) {
		return nil
	}
	return m
}

func satisfied(m *Model) *Result {
	if m == nil {
		return nil
	}
	return &Result{Answer: Sat, Model: m}
}

// unsatisfiable returns the result for assertions whose every case is closed. If rewriting alone has
// closed them all, there is no certificate yet. The prover then gets a short try at the assertions as they
// stand, so that less is taken on trust, and otherwise it gets the falsehood that they were rewritten to.
func (j *job) unsatisfiable(certificates []Certificate) *Result {
	if certificates != nil {
		return &Result{Answer: Unsat, Certificates: certificates}
	}
	p := &proof{system: unsimplified(j.store, j.assertions), name: j.Name, boxes: firstBoxes}
	if progress, _ := j.advance(p); progress == proved {
		return j.unsatisfiable([]Certificate{*p.certificate})
	}
	p = j.newProof(system{store: j.store}.with(term.False), j.Name)
	for {
		j.store.HaltIfStopped()
		switch progress, _ := j.advance(p); progress {
		case proved:
			return j.unsatisfiable([]Certificate{*p.certificate})
		case abandoned:
			return nil
		}
	}
}

func unsimplified(store *term.Store, assertions []*term.Term) system {
	s := system{store: store, facts: assertions}.specified()
	s.facts = conjuncts(s.facts)
	return s
}

// Claim returns the text of the claim that the assertions hold together nowhere.
func Claim(store *term.Store, assertions []*term.Term, name string) string {
	s := system{store: store, facts: assertions}.simplified().specified().simplified()
	if s.isFalse() || len(s.facts) == 0 { // which would show nothing of the problem
		if plain := unsimplified(store, assertions); len(term.Variables(plain.facts...)) <= expr.MaxVariables {
			s = plain
		}
	}
	text, _ := s.claimText(name)
	return text
}
