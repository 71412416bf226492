package checker_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/prover"
)

// check returns nil or a rejection: any other error fails the test.
func check(t testing.TB, text string) (*checker.Report, *checker.Rejection) {
	t.Helper()
	report, err := checker.Check(context.Background(), strings.NewReader(text), checker.Options{Jobs: 2})
	rejection, invalid := errors.AsType[*checker.Rejection](err)
	if !invalid {
		require.NoError(t, err)
	}
	return report, rejection
}

// kept returns the certificates of every released format. They never change.
func kept(t testing.TB) map[string]string {
	paths, _ := filepath.Glob("testdata/format*/*.cert")
	require.NotEmpty(t, paths)
	texts := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[path] = string(text)
	}
	return texts
}

func TestKeptCertificatesStayValid(t *testing.T) {
	all := ""
	for path, text := range kept(t) {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			_, rejection := check(t, "\ufeff"+strings.ReplaceAll(text, "\n", end))
			require.Nil(t, rejection, path)
		}
		all += text
	}
	for _, feature := range []string{
		"\nset ", " uses ", "\nsplit ", "\nby cases ", "\nby assume.", "\nface ", "\nderive ", "\nends ",
		":slope(", ":taylor", ":exact", "\nholds exact", "\nholds taylor",
		" order=", " 1*", "=>", " series ", " cut x", " at x", " sort x", " invert x", " ratio x", " period x",
		" w0=", " w1=", "=0,1/3", " if ", " else",
	} {
		assert.Contains(t, all, feature)
	}
}

const twoSided = `claim c {
  var x, y in [0, 1]
  assume y <= x + 0.25
  show x + y <= 1.1 or x * y >= 0.09
}`

// certificateOf returns one in format 1, whose leaves each name one routine.
func certificateOf(t testing.TB, source string) string {
	c := claimtest.Parse(t, source)
	_, start := claimtest.Prove(t, c, prover.Options{MaxBoxes: 1})
	header, _, _ := strings.Cut(strings.Replace(string(start), "certificate 3", "certificate 1", 1), "tree\n")
	from, err := prover.ReadCheckpoint(c, strings.NewReader(header+"tree\n"))
	require.NoError(t, err)
	result, written := claimtest.Prove(t, c, prover.Options{From: from})
	require.Equal(t, prover.Proved, result.Status)
	return header + "tree\n" + string(written)
}

// A second opinion on a tree for twoSided, from the corners of its boxes: all three gaps are monotone.
func provesTwoSided(lines []string) bool {
	var subtree func(box [2][2]float64) bool
	subtree = func(box [2][2]float64) bool {
		if len(lines) == 0 {
			return false
		}
		words := strings.Fields(lines[0])
		lines = lines[1:]
		if x, y := box[0], box[1]; words[0] == "by" {
			holds := map[string]bool{
				"assume.1": y[0] > x[1]+0.25, "show": x[1]+y[1] <= 1.1, "show.2": x[0]*y[0] >= 0.09,
			}
			return holds[words[1]]
		}
		var at float64
		v, lower, upper := int(words[1][0]-'x'), box, box
		_, _ = fmt.Sscan(words[2], &at)
		lower[v][1], upper[v][0] = at, at
		return box[v][0] < at && at < box[v][1] && subtree(lower) && subtree(upper)
	}
	return subtree([2][2]float64{{0, 1}, {0, 1}}) && len(lines) == 0
}

func TestMutatedTreesAreRejectedUnlessStillProofs(t *testing.T) {
	header, tree, _ := strings.Cut(certificateOf(t, twoSided), "tree\n")
	lines := strings.Split(strings.TrimSuffix(tree, "\nend\n"), "\n")
	require.True(t, provesTwoSided(lines))
	leaves := []string{"by assume.1 0<0", "by show 1>=0", "by show.2 2>=0"}
	accepted, rejected := 0, 0
	try := func(mutated []string) {
		_, rejection := check(t, header+"tree\n"+strings.Join(append(mutated, "end\n"), "\n"))
		if rejection == nil {
			require.True(t, provesTwoSided(mutated), mutated)
			accepted++
		} else {
			rejected++
		}
	}
	for i, line := range lines {
		end := i
		for open := 1; open > 0; end++ {
			if strings.HasPrefix(lines[end], "split") {
				open++ // two subtrees take the place of one
			} else {
				open--
			}
		}
		try(slices.Concat(lines[:i], lines[end:])) // the subtree dropped
		try(slices.Concat(lines[:i], lines[i+1:])) // the line removed
		for _, leaf := range leaves {
			try(slices.Concat(lines[:i], []string{leaf}, lines[end:])) // a wrong routine, or a split taken out
		}
		if words := strings.Fields(line); words[0] == "split" {
			for _, moved := range []string{
				"x 0.3", "y 0.3", "x 0.55", "y 0.8", words[1] + " 0.9", words[1] + " 7",
				words[1] + " " + words[2] + "01",
			} {
				try(slices.Concat(lines[:i], []string{"split " + moved}, lines[i+1:]))
			}
		}
	}
	assert.Positive(t, accepted)
	assert.Greater(t, rejected, 5*len(lines))
}

