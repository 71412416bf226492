// Package algebra verifies the step "algebra" of docs/certificate.md, by the arithmetic of polynomials alone.
//
// The proof is by contradiction. Suppose that no routine is true at some point of the box. Each variable
// of a polynomial stands for one real number, which it keeps: a coordinate of that point, or a number that
// a move has named. A [Case] holds facts about those numbers. A move replaces a case by some others, so that
// if its facts are true, those of one of the others are. When no case is left, there is no such point.
package algebra

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Sign is what a fact says of its polynomial.
type Sign uint8

// The signs.
const (
	NotNegative Sign = iota
	Positive
	Zero
)

// Fact says that a polynomial has a sign. The manual and the messages call it a relation.
type Fact struct {
	Polynomial
	Sign Sign
}

// Side holds the exact ends of a variable's range in a box.
type Side struct{ Low, High *expr.Node }

// Case is what is known of the point. It never changes once made.
type Case struct {
	Facts     []Fact
	Variables int // how many have a meaning

	goal *goal.Goal
	// signs gives those that a gap may have, if it is known to be defined.
	signs map[int]goal.Signs
	// values gives those of the operations that are known to be defined.
	values []opened
}

// First returns the case that a point is in the box. Its facts are the ends that are rational.
func First(r *Ring, g *goal.Goal, box []Side) *Case {
	c := &Case{Variables: len(box), goal: g, signs: map[int]goal.Signs{}}
	for v, side := range box {
		if side.Low.Op == expr.Const {
			c.Facts = append(c.Facts, Fact{r.Sub(Variable(v), Term(side.Low.Rat, One)), NotNegative})
		}
		if side.High.Op == expr.Const {
			c.Facts = append(c.Facts, Fact{r.Sub(Term(side.High.Rat, One), Variable(v)), NotNegative})
		}
	}
	return c
}

// with returns a copy with more facts.
func (c *Case) with(facts ...Fact) *Case {
	longer := *c
	longer.Facts = slices.Concat(c.Facts, facts)
	return &longer
}

// withVariable returns a copy in which the next variable has a meaning, and that variable.
func (c *Case) withVariable() (*Case, Polynomial) {
	if c.Variables >= MaxVariables {
		panic(ErrLimit)
	}
	wider := *c
	wider.Variables++
	return &wider, Variable(c.Variables)
}

// Separator stands between the moves of a text.
const Separator = "; "

// Check returns nil if the text proves that some routine is true at each point of the box.
func Check(ctx context.Context, g *goal.Goal, box []Side, text string) error {
	err := Follow(NewRing(ctx, MaxWork), g, box, text, func(*Case, Move, []*Case) {})
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// Follow is [Check] within the work of a ring. It shows each move to a visitor, with its case and those that it leaves.
func Follow(r *Ring, g *goal.Goal, box []Side, text string, visit func(*Case, Move, []*Case)) (err error) {
	defer Recover(&err)
	open := []*Case{First(r, g, box)} // a stack, whose top is last
	number := 0
	for part := range strings.SplitSeq(text, Separator) {
		number++
		if len(open) == 0 {
			return errors.New("the algebra goes on after its last case")
		}
		top := len(open) - 1
		r.Spend(len(part))
		move, ok := parseMove(part)
		if !ok {
			return fmt.Errorf("part %d of the algebra (%.40q) is no move", number, part)
		}
		left, err := open[top].Apply(r, move)
		if err != nil {
			return fmt.Errorf("move %d of the algebra (%.40s) fails: %w", number, part, err)
		}
		visit(open[top], move, left)
		open = append(open[:top], left...)
		slices.Reverse(open[top:]) // so that the first comes next
	}
	if len(open) > 0 {
		return errors.New("the algebra ends before its last case")
	}
	return nil
}
