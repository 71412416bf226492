package language

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/tricover/tricover/internal/trusted/syntax"
	"github.com/tricover/tricover/internal/trusted/text"
)

// Stated is a claim as the header of a certificate gives it.
type Stated struct {
	Name string
	// Sources are the claim's file, then all that it uses, in the order in which their reading begins.
	Sources  []Source
	Settings []Setting
	// Format is the version of the certificate, or 0 for the newest.
	Format int
}

// Source is the text of one file, in UTF-8 with LF line ends.
type Source struct {
	Text string
	// Uses gives, for each "use" in the text, the index of the source it means.
	Uses []int
}

// extendedFormat is the first that has lists, binders, recursion and "exists", and the corrected powers of diff.go.
const extendedFormat = 3

func isEarly(format int) bool { return format != 0 && format < extendedFormat }

// Restore rebuilds a claim. It reads no file.
func Restore(ctx context.Context, s Stated) (*Claim, error) {
	return s.read(func(pr *program, first *syntax.File) ([]*Claim, error) { return pr.claims(ctx, first, s.Name) })
}

// IsStatedBy reports whether [Restore] would give a claim with no [Claim.Difference] from this one,
// and with the same goal. It expands nothing.
func (c *Claim) IsStatedBy(s Stated) bool {
	other, err := s.read(func(pr *program, first *syntax.File) ([]*Claim, error) {
		return pr.written(context.Background(), first, s.Name)
	})
	return err == nil && other.Difference(c) == "" && !(c.corrected && isEarly(s.Format))
}

// With returns the claim with another value for a param. It is read within the same time limit.
func (c *Claim) With(ctx context.Context, param, value string) (*Claim, error) {
	s := c.Stated()
	s.Settings = slices.DeleteFunc(s.Settings, func(setting Setting) bool { return setting.Name == param })
	s.Settings = append(s.Settings, Setting{param, syntax.CollapseSpace(value)})
	slices.SortFunc(s.Settings, byName)
	return s.read(func(pr *program, first *syntax.File) ([]*Claim, error) {
		pr.Timeout = c.program.Timeout
		return pr.claims(ctx, first, s.Name)
	})
}

// Stated returns the claim with the whole of its file, and of those that it uses.
func (c *Claim) Stated() Stated {
	s := Stated{Name: c.Name(), Settings: c.Settings(), Format: c.program.format}
	for _, f := range c.program.files {
		source := Source{Text: f.Text}
		for _, use := range f.Uses {
			source.Uses = append(source.Uses, slices.Index(c.program.files, use.Used))
		}
		s.Sources = append(s.Sources, source)
	}
	return s
}

// read gives a program of the sources to claims, and checks that the result accounts for all that is stated.
func (s Stated) read(claims func(pr *program, first *syntax.File) ([]*Claim, error)) (*Claim, error) {
	first, err := s.file(0, "")
	if err != nil {
		return nil, err
	}
	pr := newProgram(Options{Set: map[string]string{}, Find: s.find})
	pr.format = s.Format
	for _, setting := range s.Settings {
		pr.Set[setting.Name] = setting.Value
	}
	found, err := claims(pr, first)
	if err != nil {
		return nil, err
	}
	c := found[0]
	if c.item.Extended && isEarly(s.Format) {
		return nil, fmt.Errorf("lists, binders, recursion and 'exists' need format %d", extendedFormat)
	}
	again := c.Stated()
	sameSource := func(a, b Source) bool { return a.Text == b.Text && slices.Equal(a.Uses, b.Uses) }
	if !slices.Equal(again.Settings, s.Settings) || !slices.EqualFunc(again.Sources, s.Sources, sameSource) {
		return nil, errors.New("the sources and settings are not just those that the claim uses, in order")
	}
	return c, nil
}

// file returns source i, with its number for its key.
func (s Stated) file(i int, spelled string) (*syntax.File, error) {
	if i < 0 || i >= len(s.Sources) {
		return nil, fmt.Errorf("there is no source %d", i)
	}
	source := s.Sources[i].Text
	if clean, err := text.Decode([]byte(source)); err != nil || clean != source {
		return nil, fmt.Errorf("source %d is not plain UTF-8 with LF line ends", i)
	}
	f := syntax.NewFile("source "+strconv.Itoa(i), strconv.Itoa(i), source)
	f.Spelled = spelled
	return f, nil
}

// find takes the next "use" of a source to mean the next number that is listed for it.
func (s Stated) find(from *syntax.File, name string) (*syntax.File, error) {
	i, _ := strconv.Atoi(from.Key)
	listed, next := s.Sources[i].Uses, len(from.Uses)
	if next >= len(listed) {
		return nil, errors.New("it is not among the sources")
	}
	return s.file(listed[next], name)
}
