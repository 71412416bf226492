package replay

import (
	"context"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// ModelAt returns exact bounds that the model of a goal's last gap gives at a point
// of the unit cube, and the point of the box that this is. The bounds are nil if it gives none.
func ModelAt(
	ctx context.Context, g *goal.Goal, edition scheme.Edition, order int, t []*big.Rat,
) (x []*big.Rat, lo, hi *big.Rat) {
	r := New(ctx, g)
	v, whole, exactly := newVerifier(r), r.root().box, func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	if v.startModels(edition, order, []*site{{box: whole}}) != nil {
		return nil, nil, nil
	}
	m := v.modelOf(len(g.Gaps) - 1)
	if !v.models.shows(m, 0, goal.AnySign) {
		return nil, nil, nil
	}
	monomials := make([]*big.Rat, len(m.terms))
	monomials[0] = big.NewRat(1, 1)
	for i, side := range whole {
		middle, radius := side.hull().ball()
		x = append(x, new(big.Rat).Add(exactly(middle), new(big.Rat).Mul(exactly(radius), t[i])))
	}
	sum := new(big.Rat)
	for k, term := range m.terms {
		for i := 0; i < len(t) && len(v.models.times[k]) > 1; i++ {
			monomials[v.models.times[k][1+i]] = new(big.Rat).Mul(monomials[k], t[i])
		}
		if term != nil {
			sum.Add(sum, new(big.Rat).Mul(exactly(term[0]), monomials[k]))
		}
	}
	return x, new(big.Rat).Sub(sum, exactly(m.radius[0])), sum.Add(sum, exactly(m.radius[0]))
}
