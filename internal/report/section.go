// Package report writes a page about claims: one HTML file that needs nothing
// else. It calls a claim proved only if the checker has accepted its certificate.
package report

import (
	"cmp"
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

// Section is the part of a page that is about one claim. It holds finished HTML and not the claim,
// which would keep its whole source file alive, once for each certificate.
type Section struct {
	// Notes warn of ranges, and say what a run found where it found no proof.
	Notes string

	name                   string
	aboveNotes, belowNotes []byte
}

// drawing is what a section is made from.
type drawing struct {
	claim  *language.Claim
	result *prover.Result // nil if a certificate proves it
	tree   tree
	tally  certificate.Tally
}

// FromCertificate checks a certificate, and maps the very bytes that were checked. It also returns the claim.
func FromCertificate(ctx context.Context, r io.Reader) (*Section, *language.Claim, error) {
	piped, pipe := io.Pipe()
	verdict := make(chan error, 1)
	go func() {
		_, err := checker.Check(ctx, io.TeeReader(r, pipe), checker.Options{})
		pipe.Close()
		verdict <- err
	}()
	d := new(drawing)
	mapErr := d.read(ctx, certificate.NewReader(piped))
	_, _ = io.Copy(io.Discard, piped) // the checker goes on to the end
	if err := cmp.Or(<-verdict, mapErr); err != nil {
		return nil, nil, err
	}
	return d.section(), d.claim, nil
}

func (d *drawing) read(ctx context.Context, reader *certificate.Reader) (err error) {
	d.claim, err = reader.ReadHeader(ctx)
	if err != nil {
		return err
	}
	m := mapper{drawing: d, reader: reader, codec: certificate.NewCodec(d.claim.Goal())}
	return m.subtree(0, undecidedLeaf, true)
}

// mapper copies the steps of a certificate to a drawing.
type mapper struct {
	*drawing
	reader *certificate.Reader
	codec  *certificate.Codec
	step   certificate.Step // the last one read
}

// subtree reads one, whose leaves are of some kind unless it names a routine. It counts all steps,
// and draws them if the subtree is on the map.
func (m *mapper) subtree(depth, kind int, onMap bool) error {
	line, err := m.reader.Next()
	if err := errors.Join(err, m.codec.Parse(line, &m.step)); err != nil || depth > certificate.MaxDepth {
		return errors.Join(err, errors.New("the tree cannot be mapped"))
	}
	m.tally.Count(&m.step, depth)
	subtrees := m.step.Subtrees()
	namesRoutine := m.step.Kind == certificate.By
	if namesRoutine {
		kind = firstRoutine + m.step.Routine
	}
	drawn := 0 // how many of the subtrees are on the map
	switch {
	case !onMap:
	case m.step.Kind == certificate.Split:
		m.tree.cut(m.step.Var, m.step.At)
		drawn = 2
	case namesRoutine && subtrees > 0:
		drawn = 1 // each of them covers the whole box, so the map shows the cuts of the first
	default:
		m.tree.leaf(kind, depth)
	}
	for i := range subtrees {
		if err := m.subtree(depth+1, kind, i < drawn); err != nil {
			return err
		}
	}
	return nil
}

// surveyBoxes is enough for a sharp picture, and takes well under a second.
const surveyBoxes = 100_000

// FromFailure maps a claim that a run did not prove.
func FromFailure(ctx context.Context, c *language.Claim, result *prover.Result) *Section {
	d := &drawing{claim: c, result: result}
	d.addSketch(survey.Map(ctx, problem.New(c.Goal(), asm.Available()[0]), surveyBoxes), 0)
	return d.section()
}

func (d *drawing) addSketch(node *survey.Sketch, depth int) {
	step := certificate.Step{Kind: certificate.Holds} // it counts as a box, and for no routine
	switch {
	case node.Halves[0] != nil:
		d.tree.cut(node.Var, node.At)
		d.addSketch(node.Halves[0], depth+1)
		d.addSketch(node.Halves[1], depth+1)
	case node.Decided:
		d.tree.leaf(firstRoutine+node.Routine, depth)
		step = certificate.Step{Kind: certificate.By, Routine: node.Routine}
	case node.False:
		d.tree.leaf(falseLeaf, depth)
	default:
		d.tree.leaf(undecidedLeaf, depth)
	}
	d.tally.Count(&step, depth)
}
