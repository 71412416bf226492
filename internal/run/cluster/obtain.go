package cluster

import (
	"cmp"
	"context"
	"errors"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// maxRejections is how many bad parts a task gets before the coordinator does it.
const maxRejections = 3

// obtain gets a checked part for a task, from the workers if it can.
func (s *search) obtain(ctx context.Context, task request) ending {
	for range maxRejections {
		part, err := s.fromWorkers(ctx, task)
		switch {
		case ctx.Err() != nil:
			return failed(ctx.Err())
		case err == errHere:
			return s.growHere(ctx, task)
		case isRejection(err):
			s.log("rejected a worker's subtree: %v", err)
		case err != nil:
			return failed(err)
		default:
			return ending{part: part}
		}
	}
	return s.growHere(ctx, task)
}

// growHere does a task on this machine. That is also how a worker's
// counterexample, or its word that the search is stuck, comes to be believed.
func (s *search) growHere(ctx context.Context, task request) ending {
	release, err := s.takeCore(ctx)
	if err != nil {
		return failed(err)
	}
	text, outcome := grow(ctx, s.problem, task, schedule.Options{Jobs: s.options.Jobs}, maxText/4)
	release()
	if outcome.Point != nil || outcome.Err != nil {
		return ending{Outcome: outcome}
	}
	part, err := s.checkHere(ctx, task.Holes, pack(cutTo(text, maxText)))
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return failed(err)
	}
	return ending{part: part}
}

func (s *search) fromWorkers(ctx context.Context, task request) (checkedPart, error) {
	found, text, err := s.find(ctx, task)
	switch {
	case err != nil:
		return checkedPart{}, err
	case found.Trouble != "":
		return checkedPart{}, errHere
	case !s.ChecksOnWorkers:
		part, err := s.checkHere(ctx, task.Holes, text)
		if err != nil {
			err = rejection{err}
		}
		return part, err
	}
	return s.checkOnWorker(ctx, task, found, text)
}

func (s *search) checkOnWorker(ctx context.Context, task request, found answer, text packed) (checkedPart, error) {
	checked, err := s.confirm(ctx, request{Claim: task.Claim, Holes: task.Holes}, text, found.Worker)
	if err != nil {
		return checkedPart{}, err
	}
	// The parts fit together if each is followed by just those that it leaves open. Two workers must agree on that.
	regions, err := regionsIn(found.Regions, len(checked.Holes), len(s.problem.Domain))
	if err != nil || !sameHoles(checked.Holes, found.Outline.Holes) {
		return checkedPart{}, rejection{errors.New("its finder and its checker differ on what it leaves open")}
	}
	return checkedPart{text, checked, regions}, nil
}

func (s *search) checkHere(ctx context.Context, holes []certificate.Hole, text packed) (part checkedPart, err error) {
	release, err := s.takeCore(ctx)
	if err != nil {
		return part, err
	}
	defer release()
	stated, err := s.statement()
	if err != nil {
		return part, err
	}
	part.outline, err = stated.verify(ctx, holes, text)
	if err != nil {
		return part, err
	}
	part.text = text
	part.regions, err = locate(ctx, s.problem, holes, part.Holes)
	return part, err
}

// locate returns the regions of the holes that a part leaves of those given. It
// refuses a step on the way there that this search would not have taken.
func locate(ctx context.Context, p *problem.Problem, given, left []certificate.Hole) ([]survey.Region, error) {
	if len(left) == 0 {
		return nil, nil
	}
	return schedule.Locate(ctx, p, certificate.Paths(given), certificate.Paths(left))
}
