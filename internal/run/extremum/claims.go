package extremum

import (
	"context"
	"fmt"
	"strings"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/language"
)

// boundClaim states that sign times the expression is at most bound.
func (p *Problem) boundClaim(ctx context.Context, sign, bound float64) (*claim.Claim, error) {
	return p.claim(ctx, p.claimName(sign), bounded(p.Expression, sign, bound))
}

func (p *Problem) claimName(sign float64) string {
	if sign == minimum {
		return p.Name + "_min"
	}
	return p.Name + "_max"
}

// bounded says that sign times an expression is at most bound.
func bounded(expression string, sign, bound float64) string {
	if sign == minimum {
		return expression + " >= " + Text(-bound)
	}
	return expression + " <= " + Text(bound)
}

// valuesClaim states that the expression and the assumptions have values wherever no assumption is false.
// Each of its parts is true if it has a value at all, so the claim can fail for no other reason.
func (p *Problem) valuesClaim(ctx context.Context) (*claim.Claim, error) {
	parts := []string{fmt.Sprintf("0 * (%s) < 1", p.Expression)}
	for _, assumption := range p.Assumptions {
		parts = append(parts, fmt.Sprintf("if(%s, 0, 1) < 2", assumption))
	}
	return p.claim(ctx, p.Name+"_has_values", strings.Join(parts, " and "))
}

// claim states that a formula holds under the problem's assumptions.
func (p *Problem) claim(ctx context.Context, name, formula string) (*claim.Claim, error) {
	var source strings.Builder
	fmt.Fprintf(&source, "claim %s {\n", name)
	for _, v := range p.Variables {
		fmt.Fprintf(&source, "  var %s in %s\n", v.Name, v.Range)
	}
	for _, assumption := range p.Assumptions {
		fmt.Fprintf(&source, "  assume %s\n", assumption)
	}
	fmt.Fprintf(&source, "  show %s\n}\n", formula)
	claims, err := load.Text(ctx, name, source.String(), load.Options{Timeout: p.Plan.Timeout})
	if err != nil {
		return nil, err
	}
	if claims[0].Goal() == nil {
		return nil, fmt.Errorf("%s: %w", name, language.ErrTimeout)
	}
	return (*claim.Claim)(claims[0]), nil
}
