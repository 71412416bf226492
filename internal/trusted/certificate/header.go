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
	"slices"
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

// Header returns all of a certificate that comes before the first step. The goal is that of the stated claim.
func Header(s language.Stated, g *goal.Goal) []byte {
	out := firstLines(Version, s.Name)
	for _, setting := range s.Settings {
		out = fmt.Appendf(out, "set %s = %s\n", setting.Name, setting.Value)
	}
	for i, source := range s.Sources {
		out = appendSource(out, i, source)
	}
	for i, gap := range g.Gaps {
		out = fmt.Appendf(out, "note gap %d: %s\n", i, text.Printable(strings.TrimSpace(gap.Role+" "+gap.Origin.Text)))
	}
	for i, witness := range g.Witnesses {
		out = fmt.Appendf(out, "note witness %d: %s\n", i, text.Printable(witness.Origin.Text))
	}
	return append(out, treeLine...)
}

func firstLines(version int, name string) []byte {
	return fmt.Appendf(nil, "%s%d\nclaim %s\n", magic, version, name)
}

func appendSource(out []byte, number int, source language.Source) []byte {
	out = fmt.Appendf(out, "source %d", number)
	if len(source.Uses) > 0 {
		out = append(out, " uses"...)
	}
	for _, used := range source.Uses {
		out = fmt.Appendf(out, " %d", used)
	}
	out = append(out, '\n')
	for line := range strings.Lines(source.Text) {
		mark := "| "
		if line == "\n" {
			mark = "|"
		}
		out = append(append(out, mark...), line...)
	}
	return out
}

// ReadHeader reads up to the first step, and returns the claim that is stated there.
func (r *Reader) ReadHeader(ctx context.Context) (*language.Claim, error) {
	s, err := r.readStated()
	if err != nil {
		return nil, err
	}
	c, err := language.Restore(ctx, s)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), r.Errorf("the statement above cannot be read: %v", err))
	}
	return c, nil
}

// States reads up to the first step, and reports whether the header is sound
// and states the claim, comments and layout aside.
func (r *Reader) States(c *language.Claim) bool {
	s, err := r.readStated()
	return err == nil && c.IsStatedBy(s)
}

func (r *Reader) readStated() (s language.Stated, err error) {
	if err := r.readVersion(); err != nil {
		return s, err
	}
	line, err := r.text()
	if err != nil {
		return s, err
	}
	name, isName := strings.CutPrefix(line, "claim ")
	if !isName || name == "" {
		return s, r.Errorf("expected the claim's name")
	}
	h := header{Stated: language.Stated{Name: name, Format: r.version}}
	for {
		line, err := r.text()
		if err != nil {
			return s, err
		}
		if line+"\n" == treeLine {
			h.endSource()
			return h.Stated, nil
		}
		if err := h.add(line); err != nil {
			return s, r.Errorf("%v", err)
		}
	}
}

func (r *Reader) readVersion() error {
	line, err := r.text()
	if err != nil {
		return err
	}
	written, isCertificate := strings.CutPrefix(line, magic)
	if !isCertificate {
		return r.Errorf("this is not a certificate: it does not start with %q", magic+strconv.Itoa(Version))
	}
	r.version, _ = strconv.Atoi(written)
	if r.version < 1 || r.version > Version || written != strconv.Itoa(r.version) {
		return r.Errorf("format version %.20q is not known to this release, which reads versions 1 to %d",
			written, Version)
	}
	return nil
}

// header gathers the lines after the claim's name: settings, then sources, then notes.
type header struct {
	language.Stated
	lastSource strings.Builder
	size       int
	inNotes    bool
}

func (h *header) add(line string) error {
	word, rest, _ := strings.Cut(line, " ")
	if word == "note" {
		h.inNotes = true
		return nil
	}
	h.size += len(rest) + 1
	switch {
	case h.size > maxHeaderBytes || len(h.Sources) > language.MaxSources:
		return fmt.Errorf("the sources are beyond the limit of %d files and %d MiB",
			language.MaxSources, language.MaxSourceBytes>>20)
	case word == "set" && h.Sources == nil:
		name, value, _ := strings.Cut(rest, " = ")
		h.Settings = append(h.Settings, language.Setting{Name: name, Value: value})
	case word == "source" && !h.inNotes:
		uses, ok := parseUses(rest, len(h.Sources))
		if !ok {
			return fmt.Errorf("expected \"source %d\", and the numbers of the sources it uses", len(h.Sources))
		}
		h.endSource()
		h.Sources = append(h.Sources, language.Source{Uses: uses})
	case word == "|" && h.Sources != nil && !h.inNotes:
		h.lastSource.WriteString(rest + "\n")
	default:
		return fmt.Errorf("unexpected %.40q in the header", line)
	}
	return nil
}

func (h *header) endSource() {
	if len(h.Sources) > 0 {
		h.Sources[len(h.Sources)-1].Text = h.lastSource.String()
		h.lastSource.Reset()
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
func TakeHeader(in *bufio.Reader) (header []byte, _ error) {
	for !bytes.HasSuffix(header, []byte("\n"+treeLine)) {
		part, err := in.ReadSlice('\n')
		header = append(header, part...)
		if len(header) > maxHeaderBytes+maxNoteBytes {
			return header, io.EOF
		}
		if err != nil && err != bufio.ErrBufferFull {
			return header, err
		}
	}
	return header, nil
}

// StartsHeader reports whether a text is a header, of a claim of this name, that was cut off before its end.
// It holds no step, so it does not matter which sources it has: earlier releases wrote whole files.
func StartsHeader(text []byte, c *language.Claim) bool {
	lines := bytes.Split(text, []byte("\n"))
	isLast := func(line []byte) bool { return string(bytes.TrimSpace(line))+"\n" == treeLine }
	if slices.ContainsFunc(lines[:len(lines)-1], isLast) { // with other line ends, it may hold steps
		return false
	}
	for version := 1; version <= Version; version++ {
		first := firstLines(version, c.Name())
		if bytes.HasPrefix(first, text) || bytes.HasPrefix(text, first) {
			return true
		}
	}
	return false
}
