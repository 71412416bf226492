package language

import (
	"io/fs"
	"slices"
	"strings"
)

// A definition may state the range in which it means something:
//
//	range chord(alpha, r) = 0 <= alpha <= 45 deg
//
// That is advice to the reader of a claim. It changes no claim, and is left out of
// statements and certificates, so a range can be added or corrected at any time.

// extent is a piece of a file's text, by offsets.
type extent struct{ from, to int }

// atRange reports whether a range starts here. The word is no keyword: where an
// item starts, a name could mean nothing else.
func (p *parser) atRange() bool { return p.next.kind == nameToken && p.next.text == "range" }

// rangeOfDefinition parses a range. The item before it ends at the given offset.
func (p *parser) rangeOfDefinition(after int) {
	p.take()
	name, f := p.definition(), p.scope
	switch def := f.names[name.text].item; {
	case def == nil || def.file != f || def.keyword.text != "def":
		name.fail("a range must follow its definition, in the same file, and '%s' has none above", name.text)
	case def.validity != nil:
		name.fail("'%s' already has a range, on line %d", name.text, f.line(def.validity.keyword.start))
	case def.parameters != p.item.parameters:
		name.fail("the range must have as many parameters as '%s', which has %d", name.text, def.parameters)
	default:
		def.validity = p.item
	}
	p.item.result.require(p.item.result.sort, truth, "a range")
	// The comments above a range go with it, but not one that ends the line of the item before.
	if rest := strings.IndexByte(f.text[after:p.taken.keyword.start], '\n'); rest >= 0 && after > 0 {
		after += rest
	}
	f.ranges = append(f.ranges, extent{after, p.taken.last.end})
	for _, used := range p.program.files {
		used.line(0) // fill in the line breaks now, since ranges are expanded by any goroutine
	}
}

// withoutRanges returns the text with its other lines where they were.
func (f *file) withoutRanges() string {
	if len(f.ranges) == 0 {
		return f.text
	}
	var text strings.Builder
	next := 0
	for _, r := range f.ranges {
		text.WriteString(f.text[next:r.from])
		if breaks := strings.Count(f.text[r.from:r.to], "\n"); breaks > 0 {
			text.WriteString(strings.Repeat("\n", breaks))
		} else {
			text.WriteString(" ")
		}
		next = r.to
	}
	return strings.TrimRight(text.String()+f.text[next:], "\n") + "\n"
}

// Validity is the range of a definition.
type Validity struct {
	Name, Text string
	def        *item
}

// Ranges returns those of the definitions that the claim rests on, each before any that it uses.
func (c *Claim) Ranges() (ranges []Validity) {
	order, _ := c.dependencies()
	for _, it := range slices.Backward(order) {
		if r := it.validity; r != nil {
			ranges = append(ranges, Validity{it.name, oneLine(r.result), it})
		}
	}
	return ranges
}

// Uses reports whether the one definition rests on the other.
func (v Validity) Uses(other Validity) bool {
	_, index := (&Claim{item: v.def}).dependencies()
	_, used := index[other.def]
	return used
}

// WithRangesOf gives a claim from a certificate the ranges of a library, for
// each source that is a file of the library but for its ranges. The result may have no goal.
func (c *Claim) WithRangesOf(library fs.FS) *Claim {
	stored, sources := c.Sources(), c.Sources()
	names, _ := fs.Glob(library, "*.claim")
	for _, name := range names {
		text, _ := fs.ReadFile(library, name)
		if i := slices.IndexFunc(stored, func(s Source) bool { return strings.HasPrefix(string(text), s.Text) }); i >= 0 {
			sources[i].Text = string(text)
		}
	}
	if sameSources(sources, stored) {
		return c
	}
	if ranged, err := restoreWritten(c.Name(), sources, c.Settings()); err == nil && sameSources(ranged.Sources(), stored) {
		return ranged
	}
	return c
}
