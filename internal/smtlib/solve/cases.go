package solve

import (
	"fmt"
	"slices"

	"github.com/tricover/tricover/internal/smtlib/term"
)

// cases is the strand that splits a system until each part is simple enough to decide.
type cases struct {
	*job
	whole        system   // which another strand works on as it stands
	unseen       []system // the next is the last
	waiting      []*leaf  // the next is the first
	certificates []Certificate
	conflicts    [][]*term.Term // the facts that each certificate shows to have no solution
	claims       int            // that have been named
	gap          bool           // a case was given up, so the others can only give a model
}

// leaf is a case without conditions or an "or", in which nothing is unspecified.
type leaf struct {
	*site
	guesses int
	proofs  []*proof // of which any one closes it
}

func (j *job) splitting(root, whole system) func() (*Result, bool) {
	c := &cases{job: j, whole: whole, unseen: []system{root}}
	return c.step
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
		model = c.revisit(l)
	case c.gap:
		return nil, false
	default:
		return c.unsatisfiable(c.certificates), false
	}
	return satisfied(model), true
}

// visit closes a case, or splits it, or leaves it waiting, unless it finds a model.
func (c *cases) visit(s system) *Model {
	if s.isFalse() || slices.ContainsFunc(c.conflicts, s.includes) {
		return nil
	}
	if parts := s.splitLogic(); parts != nil {
		if conflict, found := s.relaxed(isPlain).likelyConflict(); !found || !c.refute(conflict) {
			c.push(parts)
		}
		return nil
	}
	if slices.ContainsFunc(term.Parts(s.facts...), isUnspecified) {
		c.push([]system{s.specified()})
		return nil
	}
	l := &leaf{site: newSite(s)}
	if model := c.guessAt(l); model != nil {
		return model
	}
	if conflict, found := s.likelyConflict(); found && len(conflict.facts) < len(s.facts) {
		l.proofs = append(l.proofs, c.newProof(conflict, c.nextName()))
	}
	if !slices.Equal(s.facts, c.whole.facts) {
		l.proofs = append(l.proofs, c.newProof(s, c.nextName()))
	}
	closed, model := c.work(l)
	if closed || model != nil {
		return model
	}
	for _, split := range []func(system) []system{c.splitRanges, system.splitPieces, system.splitEquation} {
		if parts := split(s); parts != nil {
			c.push(parts)
			return nil
		}
	}
	c.postpone(l)
	return nil
}

func (c *cases) revisit(l *leaf) *Model {
	if model := c.guessAt(l); model != nil {
		return model
	}
	closed, model := c.work(l)
	if !closed {
		c.postpone(l)
	}
	return model
}

func isUnspecified(t *term.Term) bool { return t.Kind == term.Unspecified }

// isPlain reports whether a fact is a comparison that holds no condition and nothing unspecified.
func isPlain(fact *term.Term) bool {
	isLogic := func(t *term.Term) bool { return t.Kind == term.Choice || isUnspecified(t) }
	return fact.Kind == term.Comparison && !slices.ContainsFunc(term.Parts(fact), isLogic)
}

func (c *cases) push(parts []system) {
	slices.Reverse(parts)
	c.unseen = append(c.unseen, parts...)
}

func (c *cases) postpone(l *leaf) {
	if len(l.proofs) == 0 {
		c.gap = true
		return
	}
	c.waiting = append(c.waiting, l)
}

func (c *cases) nextName() string {
	c.claims++
	return fmt.Sprint(c.Name, "_case_", c.claims)
}

// guessesAtOnce is how many are made before each round of a leaf's proofs. They are far cheaper.
const guessesAtOnce = 3

func (c *cases) guessAt(l *leaf) *Model {
	for range guessesAtOnce {
		if model := c.guess(l.site, l.guesses); model != nil {
			return model
		}
		l.guesses++
	}
	return nil
}

// work gives each of a leaf's proofs one round, and drops those that are abandoned.
func (c *cases) work(l *leaf) (closed bool, _ *Model) {
	var left []*proof
	for _, p := range l.proofs {
		switch progress, model := c.advance(p); {
		case model != nil:
			return false, model
		case progress == proved:
			c.record(p)
			return true, nil
		case progress == unfinished:
			left = append(left, p)
		}
	}
	l.proofs = left
	return false, nil
}

// refute reports whether one round of a proof shows that a system has no solution.
func (c *cases) refute(s system) bool {
	p := c.newProof(s, c.nextName())
	progress, _ := c.advance(p)
	if progress == proved {
		c.record(p)
	}
	return progress == proved
}

func (c *cases) record(p *proof) {
	c.certificates, c.conflicts = append(c.certificates, *p.certificate), append(c.conflicts, p.given)
}
