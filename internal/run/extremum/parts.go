package extremum

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"os"
	"strings"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/prover"
)

// The boxes that a sum of parts in separate variables needs are about the product of those that its parts need.
// So each part is bracketed by itself. One claim then states the parts' bounds, and that they add up.

// boxesBeforeParts is all that a bound on such a sum gets at first. If that is enough, the claim is the plain one.
const boxesBeforeParts = 200

// narrowSum is [side.narrow] for an expression with several parts.
func (s *side) narrowSum(ctx context.Context, parts []part) error {
	s.maxBoxes = min(boxesBeforeParts, s.Plan.MaxBoxes)
	err := s.narrow(ctx)
	if err != nil || s.reason != prover.BoxLimit || s.undefined != nil {
		return err
	}
	s.maxBoxes, s.reason = s.Plan.MaxBoxes, ""
	if s.best != nil {
		if err := s.boundByParts(ctx, parts); err != nil || s.isNarrow(s.wanted()) {
			return err
		}
	}
	return s.narrow(ctx)
}

// boundByParts moves both ends of the bracket, if each part has a bracket of its own.
func (s *side) boundByParts(ctx context.Context, parts []part) error {
	together, total := nearOf(s.best.point), new(big.Rat)
	var highs []float64
	for _, part := range parts {
		solved, err := s.solvePart(ctx, part, s.wanted()/float64(2*len(parts)))
		if err != nil {
			_, err = unread(err)
			return err
		}
		if !solved.isFinite() {
			return nil
		}
		for i, v := range part.variables {
			together[v] = solved.best.point[i].Near
		}
		highs = append(highs, solved.high)
		total.Add(total, simplest.Exactly(solved.high))
	}
	s.climbFrom(ctx, together)

	bound := decimalAbove(total, s.wanted()/4)
	if bound >= min(s.high, huge) {
		return nil
	}
	c, err := s.claim(ctx, s.claimName(s.sign), s.boundsOfParts(parts, highs, bound))
	if err != nil {
		_, err = unread(err)
		return err
	}
	a, err := s.attempt(ctx, c, s.maxBoxes)
	if err == nil && a.Status == prover.Proved {
		s.lower(bound, a.Certificate)
	}
	return err
}

// solvePart brackets the same extreme of one part, and keeps no certificate.
func (s *side) solvePart(ctx context.Context, part part, tolerance float64) (*side, error) {
	p := &Problem{Name: s.Name + "_part", Expression: part.text, Assumptions: part.assumptions, Tolerance: tolerance}
	p.Plan = s.Plan
	for _, v := range part.variables {
		p.Variables = append(p.Variables, s.Problem.Variables[v])
	}
	solved, err := p.newSide(ctx, s.sign)
	if err != nil {
		return nil, err
	}
	solved.scratch, solved.opposite = s.scratch, solved
	solved.climbFrom(ctx, nil)
	err = solved.narrow(ctx)
	_ = os.Remove(solved.certificate) // or else it goes with the scratch directory
	return solved, err
}

// decimalAbove returns a short decimal that is at least a number: itself if it is one, and else within some room of it.
// Nothing rests on this, since the claim compares the two.
func decimalAbove(r *big.Rat, room float64) float64 {
	near, _ := r.Float64()
	if math.IsInf(near, 0) || isRound(near, room) && simplest.Exactly(near).Cmp(r) >= 0 {
		return near
	}
	return simplest.Decimal(near+room/100, near+room)
}

// boundsOfParts says that the expression is the sum of the parts, that sign times each is at most
// its high, and that those add up to at most a bound. Between them, these say what [Problem.boundClaim] does.
func (s *side) boundsOfParts(parts []part, highs []float64, bound float64) string {
	var texts, ends, bounds []string
	for i, part := range parts {
		texts, ends = append(texts, "("+part.text+")"), append(ends, "("+Text(s.sign*highs[i])+")")
		bounds = append(bounds, bounded(part.text, s.sign, highs[i]))
	}
	const and = "\n    and "
	return fmt.Sprint(
		s.Expression, " == ", strings.Join(texts, " + "), and,
		strings.Join(bounds, and), and,
		bounded(strings.Join(ends, " + "), s.sign, bound),
	)
}
