// Package validity finds where a claim uses a definition outside the range in
// which that means something. The claim may be true all the same, but then it
// does not say what its author thinks.
package validity

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/criteria"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// Breach is a range that a claim is not shown to stay inside.
type Breach struct {
	Definition string `json:"definition"`
	Range      string `json:"range"`
	// Certain is set if a point outside was found. Otherwise the search gave up.
	Certain bool `json:"certain"`
}

// Breaches are those of one claim.
type Breaches []Breach

// String is the warning for people, as indented lines. It is empty if there is no breach.
func (breaches Breaches) String() string {
	var text strings.Builder
	for _, b := range breaches {
		verb := "is not shown to stay inside"
		if b.Certain {
			verb = "is used outside"
		}
		fmt.Fprintf(&text, "    WARNING: %s %s its range: %s\n", b.Definition, verb, b.Range)
	}
	if len(breaches) > 0 {
		const advice = "Outside its range a definition means nothing, so this verdict may not say what you think."
		text.WriteString("    " + advice + "\n")
	}
	return text.String()
}

// maxBoxes keeps each question to a fraction of a second. Most take one box.
const maxBoxes = 20_000

// Outside returns the ranges that a short search does not show the claim to stay
// inside. Of a definition and those that it uses, it names only the first.
func Outside(ctx context.Context, c *claim.Claim) Breaches {
	parsed := (*language.Claim)(c)
	return outside(ctx, parsed.Syntax(), statedRanges(parsed))
}

// OutsideBuiltIn is [Outside] for the claim of a certificate. That holds no
// ranges, but those of the built-in criteria are known.
func OutsideBuiltIn(ctx context.Context, c *claim.Claim) Breaches {
	parsed := (*language.Claim)(c)
	all := statedRanges(parsed)
	all.addFrom(ctx, criteria.Files(), parsed)
	return outside(ctx, parsed.Syntax(), all)
}

// Obligation returns a goal that holds only if the claim stays inside all ranges, or nil if it plainly does.
// It also names the definitions that have those.
func Obligation(ctx context.Context, c *language.Claim) (_ *goal.Goal, definitions []string, _ error) {
	all := statedRanges(c)
	asked := all.among(c.Syntax())
	for _, def := range asked {
		definitions = append(definitions, def.Name)
	}
	g, err := obligation(ctx, c.Syntax(), all, asked)
	return g, definitions, err
}

func outside(ctx context.Context, c *syntax.Item, all ranges) (breaches Breaches) {
	if len(all) == 0 {
		return nil
	}
	ranged := all.among(c)
	if inside, _ := staysWithin(ctx, c, all, ranged...); inside {
		return nil
	}
	var covered []*syntax.Item // what the definitions named so far rest on
	for _, def := range slices.Backward(ranged) {
		if slices.Contains(covered, def) {
			continue
		}
		if inside, certain := staysWithin(ctx, c, all, def); !inside {
			breaches = append(breaches, Breach{def.Name, all[def].Result.OneLine(), certain})
			covered = append(covered, def.Dependencies()...)
		}
	}
	return breaches
}

func staysWithin(ctx context.Context, c *syntax.Item, all ranges, asked ...*syntax.Item) (inside, certain bool) {
	g, err := obligation(ctx, c, all, asked)
	if err != nil || g == nil {
		return err == nil, err == nil
	}
	options := schedule.Options{Jobs: 1, MaxBoxes: maxBoxes, Quick: true}
	outcome := schedule.Locally(ctx, problem.New(g, asm.Available()[0]), io.Discard, options)
	inside = outcome.Point == nil && outcome.Err == nil
	return inside, inside || outcome.Point != nil
}
