package cluster

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

func TestAPartIsVerifiedOnTheHolesThatItFills(t *testing.T) {
	_, text := prove(t, nil, "claim c { var x in [0, 1] show x <= 0.9 }")
	stated, err := statementIn(t.Context(), certificate.NewReader(strings.NewReader(text)))
	require.NoError(t, err)
	half := func(side int) certificate.Hole {
		return certificate.Hole{Path: []certificate.Turn{{Line: "split x 0.5", Subtree: side}}}
	}
	halves := holeList{half(0), half(1)}

	o, err := stated.verify(t.Context(), halves, pack([]byte("by show 0>0\n")))
	require.NoError(t, err)
	assert.Equal(t, halves[1:], o.Holes)

	o, err = stated.verify(t.Context(), halves, pack([]byte("by show 0>0\nsplit x 0.75\nby show 0>0\n")))
	require.NoError(t, err)
	lastQuarter := append(half(1).Path, certificate.Turn{Line: "split x 0.75", Subtree: 1})
	assert.Equal(t, [][]certificate.Turn{lastQuarter}, certificate.Paths(o.Holes))
	assert.EqualValues(t, 3, o.Tally.Boxes)

	for part, complaint := range map[string]string{
		"by show 0>0\nby show 0>0\n":              "line 2",
		"by show 0>0\nsplit x 0.25\n":             "line 2",
		"by show 0>0":                             "whole lines",
		"by show 0>0\rby show 0>0\n":              "whole lines",
		"by show 0>0\nby show 0>0\nby show 0>0\n": "goes on",
	} {
		_, err := stated.verify(t.Context(), halves, pack([]byte(part)))
		assert.ErrorContains(t, err, complaint, part)
	}
}

func TestHolesSurviveAMessage(t *testing.T) {
	type path = []certificate.Turn
	a := certificate.Turn{Line: "split x 1"}
	b, c := certificate.Turn{Line: "ends y"}, certificate.Turn{Line: "ends y", Subtree: 1}
	holes := holeList{{Path: path{a, b, a}}, {Path: path{a, c, a}, Guess: 7}, {Path: path{a, c}}, {Path: path{c}}, {}}
	r, body, err := decode[request](encode(request{Holes: holes}, packed("body"), maxText))
	require.NoError(t, err)
	assert.Equal(t, []any{holes, packed("body")}, []any{r.Holes, body})
	assert.Nil(t, encode(request{Holes: holes}, packed("body"), 20))
	assert.ErrorIs(t, new(holeList).UnmarshalJSON([]byte(`[{"Shared":1}]`)), errDamaged)
}

func TestADamagedMessageIsAnError(t *testing.T) {
	whole := encode(request{Claim: "c", Holes: holeList{{}}}, nil, maxText)
	for size := range whole {
		_, _, err := decode[request](whole[:size])
		assert.Error(t, err, size)
	}
	_, err := packed("\xff\xff\xff\xff\x07").unpack(nil)
	assert.ErrorIs(t, err, errDamaged, "it claims to hold 2 GB")
}

func TestChecksGoToOthersByTheirCores(t *testing.T) {
	r := roster{workers: map[string]*member{}}
	assigned := func(checks int) map[string]int {
		counts := map[string]int{}
		for range checks {
			name, done := r.assign("finder")
			defer done()
			counts[name]++
		}
		return counts
	}
	assert.Equal(t, map[string]int{"": 1}, assigned(1))
	r.hear(presence("finder", 64))
	assert.Equal(t, map[string]int{"finder": 2}, assigned(2))
	r.hear(presence("small", 1))
	r.hear(presence("large", 3))
	assert.Equal(t, map[string]int{"small": 2, "large": 6}, assigned(8))
	r.hear(presence("large", 0))
	assert.Equal(t, map[string]int{"small": 2}, assigned(2))
	assert.Equal(t, 65, r.cores())
	r.forgetSilent(time.Now().Add(time.Second))
	assert.Zero(t, r.cores())
}
