package search

import (
	"math"

	"github.com/tricover/tricover/internal/certificate"
)

// outcome is what came of looking at a box.
type outcome uint8

const (
	pending  outcome = iota
	stepped          // the lane's step is taken
	delicate         // doubles cannot tell; see [worker.scrutinize]
	stuck            // no step is left to take
	refuted
)

// lane is a box in a batch, and what is being found out about it.
type lane struct {
	*box
	outcome outcome
	step    certificate.Step
	centre  []span
	reach   []float64 // from the centre to the ends

	slot      int         // in the first stages, which every lane goes through
	arguments []candidate // by term
	doubt     doubt
	point     Point // if refuted
}

func (l *lane) start(b *box) {
	l.box, l.outcome, l.doubt, l.point = b, pending, doubt{}, nil
	l.step = certificate.Step{Facts: l.step.Facts[:0]}
	l.centre, l.reach = append(l.centre[:0], b.sides...), l.reach[:0]
	for v, s := range b.sides {
		reach := 0.0
		switch middle := s.middle(); {
		case b.fixed.Has(v):
		case s.lo <= middle && middle <= s.hi && middle-middle == 0:
			l.centre[v], reach = span{middle, middle}, span{s.lo - middle, s.hi - middle}.magnitude()
		default:
			// The checker has no centre here, so no centred form may succeed.
			middle = s.between(0.33, 0.67)
			l.centre[v], reach = span{middle, middle}, math.NaN()
		}
		l.reach = append(l.reach, reach)
	}
}

// unsettled keeps the lanes that have no outcome yet.
func unsettled(lanes []*lane) []*lane {
	kept := lanes[:0]
	for _, l := range lanes {
		if l.outcome == pending {
			kept = append(kept, l)
		}
	}
	return kept
}

func (l *lane) take(kind certificate.Kind, argument certificate.Argument) {
	l.step.Kind, l.step.Argument, l.outcome = kind, argument, stepped
}

func (l *lane) suspend() {
	if l.outcome != delicate {
		l.doubt.otherwise, l.outcome = l.outcome, delicate
	}
}
