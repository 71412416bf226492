package report

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"html"
	"math"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

// rendered returns the page of one section, and the data that its script draws.
func rendered(t *testing.T, s *Section) (page string, data mapData) {
	var out bytes.Buffer
	require.NoError(t, Write(&out, []*Section{s}))
	script := regexp.MustCompile(`(?s)<script type="application/json">(.*?)</script>`).FindSubmatch(out.Bytes())
	require.NoError(t, json.Unmarshal(script[1], &data))
	return out.String(), data
}

// regionAt reads the map as the script does.
func regionAt(data mapData, point ...float64) (name string) {
	nodes := bytes.NewReader(data.Nodes)
	var walk func(inside bool)
	walk = func(inside bool) {
		code, _ := binary.ReadUvarint(nodes)
		if code%2 == 1 {
			index, _ := binary.ReadUvarint(nodes)
			lower := point[code/2] <= math.Float64frombits(binary.LittleEndian.Uint64(data.Cuts[8*index:]))
			walk(inside && lower)
			walk(inside && !lower)
		} else if inside {
			name = data.Kinds[code/2].Name
		}
	}
	walk(true)
	return name
}

const threeRegions = `tricover certificate 1
claim c
source 0
| def high(x) = x > 2
| claim c {
|   var x in [0, 4]
|   var a in [0, 90 deg]
|   assume x >= 1
|   show x < 3.5 or high(x)
| }
tree
split x 0.5
by assume.1 0<0
split x 3
by show 1>0
by high 2>0
end
`

func TestAProofIsMappedAndLabelled(t *testing.T) {
	s, _, err := FromCertificate(t.Context(), strings.NewReader(threeRegions))
	require.NoError(t, err)
	page, data := rendered(t, s)
	for x, region := range map[float64]string{0.2: "not (x >= 1)", 2: "x < 3.5", 3.2: "high"} {
		assert.Equal(t, region, regionAt(data, x, 1))
	}
	assert.Equal(t, []bool{false, true}, []bool{data.Variables[0].Degrees, data.Variables[1].Degrees})
	assert.Contains(t, page, "5 boxes, depth 2")
	assert.Regexp(t, `(?s)claim c \{.*class="map".*def high\(x\)`, page, "the claim comes first")
}

func TestOnlyWhatTheCheckerAcceptsIsDrawn(t *testing.T) {
	forged := strings.Replace(threeRegions, "split x 3", "split x 3.75", 1)
	for _, text := range []string{forged, strings.TrimSuffix(threeRegions, "end\n"), "nonsense"} {
		_, _, err := FromCertificate(t.Context(), strings.NewReader(text))
		assert.ErrorAs(t, err, new(*checker.Rejection))
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	_, _, err := FromCertificate(stopped, strings.NewReader(threeRegions))
	assert.Error(t, err)
}

func failure(t *testing.T, source string) *Section {
	claims, err := claim.Parse("c.claim", source, claim.Options{})
	require.NoError(t, err)
	result, err := prover.Prove(t.Context(), claims[0], new(bytes.Buffer), prover.Options{})
	require.NoError(t, err)
	require.Equal(t, prover.Refuted, result.Status)
	return FromFailure(t.Context(), (*language.Claim)(claims[0]), result)
}

func TestAFailureIsSurveyedAndTextStaysText(t *testing.T) {
	const markup = `</script><img src=x>`
	s := failure(t, "# "+markup+"\nclaim c { var x in [-1, 1] show x^2 > 0.25 }")
	s.Notes = markup
	page, data := rendered(t, s)
	assert.Equal(t, []string{"the claim is false", "x^2 > 0.25"}, []string{regionAt(data, 0.1), regionAt(data, 0.9)})
	require.Len(t, data.Trouble, 1)
	assert.LessOrEqual(t, math.Abs(data.Trouble[0][0][0]), 0.5)
	assert.Equal(t, 2, strings.Count(page, html.EscapeString(markup)))
	assert.NotContains(t, page, "<img")
}

func TestAnInfiniteRangeIsDrawnWhereItsCutsAre(t *testing.T) {
	claims, err := claim.Parse("c.claim", "claim c { var x in [2, inf) show x < 3 }", claim.Options{})
	require.NoError(t, err)
	d := &drawing{claim: (*language.Claim)(claims[0])}
	d.tree.cut(0, 10)
	assert.Equal(t, variable{Name: "x", Lo: 2, Hi: 12}, d.axis(0))
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // pools are emptied in two rounds
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// Certificates of formats 1 and 2 embed their whole file, with all its other claims.
func TestASectionDoesNotHoldItsCertificatesSource(t *testing.T) {
	neighbours := strings.Repeat("| # "+strings.Repeat("x", 100)+"\n", 5000)
	text := strings.Replace(threeRegions, "tree\n", neighbours+"tree\n", 1)
	before := liveHeap()
	var sections []*Section
	for range 20 {
		s, _, err := FromCertificate(t.Context(), strings.NewReader(text))
		require.NoError(t, err)
		sections = append(sections, s)
	}
	assert.Less(t, liveHeap()-before, int64(4*len(text)))
	runtime.KeepAlive(sections)
}

func TestAHundredRoutinesHaveTheirOwnColoursAndTheUnusedAreFolded(t *testing.T) {
	// Routine i holds from i to i + 1, and the last 30 lie beyond the range.
	var calls []string
	for i := range 130 {
		calls = append(calls, fmt.Sprintf("strip(%d, x)", i))
	}
	source := "def strip(i, x) = i <= x <= i + 1\nclaim c { var x in [0, 100] show " + strings.Join(calls,
		" or ") + " }"
	claims, err := claim.Parse("c.claim", source, claim.Options{})
	require.NoError(t, err)
	d := &drawing{claim: (*language.Claim)(claims[0])}
	var sketch func(lo, hi int) *survey.Sketch
	sketch = func(lo, hi int) *survey.Sketch {
		if middle := (lo + hi) / 2; middle > lo {
			return &survey.Sketch{At: float64(middle),
				Halves: [2]*survey.Sketch{sketch(lo, middle), sketch(middle, hi)}}
		}
		return &survey.Sketch{Decided: true, Routine: lo}
	}
	d.addSketch(sketch(0, 100), 0)
	page, data := rendered(t, d.section())
	colours := map[string]bool{}
	for _, k := range data.Kinds[firstRoutine:] {
		colours[k.Colour] = true
	}
	assert.Len(t, colours, 101, "with white for the unused")
	assert.Equal(t, 1, strings.Count(page, "<details><summary>30 without a leaf"))
}
