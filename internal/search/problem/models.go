package problem

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/scheme"
)

const (
	// maxProducts bounds the products of coefficients in one product of models, above
	// order 2. Up to here, a higher order saves more in boxes than it costs in each.
	maxProducts = 500
	// maxOrder pays only in few variables, where it costs little more than the order below.
	maxOrder, fewVariables = 4, 3
)

// Scheme returns the scheme of the gaps' Taylor models and their order, which is
// 0 if there are to be none. It fails only if the context ends.
func (p *Problem) Scheme(ctx context.Context) (_ *scheme.Scheme, order int, _ error) {
	p.schemeMutex.Lock()
	defer p.schemeMutex.Unlock()
	if p.scheme == nil && p.Version > 1 {
		s := scheme.New(ctx, p.Goal, scheme.Current)
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		p.scheme = s
		p.order = modelOrder(s, len(p.Domain))
	}
	return p.scheme, p.order, nil
}

// modelOrder returns the highest order that a scheme allows and that pays, or 0.
func modelOrder(s *scheme.Scheme, variables int) (order int) {
	highest := maxOrder
	if variables > fewVariables {
		highest--
	}
	products := 1
	for k := 1; k <= highest && s.Allows(k); k++ {
		// The pairs of monomials whose degrees add up to at most k number (2·variables + k choose k).
		products = products * (2*variables + k) / k
		if k <= 2 || products <= maxProducts {
			order = k
		}
	}
	return order
}
