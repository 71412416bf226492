package decide

import (
	"context"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// enclosures evaluates functions on lanes. The arguments share it, so that each can read what those before it computed.
type enclosures struct {
	*eval.Evaluator
	sites    []*eval.Site
	modelled []*lane
}

func newEnclosures(p *problem.Problem) *enclosures { return &enclosures{Evaluator: eval.New(p)} }

// ofWanted encloses a quantity of the functions that are wanted.
func (e *enclosures) ofWanted(ctx context.Context, q eval.Quantity, lanes []*lane) error {
	return e.Evaluate(ctx, q, e.sitesOf(lanes))
}

// ofObligations encloses quantities of each lane's target, or else of the gaps of its open tests.
func (e *enclosures) ofObligations(ctx context.Context, lanes []*lane, quantities ...eval.Quantity) error {
	for _, q := range quantities {
		for _, l := range lanes {
			if l.HasTarget() {
				e.Want(l.Target.Function)
			}
			for _, test := range l.Tests {
				e.Want(l.claim.GapOf(test))
			}
		}
		if err := e.ofWanted(ctx, q, lanes); err != nil {
			return err
		}
	}
	return nil
}

func (e *enclosures) sitesOf(lanes []*lane) []*eval.Site {
	e.sites = e.sites[:0]
	for _, l := range lanes {
		e.sites = append(e.sites, &l.Site)
	}
	return e.sites
}

// A modelUser is an argument that reads Taylor models.
type modelUser interface {
	// needsModels reports whether the lane gets any.
	needsModels(l *lane) bool
	wantModels(l *lane)
	useModels(l *lane)
}

// withModels computes the models that a user wants, as many lanes at a time as a vector holds.
func (e *enclosures) withModels(ctx context.Context, lanes []*lane, user modelUser) error {
	order, err := e.ModelOrder(ctx)
	if order == 0 {
		return err
	}
	e.modelled = e.modelled[:0]
	for _, l := range lanes {
		if user.needsModels(l) {
			l.modelOrder = order
			e.modelled = append(e.modelled, l)
		}
	}
	for rest := e.modelled; len(rest) > 0; {
		vector := rest[:min(len(rest), asm.VectorLanes)]
		rest = rest[len(vector):]
		for _, l := range vector {
			user.wantModels(l)
		}
		if err := e.Model(ctx, e.sitesOf(vector)); err != nil {
			return err
		}
		for _, l := range vector {
			user.useModels(l)
		}
	}
	return nil
}

// probes collects questions for values at the centres of faces, to answer them in batches.
type probes struct {
	*enclosures
	asked    []eval.Probe
	purposes []purpose
}

// purpose says what a probe is for.
type purpose struct {
	lane *lane
	test int32
	loss float64 // of the mean-value form on its face; infinite if that need not be the lowest
}

func (p *probes) ask(f *problem.Function, face certificate.Pattern, why purpose) {
	p.asked = append(p.asked, eval.Probe{Site: &why.lane.Site, Function: f, Face: face})
	p.purposes = append(p.purposes, why)
}

// answer hands on the answers to all that was asked, and forgets the questions.
func (p *probes) answer(ctx context.Context, use func(*eval.Probe, purpose)) error {
	asked, purposes := p.asked, p.purposes
	p.asked, p.purposes = p.asked[:0], p.purposes[:0]
	if err := p.Probe(ctx, asked); err != nil {
		return err
	}
	for i := range asked {
		use(&asked[i], purposes[i])
	}
	return nil
}
