// Package excerpt cuts a claim's files down to the claim and what it uses, for its certificate.
//
// Nothing here is believed. The checker reads the statement from the certificate, and whoever wants to know that
// it is theirs compares it with the claim as they read it, as every run does.
package excerpt

import (
	"maps"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// Header returns all of the claim's certificate that comes before the first step.
func Header(c *language.Claim) []byte { return certificate.Header(Of(c), c.Goal()) }

// Of returns the claim with the comment above it, the definitions and params that it rests on,
// the uses that lead to those, and their settings. Each stays in its file, as it is written.
func Of(c *language.Claim) language.Stated {
	claim := c.Syntax()
	k := keeper{claim: claim, items: map[*syntax.Item]bool{}, uses: map[*syntax.Use]bool{}, pieces: pieces{}}
	k.keep(claim)
	s := language.Stated{Name: c.Name(), Settings: language.SettingsOf(slices.Collect(maps.Keys(k.items)))}
	k.addSource(&s, claim.File, map[*syntax.File]int{})
	return s
}

// pieces are what is kept of each file, in any order.
type pieces map[*syntax.File][]syntax.Span

type keeper struct {
	claim *syntax.Item
	items map[*syntax.Item]bool
	uses  map[*syntax.Use]bool
	pieces
}

func (k *keeper) keep(it *syntax.Item) {
	if k.items[it] {
		return
	}
	k.items[it] = true
	k.pieces[it.File] = append(k.pieces[it.File], it.Span)
	// The value that a setting replaces is still parsed, so it too needs what it mentions.
	for _, mention := range slices.Concat(it.Mentions, it.Replaced) {
		k.keep(mention.Item)
		for use := mention.Through; use != nil; _, use = use.Used.Meaning(mention.Item.Name) {
			if !k.uses[use] {
				k.uses[use] = true
				k.pieces[use.File] = append(k.pieces[use.File], use.Span)
			}
		}
	}
}

// addSource numbers the sources in the order in which their reading begins.
func (k *keeper) addSource(s *language.Stated, f *syntax.File, numbers map[*syntax.File]int) int {
	if number, added := numbers[f]; added {
		return number
	}
	number := len(s.Sources)
	numbers[f] = number
	s.Sources = append(s.Sources, language.Source{Text: k.text(f)})
	for _, use := range f.Uses {
		if k.uses[use] {
			used := k.addSource(s, use.Used, numbers)
			s.Sources[number].Uses = append(s.Sources[number].Uses, used)
		}
	}
	return number
}

func (k *keeper) text(f *syntax.File) string {
	kept := k.pieces[f]
	slices.SortFunc(kept, func(a, b syntax.Span) int { return a.Start - b.Start })
	var text strings.Builder
	for _, piece := range kept {
		if piece == k.claim.Span {
			text.WriteString(piece.CommentAbove())
		}
		text.WriteString(piece.Written() + "\n")
	}
	return text.String()
}
