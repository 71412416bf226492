package checker_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
)

func TestBlanksAtTheEndsOfLinesAreRead(t *testing.T) {
	for path, text := range kept(t) {
		_, rejection := check(t, strings.ReplaceAll(text, "\n", " \t \r\n")+"  ")
		assert.Nil(t, rejection, path)
	}
}

// endless repeats a text, as a small compressed file can. It fails once more is read than any limit allows.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	if e.read > 150<<20 {
		return 0, errors.New("the text was read on and on")
	}
	for rest := p; len(rest) > 0; {
		n := copy(rest, e.text[e.read%len(e.text):])
		rest, e.read = rest[n:], e.read+n
	}
	return len(p), nil
}

func TestTextThatProvesNothingHasLimits(t *testing.T) {
	const (
		name    = "tricover certificate 2\nclaim c\n"
		sources = name + "source 0\n| claim c { var x in [0, 1] show x >= 0 }\n"
		tree    = sources + "tree\n"
		whole   = tree + "by show 0>=0\nend\n"
	)
	long := func(text string) string { return strings.Repeat(text, 20_000) }
	for _, c := range []struct{ start, repeated, reason string }{
		{sources, "note\n", "more notes than the limit of 200000"},
		{sources, "note " + long("x") + "\n", "longer than the limit of 128 MiB"},
		{sources, "note" + long(" ") + "\n", "longer than the limit of 128 MiB"},
		{sources, "| " + long("#") + "\n", "beyond the limit"},
		{sources, "|" + strings.Repeat("\t", 1000) + "\n", "longer than the limit of 128 MiB"},
		{name, "set a = " + long("1") + "\n", "beyond the limit"},
		{sources, "\n", "unexpected"},
		{tree, "\n", "not a step"},
		{tree, " ", "longer than the limit of 8 MiB"},
		{tree, "split x 0.5" + long(" ") + "\n", "more blanks than the limit of 1024"},
		{tree, "split x 0.5" + long("0") + "\n", "not a step"},
		{tree, "by show" + long(" 0>=0:below") + "\n", "not a step"},
		{whole, "\n", "more blank lines follow the end than the limit of 10000"},
		{whole, "\r", "more blank lines follow the end than the limit of 10000"},
		{whole, long(" ") + "\n", "more blanks than the limit of 1024"},
		{whole, long("\u00a0") + "\n", "more blanks than the limit of 1024"},
	} {
		text := io.MultiReader(strings.NewReader(c.start), &endless{text: c.repeated})
		_, err := checker.Check(t.Context(), text, checker.Options{Jobs: 1})
		var rejection *checker.Rejection
		require.ErrorAs(t, err, &rejection, "%.20q", c.repeated)
		assert.Contains(t, rejection.Reason, c.reason, "%.20q", c.repeated)
	}
}
