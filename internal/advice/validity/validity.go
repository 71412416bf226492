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
	"github.com/tricover/tricover/internal/trusted/language"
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
		text.WriteString("    Outside its range a definition means nothing, so this verdict may not say what you think.\n")
	}
	return text.String()
}

// maxBoxes keeps each question to a fraction of a second. Most take one box.
const maxBoxes = 20_000

// Outside returns the ranges that a short search does not show the claim to stay
// inside. Of a definition and those that it uses, it names only the first.
func Outside(ctx context.Context, c *claim.Claim) Breaches { return outside(ctx, (*language.Claim)(c)) }

// OutsideBuiltIn is [Outside] for the claim of a certificate. That holds no
// ranges, but those of the built-in criteria are known.
func OutsideBuiltIn(ctx context.Context, c *claim.Claim) Breaches {
	return outside(ctx, (*language.Claim)(c).WithRangesOf(criteria.Files()))
}

func outside(ctx context.Context, c *language.Claim) (breaches Breaches) {
	all := c.Ranges()
	if len(all) == 0 {
		return nil
	}
	if inside, _ := staysWithin(ctx, c, all...); inside {
		return nil
	}
	var named []language.Validity
	for _, v := range all {
		if slices.ContainsFunc(named, func(outer language.Validity) bool { return outer.Uses(v) }) {
			continue
		}
		if inside, certain := staysWithin(ctx, c, v); !inside {
			named, breaches = append(named, v), append(breaches, Breach{v.Name, v.Text, certain})
		}
	}
	return breaches
}

func staysWithin(ctx context.Context, c *language.Claim, ranges ...language.Validity) (inside, certain bool) {
	g, err := c.StaysWithin(ctx, ranges...)
	if err != nil || g == nil {
		return err == nil, err == nil
	}
	outcome := schedule.Locally(ctx, problem.New(g, asm.Available()[0]), io.Discard, schedule.Options{Jobs: 1, MaxBoxes: maxBoxes, Quick: true})
	inside = outcome.Point == nil && outcome.Err == nil
	return inside, inside || outcome.Point != nil
}
