package certificate

import (
	"bufio"
	"bytes"
	"io"
	"math"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
)

// sample has two variables, the routines assume.1, show and small, and three gaps.
func sample(t *testing.T) *language.Claim {
	const source = "use \"parts.claim\"\n\n# tree\n" +
		"claim c { var x, y in [0, 1] assume x > y show x > 1/2 or small(y) }"
	claims, err := load.Text(t.Context(), "c.claim", source, load.Options{
		Library: fstest.MapFS{"parts.claim": {Data: []byte("param k = 1\ndef small(y) = y < k")}},
		Set:     map[string]string{"k": "3/4"},
	})
	require.NoError(t, err)
	return claims[0]
}

func TestAStepAndItsLineGiveEachOther(t *testing.T) {
	codec := NewCodec(sample(t).Goal())
	positive := goal.Test{Gap: 1, Signs: goal.Positive}
	for line, step := range map[string]Step{
		"split y 0.1":                     {Kind: Split, Var: 1, At: 0.1},
		"split x -5e-324":                 {Kind: Split, At: -math.SmallestNonzeroFloat64},
		"split x 1.7976931348623157e+308": {Kind: Split, At: math.MaxFloat64},
		"ends y":                          {Kind: Ends, Var: 1},
		"face (-+)":                       {Kind: Face, Argument: Argument{Pattern: Pattern{Low: 1, High: 2}}},
		"derive (.-)":                     {Kind: Derive, Argument: Argument{Pattern: Pattern{Low: 2}}},
		"holds taylor":                    {Kind: Holds, Argument: Argument{Method: Taylor}},
		"holds slope(+.)":                 {Kind: Holds, Argument: Argument{Slope, Pattern{High: 1}}},
		"by assume.1 0<=0": {
			Kind: By, Facts: []Fact{{Test: goal.Test{Signs: goal.Negative | goal.Zero}}},
		},
		"by cases 1>0:below 2?:exact": {
			Kind: By, Routine: AllRoutines,
			Facts: []Fact{
				{positive, Argument{Method: Below}},
				{goal.Test{Gap: 2, Signs: goal.AnySign}, Argument{Method: Exact}},
			},
		},
		"by small 1>0:slope(.+) 1>0:below": {
			Kind: By, Routine: 2,
			Facts: []Fact{{positive, Argument{Slope, Pattern{High: 2}}}, {positive, Argument{Method: Below}}},
		},
		"by show 0<0=>1>0": {
			Kind: By, Routine: 1, Implications: []Implication{{goal.Test{Signs: goal.Negative}, positive}},
		},
		"by show order=2 1>0 if 1>0 if 1>0 else 1*0 -2*1 else": {
			Kind: By, Routine: 1, Order: 2, Facts: []Fact{{Test: positive}}, Multiples: []Multiple{{1, 0}, {-2, 1}},
			Cases: []Case{{If: positive}, {If: positive}, {}, {Multiples: 2}, {}},
		},
	} {
		assert.Equal(t, line+"\n", string(codec.Append(nil, &step)))
		var parsed Step
		require.NoError(t, codec.Parse([]byte(line), &parsed), line)
		assert.Equal(t, step, parsed, line)
	}
}

func TestWhatIsNoStepIsRefused(t *testing.T) {
	codec := NewCodec(sample(t).Goal())
	for _, line := range []string{
		"", " ", "end", "split", "split x", "split z 0.5", "split x NaN", "split x Inf", "split x 1e999",
		"split x 0.5 ", "Split x 0.5",
		"ends", "ends z", "face ()", "face (..)", "face (+)", "face (+..)", "face (+x)", "derive (++)",
		"holds", "holds below", "holds value(+.)", "holds slope(..)", "holds value value",
		"by", "by other 0>0", "by show 3>0", "by show -1>0", "by show >0", "by show 0>1", "by show 0", "by show 0>0:",
		"by show 0>0  1>0",
		"by show 18446744073709551616>0", "by show 0>=0=>1>0", "by show 0!=0=>1>0", "by show 0>0=>", "by show =>1>0",
		"by show 0>0=>3>0", "by show 0>0=>1>0:slope",
	} {
		assert.Error(t, codec.Parse([]byte(line), new(Step)), "%q", line)
	}
}

func headerOf(c *language.Claim) []byte { return Header(c.Stated(), c.Goal()) }

func TestAHeaderGivesBackItsClaimInEveryEncoding(t *testing.T) {
	c := sample(t)
	text := string(headerOf(c)) + "by show 1>0\n" + End + "\n"
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	require.NoError(t, err)
	forms := []string{text, "\ufeff" + text, wide, strings.TrimSpace(text)}
	for _, lineEnd := range []string{"\r\n", "\r", "\r\r\n"} {
		forms = append(forms, strings.ReplaceAll(text, "\n", lineEnd))
	}
	for _, form := range forms {
		reader := NewReader(iotest.OneByteReader(strings.NewReader(form)))
		stated, err := reader.ReadHeader(t.Context())
		require.NoError(t, err, "%q", form)
		assert.Equal(t, string(headerOf(c)), string(headerOf(stated)))
		assert.Empty(t, stated.Difference(c))
		line, err := reader.Next()
		require.NoError(t, err)
		assert.Equal(t, "by show 1>0", string(line))
		assert.Equal(t, bytes.Count(headerOf(c), []byte("\n"))+1, reader.Line())
		assert.NoError(t, reader.ReadEnd())
	}
}

func TestADamagedHeaderIsAFaultAtItsLine(t *testing.T) {
	header := string(headerOf(sample(t)))
	last := strings.Count(header, "\n")
	for _, c := range []struct {
		old, new string
		line     int
	}{
		{"tricover", "trycover", 1},
		{"certificate ", "certificate 9", 1},
		{"claim c\n", "claim \n", 2},
		{"source 0", "source 1", 4},
		{"uses 1", "uses one", 4},
		{"| use", "use", 5},
		{"claim c\n", "claim d\n", last},
		{"set k", "set other", last},
		{"uses 1", "uses 2", last},
		{"\ntree\n", "\n", last},
	} {
		_, err := NewReader(strings.NewReader(strings.Replace(header, c.old, c.new, 1))).ReadHeader(t.Context())
		var fault *Fault
		require.ErrorAs(t, err, &fault, c.new)
		assert.Equal(t, c.line, fault.Line, c.new)
	}
	start := strings.NewReader(header[:strings.Index(header, "source")])
	_, err := NewReader(io.MultiReader(start, iotest.ErrReader(io.ErrClosedPipe))).ReadHeader(t.Context())
	assert.ErrorIs(t, err, io.ErrClosedPipe, "a failure to read is no fault of the text")
}

func TestTakeHeaderTakesNoMore(t *testing.T) {
	header := headerOf(sample(t))
	in := bufio.NewReaderSize(strings.NewReader(string(header)+"tree\n"), 16)
	taken, err := TakeHeader(in)
	require.NoError(t, err)
	assert.Equal(t, header, taken)
	taken, err = TakeHeader(bufio.NewReader(bytes.NewReader(header[:len(header)-1])))
	assert.Equal(t, io.EOF, err)
	assert.Equal(t, header[:len(header)-1], taken)
}

func TestOnlyBlankLinesFollowTheEnd(t *testing.T) {
	for text, isEnd := range map[string]bool{
		"end": true, "end\n \n\n": true, "": false, "split x 1\nend\n": false, "end\n\nend\n": false,
	} {
		assert.Equal(t, isEnd, NewReader(strings.NewReader(text)).ReadEnd() == nil, "%q", text)
	}
}
