// Package certificate writes and reads the proof log that docs/certificate.md
// specifies. It knows the format and judges nothing.
package certificate

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/text"
)

const (
	magic = "tricover certificate "
	// treeLine is the last of the header.
	treeLine = "tree\n"
	// Version is the format that this package writes.
	Version = 3
	// End is the last line of a complete certificate.
	End = "end\n"
	// MaxDepth bounds the depth of the tree.
	MaxDepth = 10_000
	// maxHeaderBytes leaves room beside the sources for their titles and the settings.
	maxHeaderBytes = language.MaxSourceBytes + 1<<20
)

// Header returns all of a certificate that comes before the first step.
func Header(c *language.Claim) []byte {
	out := fmt.Appendf(nil, "%s%d\nclaim %s\n", magic, Version, c.Name())
	for _, setting := range c.Settings() {
		out = fmt.Appendf(out, "set %s = %s\n", setting.Name, setting.Value)
	}
	for i, source := range c.Sources() {
		out = fmt.Appendf(out, "source %d", i)
		if len(source.Uses) > 0 {
			out = fmt.Appendf(out, " uses %s", strings.Trim(fmt.Sprint(source.Uses), "[]"))
		}
		out = append(out, '\n')
		for line := range strings.Lines(source.Text) {
			if out = append(out, '|'); line != "\n" {
				out = append(out, ' ')
			}
			out = append(out, line...)
		}
	}
	for i, gap := range c.Goal().Gaps {
		out = fmt.Appendf(out, "note gap %d: %s\n", i, text.Printable(strings.TrimSpace(gap.Role+" "+gap.Origin.Text)))
	}
	return append(out, treeLine...)
}

// statement is a claim as a header gives it.
type statement struct {
	name     string
	sources  []language.Source
	settings []language.Setting
}

// ReadHeader reads up to the first step, and returns the claim that is stated there.
func (r *Reader) ReadHeader(ctx context.Context) (*language.Claim, error) {
	s, err := r.readStatement()
	if err != nil {
		return nil, err
	}
	c, err := language.Restore(ctx, s.name, s.sources, s.settings)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), r.Errorf("the statement above cannot be read: %v", err))
	}
	return c, nil
}

// States reads up to the first step, and reports whether the header is sound and states the claim, comments and layout aside.
func (r *Reader) States(c *language.Claim) bool {
	s, err := r.readStatement()
	return err == nil && c.IsStatedBy(s.name, s.sources, s.settings)
}

func (r *Reader) readStatement() (*statement, error) {
	line, err := r.text()
	version, ok := strings.CutPrefix(line, magic)
	switch r.version, _ = strconv.Atoi(version); {
	case err != nil:
		return nil, err
	case !ok:
		return nil, r.Errorf("this is not a certificate: it does not start with %q", magic+strconv.Itoa(Version))
	case r.version < 1 || r.version > Version || version != strconv.Itoa(r.version):
		return nil, r.Errorf("format version %.20q is not known to this release, which reads versions 1 to %d", version, Version)
	}
	if line, err = r.text(); err != nil {
		return nil, err
	}
	name, ok := strings.CutPrefix(line, "claim ")
	if !ok || name == "" {
		return nil, r.Errorf("expected the claim's name")
	}
	var settings []language.Setting
	var sources []language.Source
	var texts []*strings.Builder
	for size, notes := 0, false; ; {
		if line, err = r.text(); err != nil {
			return nil, err
		}
		word, rest, _ := strings.Cut(line, " ")
		if word != "note" {
			size += len(rest) + 1
		}
		switch {
		case size > maxHeaderBytes || len(sources) > language.MaxSources:
			return nil, r.Errorf("the sources are beyond the limit of %d files and %d MiB", language.MaxSources, language.MaxSourceBytes>>20)
		case word == "set" && sources == nil:
			name, value, _ := strings.Cut(rest, " = ")
			settings = append(settings, language.Setting{Name: name, Value: value})
		case word == "source" && !notes:
			uses, ok := parseUses(rest, len(sources))
			if !ok {
				return nil, r.Errorf("expected \"source %d\", and the numbers of the sources it uses", len(sources))
			}
			sources, texts = append(sources, language.Source{Uses: uses}), append(texts, new(strings.Builder))
		case word == "|" && sources != nil && !notes:
			texts[len(texts)-1].WriteString(rest + "\n")
		case word == "note":
			notes = true
		case line+"\n" == treeLine:
			for i := range sources {
				sources[i].Text = texts[i].String()
			}
			return &statement{name, sources, settings}, nil
		default:
			return nil, r.Errorf("unexpected %.40q in the header", line)
		}
	}
}

func parseUses(text string, index int) (uses []int, ok bool) {
	number, list, hasUses := strings.Cut(text, " uses ")
	for word := range strings.FieldsSeq(list) {
		used, err := strconv.Atoi(word)
		if err != nil {
			return nil, false
		}
		uses = append(uses, used)
	}
	return uses, number == strconv.Itoa(index) && hasUses == (uses != nil)
}

// maxNoteBytes is more than the notes of any goal take.
const maxNoteBytes = 1 << 10 * goal.MaxTests

// TakeHeader reads the text that [Header] wrote, and no more. If the text ends
// before that does, it returns what there is and [io.EOF].
func TakeHeader(in *bufio.Reader) (header []byte, err error) {
	for !bytes.HasSuffix(header, []byte("\n"+treeLine)) && err == nil {
		var part []byte
		if part, err = in.ReadSlice('\n'); err == bufio.ErrBufferFull {
			err = nil
		}
		if header = append(header, part...); len(header) > maxHeaderBytes+maxNoteBytes {
			err = io.EOF
		}
	}
	return header, err
}

// StartsHeader reports whether a text is the start of the claim's header, in any format.
func StartsHeader(text []byte, c *language.Claim) bool {
	header := Header(c)
	if len(text) > len(magic) && text[len(magic)]-'1' < Version {
		header[len(magic)] = text[len(magic)]
	}
	return bytes.HasPrefix(header, text)
}
