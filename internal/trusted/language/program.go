package language

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/tricover/tricover/internal/trusted/syntax"
	"github.com/tricover/tricover/internal/trusted/text"
)

// ErrNoClaim is for a file of definitions alone.
var ErrNoClaim = errors.New("the file holds no claim, so there is nothing to prove")

// Options say how to read a text.
type Options struct {
	// Set replaces the values of params by expressions.
	Set map[string]string
	// Find returns the file that a "use" names. It may be one that is parsed already. If Find is nil, there is none.
	Find func(from *syntax.File, name string) (*syntax.File, error)
	// Timeout, unless it is 0, bounds the work on each claim beyond a short [grace]. The first one
	// pays for the parsing too. If not even that ends in time, the error is [ErrTimeout].
	Timeout time.Duration
}

// Decode returns the text of a claim file. It ends with one line break, however the file ended.
func Decode(r io.Reader) (string, error) {
	data, err := text.ReadAll(r, MaxSourceBytes)
	if err != nil {
		return "", err
	}
	source, err := text.Decode(data)
	return strings.TrimRight(source, "\n") + "\n", err
}

// Parse returns the claims in a text. The name is for messages.
func Parse(name, source string, options Options) ([]*Claim, error) {
	source, err := Decode(strings.NewReader(source))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return Claims(context.Background(), syntax.NewFile(name, "", source), options)
}

// Claims returns the claims in a file. It is an error if there is none.
func Claims(ctx context.Context, f *syntax.File, options Options) ([]*Claim, error) {
	return newProgram(options).claims(ctx, f, "")
}

// program is a file with all that it uses.
type program struct {
	Options
	reading  syntax.Reading
	files    []*syntax.File
	chain    []*syntax.File // of the uses that lead to the file being parsed
	bytes    int
	settings []Setting
	spent    budget
	// format is that of the certificate from which the program is read, and else 0.
	format int
}

func newProgram(options Options) *program {
	pr := &program{Options: options}
	pr.reading = syntax.Reading{Context: context.Background(), Set: options.Set, Use: pr.use}
	return pr
}

// claims reads the first file and expands its claims, or only the named one.
func (pr *program) claims(ctx context.Context, first *syntax.File, only string) ([]*Claim, error) {
	clock := startClock(ctx, pr.Timeout)
	defer func() { clock.stop() }()
	claims, err := pr.written(clock.ctx, first, only)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	for _, c := range claims {
		fault := c.expand(clock.ctx)
		if err := cmp.Or(ctx.Err(), fault); err != nil {
			return nil, err
		}
		c.overtime = clock.stop()
		clock = startClock(ctx, pr.Timeout)
	}
	return claims, nil
}

// written is claims without the expansion.
func (pr *program) written(ctx context.Context, first *syntax.File, only string) (claims []*Claim, err error) {
	switch err := pr.parseAll(ctx, first); {
	case err != nil && ctx.Err() != nil:
		return nil, fmt.Errorf("%s: %w", first.Name, ErrTimeout)
	case err != nil:
		return nil, err
	}
	for _, it := range first.Claims {
		if only == "" || it.Name == only {
			claims = append(claims, &Claim{program: pr, item: it, core: it})
		}
	}
	switch {
	case len(claims) > 0:
		return claims, nil
	case only != "":
		return nil, fmt.Errorf("%s holds no claim named %q", first.Name, only)
	}
	return nil, fmt.Errorf("%s:1:1: %w", first.Name, ErrNoClaim)
}

func (pr *program) parseAll(ctx context.Context, first *syntax.File) (err error) {
	defer syntax.Catch(&err)
	pr.reading.Context = ctx
	pr.add(first, syntax.Place{File: first})
	var params []*syntax.Item
	for _, f := range pr.files {
		params = append(params, f.Params...)
	}
	pr.settings = SettingsOf(params)
	return nil
}

// add makes a file part of the program. The place is that of its "use".
func (pr *program) add(f *syntax.File, at syntax.Place) {
	pr.files, pr.bytes = append(pr.files, f), pr.bytes+len(f.Text)
	if f.IsParsed() {
		pr.reading.Cost.Add(f.Cost, at)
		return
	}
	pr.chain = append(pr.chain, f)
	pr.reading.File(f)
	pr.chain = pr.chain[:len(pr.chain)-1]
}

// use returns the file that a "use" names, parsed.
func (pr *program) use(from *syntax.File, name syntax.Token) *syntax.File {
	switch {
	case len(from.Uses) >= MaxSources:
		name.Fail("this file has more than the limit of %d uses", MaxSources)
	case pr.Find == nil:
		name.Fail("cannot use %q: there is no such file", name.Text)
	}
	f, err := pr.Find(from, name.Text)
	if err != nil {
		name.Fail("cannot use %q: %v", name.Text, err)
	}
	isSame := func(other *syntax.File) bool { return other.Key == f.Key }
	if i := slices.IndexFunc(pr.chain, isSame); i >= 0 {
		var cycle []string
		for _, link := range pr.chain[i:] {
			cycle = append(cycle, link.Name)
		}
		name.Fail("files use each other in a cycle: %s -> %s", strings.Join(cycle, " -> "), cycle[0])
	}
	if i := slices.IndexFunc(pr.files, isSame); i >= 0 {
		return pr.files[i]
	}
	if len(pr.files) >= MaxSources || pr.bytes+len(f.Text) > MaxSourceBytes {
		const mebibytes = MaxSourceBytes >> 20
		name.Fail("the files used are together beyond the limit of %d files and %d MiB", MaxSources, mebibytes)
	}
	pr.add(f, name.Place)
	return f
}
