// Package replay verifies a certificate, step by step. [Certificate] gives the verdict of package checker.
//
// Read it in this order:
//
//   - walk.go derives what each step must show, on the boxes of box.go.
//   - verifier.go, leaf.go, logic.go and argument.go verify the steps.
//   - round.go, span.go, elementary.go and evaluate.go are interval arithmetic, and model.go has the Taylor models.
//   - run.go and block.go share the text among goroutines, and group.go and batch.go take like steps side by side.
//
// None of that arithmetic is shared with the search, so that a mistake in one of the two
// proves nothing. None of it changes the rounding mode.
package replay

import (
	"context"
	"errors"
	"io"
	"sync"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// Size is that of a tree.
type Size struct {
	Boxes int64
	Depth int
}

func (s *Size) add(part Size) {
	s.Boxes += part.Boxes
	s.Depth = max(s.Depth, part.Depth)
}

// Certificate reads a whole certificate, with up to that many goroutines. If it returns no error,
// the claim is true. A text that is no proof gives a [*certificate.Fault].
func Certificate(ctx context.Context, text io.Reader, jobs int) (*language.Claim, Size, error) {
	reader := certificate.NewReader(text)
	claim, err := reader.ReadHeader(ctx)
	if err != nil {
		return nil, Size{}, err
	}
	r := New(ctx, claim.Goal())
	size, err := (&run{Replayer: r, reader: reader}).from(r.root(), jobs)
	return claim, size, err
}

// Replayer verifies trees for one goal. Any number of goroutines may use it.
type Replayer struct {
	ctx       context.Context
	goal      *goal.Goal
	codec     *certificate.Codec
	constants constants
	schemes   [scheme.Editions]func() *scheme.Scheme
	monomials [certificate.MaxOrder + 1]func() *monomials
	verifiers sync.Pool
}

// New returns a replayer that works until the context ends, and then gives its error.
func New(ctx context.Context, g *goal.Goal) *Replayer {
	r := &Replayer{ctx: ctx, goal: g, codec: certificate.NewCodec(g), constants: constants{ctx: ctx}}
	for edition := range scheme.Editions {
		r.schemes[edition] = sync.OnceValue(func() *scheme.Scheme { return scheme.New(ctx, g, edition) })
	}
	for order := range r.monomials {
		r.monomials[order] = sync.OnceValue(func() *monomials { return newMonomials(len(g.Variables), order) })
	}
	r.verifiers.New = func() any { return newVerifier(r) }
	return r
}

// Part verifies the first lines of the subtree that a path leads to. It takes
// the path on trust, so by itself it proves nothing about the goal.
func (r *Replayer) Part(path []certificate.Turn, lines io.Reader, jobs int) error {
	start := r.root()
	for _, turn := range path {
		var step certificate.Step
		if err := r.codec.Parse([]byte(turn.Line), &step); err != nil {
			return err
		}
		subtrees, err := r.take(nil, &start, &step)
		if err != nil {
			return err
		}
		if turn.Subtree < 0 || turn.Subtree >= len(subtrees) {
			return errors.New("the path leaves the tree")
		}
		start = subtrees[turn.Subtree]
	}
	_, err := (&run{Replayer: r, reader: certificate.NewReader(lines), partial: true}).from(start, jobs)
	return err
}
