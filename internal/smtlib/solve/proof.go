package solve

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
	"github.com/tricover/tricover/prover"
)

// proof is the prover's work so far on the claim that a system has no solution.
type proof struct {
	system                 // in which nothing is unspecified
	given     []*term.Term // the facts before they were simplified
	name      string
	variables []*term.Term
	claim     *language.Claim // once it has been read
	text      bytes.Buffer    // a checkpoint, and in the end a certificate
	boxes     int64           // how many the next round may come to

	certificate *Certificate // once it has been checked
}

// progress is what a round of work on a proof has come to.
type progress int

const (
	unfinished progress = iota
	proved              // and checked
	abandoned           // since more work would not help
)

const (
	firstBoxes = 200
	boxGrowth  = 4
	// maxBoxes keeps a certificate, which is held in memory, to some hundred megabytes.
	maxBoxes = 20_000_000
)

func (j *job) newProof(s system, name string) *proof {
	return &proof{system: s.specified().simplified(), given: s.facts, name: name, boxes: firstBoxes}
}

// advance does one round of work on a proof. It returns a model of the assertions if it comes upon one.
func (j *job) advance(p *proof) (progress, *Model) {
	ctx, cancel := context.WithTimeout(j.store.Context, j.slice())
	defer cancel()
	result, point, err := j.search(ctx, p)
	switch {
	case err != nil && ctx.Err() != nil:
		return unfinished, nil
	case err != nil:
		j.obstacle = err
		return abandoned, nil
	case result.Status == prover.Proved:
		return j.check(p), nil
	case result.Status == prover.Refuted && p.isRelaxed:
		return abandoned, nil
	case result.Status == prover.Refuted && point.IsExact():
		return abandoned, j.modelAtPoint(p, point)
	case result.Status == prover.Refuted:
		return abandoned, p.modelInBox(j.store.Context, point.Enclosure())
	case result.Reason == prover.BoxLimit && p.boxes < maxBoxes:
		p.boxes = min(p.boxes*boxGrowth, maxBoxes)
		return unfinished, nil
	case ctx.Err() != nil:
		return unfinished, nil
	}
	return abandoned, nil
}

// search goes on from where the last round stopped. It also returns the counterexample, if there is one.
func (j *job) search(ctx context.Context, p *proof) (_ *prover.Result, point problem.Point, err error) {
	if p.claim == nil {
		if err := p.read(ctx); err != nil {
			return nil, nil, err
		}
	}
	from, err := prover.ReadCheckpoint((*claim.Claim)(p.claim), bytes.NewReader(p.text.Bytes()))
	if err != nil {
		return nil, nil, err
	}
	p.text.Truncate(int(from.Size))
	bare := func(ctx context.Context, whole *problem.Problem, out io.Writer, o schedule.Options) schedule.Outcome {
		outcome := schedule.Locally(ctx, whole, out, o)
		point = outcome.Point
		// This spares the surveys of where a search is stuck and whether its claim is vacuous, which nobody will read.
		outcome.Open, outcome.MeetsAssumptions = nil, true
		return outcome
	}
	scheduler := prover.Scheduler(schedule.On(bare))
	options := prover.Options{Jobs: j.Jobs, MaxBoxes: p.boxes, From: from, Scheduler: scheduler}
	result, err := prover.Prove(ctx, (*claim.Claim)(p.claim), &p.text, options)
	return result, point, err
}

func (p *proof) read(ctx context.Context) error {
	if count := len(term.Variables(p.facts...)); count > expr.MaxVariables {
		return fmt.Errorf("%d variables remain, and a claim can have %d", count, expr.MaxVariables)
	}
	text, variables := p.claimText(p.name)
	claims, err := load.Text(ctx, p.name, text, load.Options{})
	switch {
	case err != nil:
		return err
	case claims[0].Goal() == nil:
		return language.ErrTimeout
	}
	p.claim, p.variables = claims[0], variables
	return nil
}

// check replays a finished certificate, and keeps it if it is valid and states the claim.
func (j *job) check(p *proof) progress {
	text := p.text.Bytes()
	_, err := checker.Check(j.store.Context, bytes.NewReader(text), checker.Options{Jobs: j.Jobs})
	if err == nil && !certificate.NewReader(bytes.NewReader(text)).States(p.claim) {
		err = errors.New("it states another claim")
	}
	if err != nil {
		j.obstacle = fmt.Errorf("the certificate %s was not accepted: %w", p.name, err)
		return abandoned
	}
	p.certificate = &Certificate{p.name, text}
	return proved
}

func (j *job) modelAtPoint(p *proof, point problem.Point) *Model {
	values := map[*term.Term]*term.Term{}
	for i, v := range p.variables {
		if values[v] = termOf(j.store, point[i].Node); values[v] == nil {
			return nil
		}
	}
	return j.verified(p.modelAt(values))
}

// modelInBox returns values near the counterexample that a box holds. A claim also fails
// where it has no value, and that is no solution, so it must have one all over the box.
func (p *proof) modelInBox(ctx context.Context, sides []problem.Span) *Model {
	var box []interval.Interval
	values := map[*term.Term]*term.Term{}
	for i, side := range sides {
		box = append(box, interval.New(side.Lo, side.Hi))
		short := strconv.FormatFloat(simplest.Decimal(problem.Finite(side.Lo), problem.Finite(side.Hi)), 'g', -1, 64)
		value, _ := new(big.Rat).SetString(short)
		values[p.variables[i]] = p.store.Number(value)
	}
	e, goal := enclose.On(ctx, box), p.claim.Goal()
	for _, formula := range append(slices.Clip(goal.Assumptions), goal.Show) {
		if !e.Of(formula).Defined {
			return nil
		}
	}
	model := p.modelAt(values)
	if model != nil {
		model.Approximate = true
	}
	return model
}
