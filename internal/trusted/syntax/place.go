package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Place is a byte offset in a file.
type Place struct {
	File  *File
	Start int
}

// Line returns the number of the place's line, from 1.
func (p Place) Line() int {
	before, _ := slices.BinarySearch(p.File.breaks, p.Start)
	return before + 1
}

// LineStart returns the offset at which the place's line starts.
func (p Place) LineStart() int { return strings.LastIndexByte(p.File.Text[:p.Start], '\n') + 1 }

// Column returns the place's position in its line, in characters from 1.
func (p Place) Column() int { return utf8.RuneCountInString(p.File.Text[p.LineStart():p.Start]) + 1 }

// Span is a piece of a file.
type Span struct {
	Place
	End int
}

// Written returns the piece as the file has it.
func (s Span) Written() string { return s.File.Text[s.Start:s.End] }

// OneLine returns the piece without its comments and line breaks.
func (s Span) OneLine() string {
	var words []string
	for line := range strings.Lines(s.Written()) {
		code, _, _ := strings.Cut(line, "#")
		words = append(words, strings.Fields(code)...)
	}
	return strings.Join(words, " ")
}

// CommentAbove returns the lines of comment that stand just above the place's line.
func (p Place) CommentAbove() string {
	end := p.LineStart()
	start := end
	for start > 0 {
		above := Place{p.File, start - 1}.LineStart()
		if !strings.HasPrefix(strings.TrimSpace(p.File.Text[above:start]), "#") {
			break
		}
		start = above
	}
	return p.File.Text[start:end]
}

// CollapseSpace returns a text with one space between its words.
func CollapseSpace(s string) string { return strings.Join(strings.Fields(s), " ") }
