package language

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/tricover/tricover/internal/trusted/text"
)

// Restore rebuilds a claim from its [Claim.Name], [Claim.Sources] and
// [Claim.Settings]. It reads no file.
func Restore(ctx context.Context, name string, sources []Source, settings []Setting) (*Claim, error) {
	return restore(sources, settings, func(pr *program, first *file) ([]*Claim, error) { return pr.claims(ctx, first, name) })
}

// IsStatedBy reports whether [Restore] would give a claim with no [Claim.Difference] from this one. It expands nothing.
func (c *Claim) IsStatedBy(name string, sources []Source, settings []Setting) bool {
	if name == c.Name() && slices.Equal(settings, c.Settings()) && sameSources(sources, c.Sources()) {
		return true
	}
	other, err := restoreWritten(name, sources, settings)
	return err == nil && other.Difference(c) == ""
}

func restoreWritten(name string, sources []Source, settings []Setting) (*Claim, error) {
	return restore(sources, settings, func(pr *program, first *file) ([]*Claim, error) { return pr.written(first, name) })
}

func restore(sources []Source, settings []Setting, read func(*program, *file) ([]*Claim, error)) (*Claim, error) {
	numbered := func(i int) (*file, error) {
		if i < 0 || i >= len(sources) {
			return nil, fmt.Errorf("there is no source %d", i)
		}
		if clean, err := text.Decode([]byte(sources[i].Text)); err != nil || clean != sources[i].Text {
			return nil, fmt.Errorf("source %d is not plain UTF-8 with LF line ends", i)
		}
		return &file{name: "source " + strconv.Itoa(i), text: sources[i].Text, where: location{key: strconv.Itoa(i)}}, nil
	}
	set := map[string]string{}
	for _, setting := range settings {
		set[setting.Name] = setting.Value
	}
	first, err := numbered(0)
	if err != nil {
		return nil, err
	}
	pr := newProgram(Options{Set: set})
	pr.find = func(from *file, _ string) (*file, error) {
		i, _ := strconv.Atoi(from.where.key)
		if len(from.uses) >= len(sources[i].Uses) {
			return nil, errors.New("it is not among the sources")
		}
		return numbered(sources[i].Uses[len(from.uses)])
	}
	claims, err := read(pr, first)
	if err != nil {
		return nil, err
	}
	c := claims[0]
	if !slices.Equal(c.Settings(), settings) || !sameSources(c.sourcesAsWritten(), sources) {
		return nil, errors.New("the sources and settings are not just those that the claim uses, in order")
	}
	return c, nil
}

// Source is the text of one file, in UTF-8 with LF line ends.
type Source struct {
	Text string
	// Uses gives, for each "use" in the text, the index of the source it means.
	Uses []int
}

func sameSources(a, b []Source) bool {
	return slices.EqualFunc(a, b, func(a, b Source) bool { return a.Text == b.Text && slices.Equal(a.Uses, b.Uses) })
}

// Sources returns the claim's file, then every file that it uses, without the ranges of definitions.
func (c *Claim) Sources() []Source {
	sources := c.sourcesAsWritten()
	for i, f := range c.program.files {
		sources[i].Text = f.withoutRanges()
	}
	return sources
}

func (c *Claim) sourcesAsWritten() []Source {
	var sources []Source
	for _, f := range c.program.files {
		sources = append(sources, Source{f.text, slices.Clone(f.uses)})
	}
	return sources
}

// With returns the claim with another value for a param. It is read within the same time limit.
func (c *Claim) With(ctx context.Context, param, value string) (*Claim, error) {
	settings := slices.DeleteFunc(c.Settings(), func(s Setting) bool { return s.Name == param })
	settings = append(settings, Setting{param, collapseSpace(value)})
	slices.SortFunc(settings, byName)
	return restore(c.sourcesAsWritten(), settings, func(pr *program, first *file) ([]*Claim, error) {
		pr.timeout = c.program.timeout
		return pr.claims(ctx, first, c.Name())
	})
}
