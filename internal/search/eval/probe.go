package eval

import (
	"context"
	"slices"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// Probe asks for a function's value at the centre of a face.
type Probe struct {
	Site     *Site
	Function *problem.Function
	Face     certificate.Pattern
	Value    problem.Span // the answer
}

// Probe answers any number of probes. It fails as [Evaluator.Evaluate] does.
func (e *Evaluator) Probe(ctx context.Context, all []Probe) error {
	for probes := range slices.Chunk(all, asm.Lanes) {
		for _, p := range probes {
			e.Want(p.Function)
		}
		machine, err := e.load(ctx, faces)
		if err != nil {
			return err
		}
		for i, p := range probes {
			for v, at := range p.Site.Centre {
				if p.Face.Moved().Has(v) {
					at = e.problem.End(p.Site.Box, v, p.Face.High.Has(v))
				}
				machine.Input(v).Set(i, at.Lo, at.Hi)
			}
			e.setCoefficients(machine, i, p.Site)
		}
		machine.Run(len(probes))
		for i, p := range probes {
			probes[i].Value = spanAt(e.stages[faces].byID[p.Function.ID][0], i)
		}
	}
	return nil
}
