package exact

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

func (r *rewriting) addExponent(exponent term, power *expr.Node) {
	r.exponents = append(r.exponents, exponent)
	r.powers = append(r.powers, power)
}

// log returns an expression for value, the logarithm of power.
func (r *rewriting) log(value *mp.Real, power *expr.Node) *expr.Node {
	if proposal, found := r.propose(r.exponents, value); found && r.holdsForPowers(proposal, power) {
		return proposal.sum
	}
	log := r.variable()
	r.addExponent(term{value, log}, power)
	return log
}

// holdsForPowers reports whether power^multiple = Π powers[i]^counts[i]. Its logarithm is the relation.
func (r *rewriting) holdsForPowers(proposal relation, power *expr.Node) bool {
	product := r.Int(1)
	for i, count := range proposal.counts {
		if count != 0 {
			product = r.mul(product, r.Pow(r.powers[i], count))
		}
	}
	return r.equal(r.Pow(power, proposal.multiple), product)
}

// exp returns an expression for e to the power of t.
func (r *rewriting) exp(t term) *expr.Node {
	if proposal, found := r.propose(r.exponents, t.value); found && r.equal(t.node, proposal.sum) {
		if power, useful := r.powerOfSum(proposal); useful {
			return power
		}
	}
	power := r.variable()
	r.addExponent(t, power)
	return power
}

// powerOfSum returns Π powers[i]^share(i), which is e to a true relation's value.
// It is useful if the identities can work with all its roots and powers.
func (r *rewriting) powerOfSum(proposal relation) (product *expr.Node, useful bool) {
	product, useful = r.Int(1), true
	for i, count := range proposal.counts {
		if count == 0 {
			continue
		}
		base := r.powers[i]
		exponent, degree := lowestTerms(proposal.share(i))
		product = r.mul(product, r.Pow(r.root(base, degree), exponent))

		// A constant stays a number. Anything else is multiplied out, and only square and cube roots have relations.
		expands := base.Vars == 0 || isSmallMultiple(exponent) && hasOnlyFactors2And3(degree)
		useful = useful && isSmallMultiple(degree) && expands
	}
	return product, useful
}

func hasOnlyFactors2And3(positive int) bool {
	for positive%2 == 0 {
		positive /= 2
	}
	for positive%3 == 0 {
		positive /= 3
	}
	return positive == 1
}
