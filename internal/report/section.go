// Package report writes a page about claims: one HTML file that needs nothing
// else. It calls a claim proved only if the checker has accepted its certificate.
package report

import (
	"context"
	"errors"
	"io"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

// Section is the part of a page that is about one claim.
type Section struct {
	// Notes warn of ranges, and say what a run found where it found no proof.
	Notes string

	claim  *language.Claim
	result *prover.Result // nil if a certificate proves it
	tree   tree
	tally  certificate.Tally
}

// Claim returns the claim that the section is about.
func (s *Section) Claim() *language.Claim { return s.claim }

// FromCertificate checks a certificate, and maps the very bytes that were checked.
func FromCertificate(ctx context.Context, r io.Reader) (*Section, error) {
	piped, pipe := io.Pipe()
	verdict := make(chan error, 1)
	go func() {
		_, err := checker.Check(ctx, io.TeeReader(r, pipe), checker.Options{})
		pipe.Close()
		verdict <- err
	}()
	s := new(Section)
	mapErr := s.read(ctx, certificate.NewReader(piped))
	_, _ = io.Copy(io.Discard, piped) // the checker goes on to the end
	if err := <-verdict; err != nil {
		return nil, err
	}
	return s, mapErr
}

func (s *Section) read(ctx context.Context, reader *certificate.Reader) (err error) {
	if s.claim, err = reader.ReadHeader(ctx); err != nil {
		return err
	}
	codec := certificate.NewCodec(s.claim.Goal())
	var step certificate.Step
	// subtree reads one. Under a leaf, the map goes on with the cuts of its first subtree.
	var subtree func(depth, kind int, mapped bool) error
	subtree = func(depth, kind int, mapped bool) error {
		line, err := reader.Next()
		if err = errors.Join(err, codec.Parse(line, &step)); err != nil || depth > certificate.MaxDepth {
			return errors.Join(err, errors.New("the tree cannot be mapped"))
		}
		s.tally.Count(&step, depth)
		subtrees, onMap := step.Subtrees(), 0
		if step.Kind == certificate.By {
			kind, onMap = firstRoutine+step.Routine, min(1, subtrees)
		}
		switch {
		case !mapped:
			onMap = 0
		case step.Kind == certificate.Split:
			s.tree.cut(step.Var, step.At)
			onMap = 2
		case onMap == 0:
			s.tree.leaf(kind, depth)
		}
		for i := 0; i < subtrees && err == nil; i++ {
			err = subtree(depth+1, kind, i < onMap)
		}
		return err
	}
	return subtree(0, undecidedLeaf, true)
}

// surveyBoxes is enough for a sharp picture, and takes well under a second.
const surveyBoxes = 100_000

// FromFailure maps a claim that a run did not prove.
func FromFailure(ctx context.Context, c *language.Claim, result *prover.Result) *Section {
	s := &Section{claim: c, result: result}
	var add func(node *survey.Sketch, depth int)
	add = func(node *survey.Sketch, depth int) {
		step := certificate.Step{Kind: certificate.Holds}
		switch {
		case node.Halves[0] != nil:
			s.tree.cut(node.Var, node.At)
			add(node.Halves[0], depth+1)
			add(node.Halves[1], depth+1)
		case node.Decided:
			s.tree.leaf(firstRoutine+node.Routine, depth)
			step = certificate.Step{Kind: certificate.By, Routine: node.Routine}
		case node.False:
			s.tree.leaf(falseLeaf, depth)
		default:
			s.tree.leaf(undecidedLeaf, depth)
		}
		s.tally.Count(&step, depth)
	}
	add(survey.Map(ctx, problem.New(c.Goal(), asm.Available()[0]), surveyBoxes), 0)
	return s
}
