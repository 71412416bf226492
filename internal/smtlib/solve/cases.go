package solve

import (
	"fmt"
	"slices"

	"github.com/tricover/tricover/internal/smtlib/term"
)

// cases is the strand that splits a system until each part is simple enough to decide.
type cases struct {
	*job
	unseen       []system // the next is the last
	waiting      []*leaf  // the next is the first
	certificates []Certificate
	claims       int  // that have been named
	gap          bool // a case was given up, so the others can only give a model
}

// leaf is a case that cannot be split, and was not decided at once.
type leaf struct {
	*proof
	site    *site
	guesses int
}

func (c *cases) step() (_ *Result, more bool) {
	var model *Model
	switch {
	case len(c.unseen) > 0:
		s := c.unseen[len(c.unseen)-1]
		c.unseen = c.unseen[:len(c.unseen)-1]
		model = c.visit(s.simplified())
	case len(c.waiting) > 0:
		l := c.waiting[0]
		c.waiting = c.waiting[1:]
		model = c.work(l, nil)
	case c.gap:
		return nil, false
	default:
		return c.unsatisfiable(c.certificates), false
	}
	return satisfied(model), true
}

func (c *cases) visit(s system) *Model {
	if s.isFalse() {
		return nil
	}
	if parts := s.splitLogic(); parts != nil {
		if !c.refutePlainFacts(s) {
			c.push(parts)
		}
		return nil
	}
	p := c.newProof(s, c.nextName())
	return c.work(&leaf{proof: p, site: newSite(p.system)}, p.splitEquation)
}

func (c *cases) push(parts []system) {
	slices.Reverse(parts)
	c.unseen = append(c.unseen, parts...)
}

func (c *cases) nextName() string {
	c.claims++
	return fmt.Sprint(c.Name, "_case_", c.claims)
}

// guessesAtOnce is how many are made before each round of a proof. They are far cheaper.
const guessesAtOnce = 3

// refutePlainFacts reports whether the facts that hold no condition are soon shown to have no solution.
func (c *cases) refutePlainFacts(s system) bool {
	plain := s.keeping(func(fact *term.Term) bool {
		isLogic := func(t *term.Term) bool { return t.Kind == term.Choice || t.Kind == term.Unspecified }
		return fact.Kind == term.Comparison && !slices.ContainsFunc(term.Parts(fact), isLogic)
	})
	at := newSite(plain)
	for number := range guessesAtOnce {
		if _, arrived := at.descendAnew(2*number + 1); arrived {
			return false
		}
	}
	p := c.newProof(plain, c.nextName())
	if progress, _ := c.advance(p); progress != proved {
		return false
	}
	c.certificates = append(c.certificates, *p.certificate)
	return true
}

// work gives a leaf one round. If that does not decide it, it is split if it can be, and else waits for another.
func (c *cases) work(l *leaf, split func() []system) *Model {
	for range guessesAtOnce {
		if l.isFalse() {
			break
		}
		if model := c.guess(l.site, l.guesses); model != nil {
			return model
		}
		l.guesses++
	}
	progress, model := c.advance(l.proof)
	if model != nil {
		return model
	}
	var parts []system
	if progress != proved && split != nil {
		parts = split()
	}
	switch {
	case progress == proved:
		c.certificates = append(c.certificates, *l.certificate)
	case parts != nil:
		c.push(parts)
	case progress == unfinished:
		c.waiting = append(c.waiting, l)
	default:
		c.gap = true
	}
	return nil
}