func TestTruncationsAndAdditionsAreRejected(t *testing.T) {
	text := certificateOf(t, twoSided)
	for size := range len(text) - 1 {
		_, rejection := check(t, text[:size])
		require.NotNil(t, rejection, size)
	}
	for _, more := range []string{"x", "end\n", "by show 1>=0\n", "\n\n# fine\n", text} {
		_, rejection := check(t, text+more)
		require.NotNil(t, rejection, more)
	}
}

func TestAChangedConstantIsRejectedWithLineAndBox(t *testing.T) {
	text := strings.Replace(certificateOf(t, twoSided), "x * y >= 0.09", "x * y >= 0.11", 1)
	_, rejection := check(t, text)
	require.NotNil(t, rejection)
	assert.Contains(t, strings.Split(text, "\n")[rejection.Line-1], "by show.2")
	assert.Regexp(t, `^line \d+: .*x \* y >= 0.11.* x in \[.*, .*\], y in \[`, rejection.Error())

	paper, err := os.ReadFile("../proofs/certificates/small_apex.cert")
	require.NoError(t, err)
	for _, change := range [][2]string{
		{"param factor = 1", "param factor = 0.9"}, {"or r2 < 0.48", "or r2 < 0.6"}, {"[0, 1/2]", "[0, 0.6]"},
		{"\nsource 0", "\nset factor = 0.97\nsource 0"},
	} {
		_, rejection := check(t, strings.Replace(string(paper), change[0], change[1], 1))
		assert.NotNil(t, rejection, change)
	}
}

func TestLimitsAndVersions(t *testing.T) {
	head := "tricover certificate 1\nclaim c\nsource 0\n| claim c { var x in [0, 1] show x >= 0 }\ntree\n"
	_, rejection := check(t, head+"by show 0>=0:below\n"+strings.Repeat("face (-)\n", 20_000)+"holds value\nend\n")
	assert.ErrorContains(t, rejection, "deeper than the limit")
	_, rejection = check(t, head+strings.Repeat("x", 20<<20))
	assert.ErrorContains(t, rejection, "longer than the limit")
	_, rejection = check(t, strings.Replace(head, "certificate 1", "certificate 4", 1))
	assert.ErrorContains(t, rejection, "version")

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := checker.Check(cancelled, strings.NewReader(head+"by show 0>=0\nend\n"), checker.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func FuzzCheck(f *testing.F) {
	for _, text := range kept(f) {
		// Without the notes, more of the mutations fall on what matters.
		text = regexp.MustCompile(`(?m)^note .*\n`).ReplaceAllString(text, "")
		if len(text) < 4000 {
			f.Add([]byte(text))
		}
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		report, err := checker.Check(t.Context(), bytes.NewReader(text), checker.Options{Jobs: 1})
		if err == nil {
			claimtest.RequireHoldsAtSamples(t, report.Claim, rand.New(rand.NewPCG(1, 1)), 8)
		}
	})
}

func TestTheMembersOfAGroupAreRoutines(t *testing.T) {
	const definitions = "def low(x) = x < 0.4 def high(x) = x > 0.6 " +
		"def ends(x) = low(x) or high(x) def odd(x) = x > 5 or low(x) "
	source := definitions + "claim c { var x in [0, 1] show ends(x) or odd(x + 1) or low(x - 0.3) }"
	var names []string
	for _, routine := range claimtest.Goal(claimtest.Parse(t, source)).Routines {
		names = append(names, routine.Name)
	}
	assert.Equal(t, []string{"low.2", "high", "odd", "low"}, names)

	// Format 1 knew the group, and not its members.
	header := "tricover certificate 1\nclaim c\nsource 0\n| " + source + "\ntree\n"
	_, rejection := check(t, header+"split x 0.65\nby low 4>0\nby ends 1>0\nend\n")
	assert.Nil(t, rejection)
}
