package decide

import (
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// steepest returns the variable along which a function can change most on the box,
// if it has any. Where slopes are unbounded it is the widest such variable.
func (l *lane) steepest(jet *eval.Jet) int {
	if !jet.HasSlopes() {
		return l.claim.Widest(l.Box, jet.Free())
	}
	best, most, unbounded := noVariable, -1.0, expr.VarSet(0)
	for i, v := range jet.Vars {
		change := jet.Slope(i).Magnitude() * l.Reach[v]
		switch {
		case l.Fixed.Has(v):
		case !(change < math.Inf(1)): // also if it is NaN
			unbounded |= 1 << v
		case change > most:
			best, most = v, change
		}
	}
	if unbounded != 0 {
		return l.claim.Widest(l.Box, unbounded)
	}
	return best
}

// downhill returns the ends at which direction·f is least, for the variables
// whose slope keeps its sign. The slack, if given, widens each slope.
func downhill(jet *eval.Jet, direction int, slack []float64) (p certificate.Pattern) {
	for i, v := range jet.Vars {
		if !jet.HasSlopes() || !jet.Free().Has(v) {
			continue
		}
		slope, need := jet.Slope(i).Toward(direction), 0.0
		if slack != nil {
			need = slack[i]
		}
		if slope.Lo >= need {
			p.Low |= 1 << v
		} else if slope.Hi <= -need {
			p.High |= 1 << v
		}
	}
	return p
}

// lowestCorner guesses where direction·f is least, from the middles of its slopes.
func lowestCorner(jet *eval.Jet, direction int) (p certificate.Pattern) {
	for i, v := range jet.Vars {
		if !jet.HasSlopes() || !jet.Free().Has(v) {
			continue
		}
		if slope := jet.Slope(i).Toward(direction); slope.Hi >= -slope.Lo {
			p.Low |= 1 << v
		} else {
			p.High |= 1 << v
		}
	}
	return p
}
