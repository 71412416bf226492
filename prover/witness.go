package prover

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// Witnesses is how the outermost "exists" of a routine stand at a point, by the names of their variables.
type Witnesses struct {
	// Found holds a value that works, for each that has one.
	Found []Coordinate
	// Impossible names those for which no value works, and Unknown those for which neither is shown.
	Impossible, Unknown []string
}

// witnesses returns nil for a formula without "exists".
func (x explainer) witnesses(formula *expr.Node) *Witnesses {
	var all Witnesses
	hasExists := false
	formula.Walk(func(n *expr.Node) bool {
		if n.Op != expr.Exists {
			return n.Op.IsConnective()
		}
		hasExists = true
		name, finding := x.goal.Origins[n].Bound, x.findings[n]
		switch finding.Truth {
		case exact.True:
			text := new(big.Rat).SetFloat64(finding.Value).RatString()
			all.Found = append(all.Found, Coordinate{Name: name, Exact: text, Near: finding.Value})
		case exact.False:
			all.Impossible = append(all.Impossible, name)
		default:
			all.Unknown = append(all.Unknown, name)
		}
		return false
	})
	if !hasExists {
		return nil
	}
	return &all
}
