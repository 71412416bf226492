// Package findalgebra finds the text of a step "algebra". It makes its moves on the checker's own cases,
// and uses no clock, so what it finds depends only on the claim and on the work that it is allowed.
package findalgebra

import (
	"context"
	"strings"

	"github.com/tricover/tricover/internal/trusted/algebra"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// maxTextBytes keeps a step well within the limit on a line of a certificate.
const maxTextBytes = 4 << 20

// Find returns a text that proves the claim on its whole domain, or "" if it finds none with so much work.
func Find(ctx context.Context, g *goal.Goal, work int) string {
	f := &finder{Ring: algebra.NewRing(ctx, work), goal: g}
	var root proof
	if !f.within(work, func() bool { return f.prove(place{algebra.First(f.Ring, g, Domain(g)), &root}, nil) }) {
		return ""
	}
	// The ring has counted every move, so only reading the text could take the checker beyond its limit.
	text := strings.Join(root.appendMoves(nil), algebra.Separator)
	if len(text) > maxTextBytes || work-f.Left+len(text) > algebra.MaxWork {
		return ""
	}
	return text
}

// Domain returns the box of all ranges.
func Domain(g *goal.Goal) (box []algebra.Side) {
	for _, v := range g.Variables {
		box = append(box, algebra.Side{Low: v.Lo, High: v.Hi})
	}
	return box
}

type finder struct {
	*algebra.Ring
	goal *goal.Goal
	// isQuick is set during a try on a case that may well be possible, where only cheap means are worth it.
	isQuick bool
}

// proof is a move, with a proof for each case that it leaves.
type proof struct {
	move  algebra.Move
	cases []proof
}

func (p *proof) appendMoves(moves []string) []string {
	moves = append(moves, Write(p.move, Numbered))
	for i := range p.cases {
		moves = p.cases[i].appendMoves(moves)
	}
	return moves
}

// place is a case, and where its proof goes. To try something else there, just make another move.
type place struct {
	*algebra.Case
	proof *proof
}

// last returns the number of the newest fact.
func (p place) last() int { return len(p.Facts) - 1 }

// within runs a try with at most so much of the work that is left.
func (f *finder) within(work int, try func() bool) (succeeded bool) {
	reserve := max(0, f.Left-work)
	f.Left -= reserve
	var beyondLimit error
	defer func() {
		if beyondLimit != nil { // what was left then depends on the order within a map
			f.Left = 0
		}
		f.Left += reserve
	}()
	defer algebra.Recover(&beyondLimit)
	return try()
}

// try makes a move, and returns the cases that it leaves.
func (f *finder) try(p place, m algebra.Move) (left []place, isValid bool) {
	cases, err := p.Apply(f.Ring, m)
	if err != nil {
		return nil, false
	}
	*p.proof = proof{m, make([]proof, len(cases))}
	for i, c := range cases {
		left = append(left, place{c, &p.proof.cases[i]})
	}
	return left, true
}

// must makes a move that cannot fail.
func (f *finder) must(p place, m algebra.Move) []place {
	left, isValid := f.try(p, m)
	if !isValid {
		panic("findalgebra: the move " + Write(m, Numbered) + " is not valid")
	}
	return left
}

// split returns the cases q > 0 and −q ≥ 0, which is then the last fact.
func (f *finder) split(p place, q algebra.Polynomial) (positive, other place) {
	left := f.must(p, algebra.Move{Kind: algebra.Split, Border: q})
	return left[0], left[1]
}

func (f *finder) sum(p place, products ...algebra.Product) place {
	return f.must(p, algebra.Move{Kind: algebra.Sum, Products: products})[0]
}

func (f *finder) both(p place, fact, opposite int) place {
	return f.must(p, algebra.Move{Kind: algebra.Both, Facts: []int{fact, opposite}})[0]
}

func (f *finder) put(p place, v, equation int) place {
	return f.must(p, algebra.Move{Kind: algebra.Put, Number: v, Facts: []int{equation}})[0]
}

// root names a root of a fact's polynomial. The last two facts are then its sign and its equation.
func (f *finder) root(p place, degree, fact int) place {
	return f.must(p, algebra.Move{Kind: algebra.Root, Number: degree, Facts: []int{fact}})[0]
}

// rename makes a fact's polynomial a new variable, in the place of v. Its sign is then the last fact but one.
func (f *finder) rename(p place, fact, v int) place {
	p = f.root(p, 1, fact)
	return f.put(p, v, p.last())
}

// keep keeps the facts that pass a test, in their order.
func (f *finder) keep(p place, isKept func(fact int) bool) place {
	var kept []int
	for i := range p.Facts {
		if isKept(i) {
			kept = append(kept, i)
		}
	}
	if len(kept) == len(p.Facts) {
		return p
	}
	return f.must(p, algebra.Move{Kind: algebra.Keep, Facts: kept})[0]
}

func (f *finder) absurd(p place, fact int) bool {
	_, isValid := f.try(p, algebra.Move{Kind: algebra.Absurd, Facts: []int{fact}})
	return isValid
}

// times is a product of facts with a weight.
func times(weight algebra.Polynomial, facts ...int) algebra.Product {
	return algebra.Product{Weight: weight, Facts: facts}
}
