package main

import (
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"github.com/tricover/tricover/criteria"
	"github.com/tricover/tricover/internal/trusted/syntax"
	"github.com/tricover/tricover/proofs"
)

// withoutOtherClaims returns a claim's file without the other claims in it, and the comments above those.
func withoutOtherClaims(c *syntax.Item) string {
	var kept strings.Builder
	text, from := c.File.Text, 0
	for _, other := range c.File.Claims {
		if other != c {
			start := other.LineStart() - len(other.CommentAbove())
			kept.WriteString(strings.TrimRight(text[from:start], "\n"))
			from = other.End
		}
	}
	return strings.TrimLeft(kept.String()+text[from:], "\n")
}

// builtInSource returns the file of a built-in claim, without the other claims
// in it, or else the file of criteria that has the name or defines it.
func builtInSource(name string) (string, error) {
	if claims, err := proofs.Load(name, nil); err == nil && len(claims) == 1 && claims[0].Name() == name {
		return withoutOtherClaims(parsed(claims[0]).Syntax()), nil
	}
	if source, err := fs.ReadFile(criteria.Files(), strings.TrimSuffix(name, ".claim")+".claim"); err == nil {
		return string(source), nil
	}
	files, _ := fs.Glob(criteria.Files(), "*.claim")
	defines := regexp.MustCompile(`(?m)^(def|param) ` + regexp.QuoteMeta(strings.ToValidUTF8(name, "?")) + `[ (]`)
	for _, file := range files {
		if source, err := fs.ReadFile(criteria.Files(), file); err == nil && defines.Match(source) {
			return string(source), nil
		}
	}
	return "", fmt.Errorf("%q is no built-in claim, and no file of criteria has that name or defines it; "+
		"those files are %s", name, strings.Join(files, ", "))
}
