package exact

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// There are two laws: a sum of exponents gives the product of their powers, and
// a sum of angles the product of their directions. Digits propose a linear
// relation between a new exponent or angle and the earlier ones. It is then
// proved on the side that is already known, and used on the side that is new.

// term is a number, and the expression that stands for it.
type term struct {
	value *mp.Real
	node  *expr.Node
}

const (
	// maxRelated bounds the earlier terms among which a relation is sought.
	maxRelated = 16
	// maxMultiple bounds the roots that are taken, and the powers of variables that are multiplied out.
	maxMultiple = 32
)

// relation proposes that multiple·value = Σ counts[i]·known[i]. The two sides
// surely differ by less than 1.
type relation struct {
	multiple int // it is positive
	counts   []int
	sum      *expr.Node // the value, if the relation is true
}

// share returns the factor of known[i] in the value.
func (r relation) share(i int) *big.Rat { return big.NewRat(int64(r.counts[i]), int64(r.multiple)) }

// lowestTerms is for a share, whose integers are small.
func lowestTerms(share *big.Rat) (numerator, denominator int) {
	return int(share.Num().Int64()), int(share.Denom().Int64())
}

func isSmallMultiple(n int) bool { return -maxMultiple <= n && n <= maxMultiple }

// propose looks for a relation between a value and the known terms.
func (r *rewriting) propose(known []term, value *mp.Real) (_ relation, found bool) {
	known = known[:min(len(known), maxRelated)]
	var values []*mp.Real
	for _, t := range known {
		values = append(values, t.value)
	}
	integers := r.calc.Relation(append(values, value))
	if integers == nil {
		return relation{}, false
	}
	proposal := relation{multiple: integers[len(known)], sum: r.Int(0)}
	for i, t := range known {
		proposal.counts = append(proposal.counts, -integers[i])
		proposal.sum = r.add(proposal.sum, r.times(proposal.share(i), t.node))
	}
	return proposal, true
}
