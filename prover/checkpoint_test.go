package prover_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/prover"
)

func TestResumingFromAnyCutGivesTheSameCertificate(t *testing.T) {
	for _, text := range append([]string{many}, tight[:3]...) {
		c := body(t, text)
		whole, want := claimtest.Prove(t, c, prover.Options{})
		for back := 0; back <= len(want); back += 1 + back*2/3 {
			from, err := prover.ReadCheckpoint(c, bytes.NewReader(want[:len(want)-back]))
			require.NoError(t, err)
			result, rest := claimtest.Prove(t, c, prover.Options{From: from})
			resumed := append(want[:from.Size:from.Size], rest...)
			require.True(t, bytes.Equal(want, resumed), "cut %d bytes from the end", back)
			require.Equal(t, whole.Boxes, result.Boxes)
			require.Equal(t, whole.Routines, result.Routines)
		}
		_, err := prover.ReadCheckpoint(body(t, "show 1 < 2"), bytes.NewReader(want))
		assert.ErrorIs(t, err, prover.ErrOtherClaim)
	}
}

// resume goes on from a checkpoint, and returns the whole text.
func resume(t *testing.T, c *claim.Claim, checkpoint []byte) (*prover.Result, []byte, error) {
	from, err := prover.ReadCheckpoint(c, bytes.NewReader(checkpoint))
	require.NoError(t, err)
	whole := bytes.NewBuffer(slices.Clone(checkpoint[:from.Size]))
	result, err := prover.Prove(t.Context(), c, whole, prover.Options{From: from})
	return result, whole.Bytes(), err
}

func requireResumes(t *testing.T, c *claim.Claim, checkpoint []byte) {
	t.Helper()
	result, whole, err := resume(t, c, checkpoint)
	require.NoError(t, err)
	require.Equal(t, prover.Proved, result.Status)
	require.True(t, bytes.HasPrefix(whole, checkpoint), "no work is lost")
	report, err := checker.Check(t.Context(), bytes.NewReader(whole), checker.Options{})
	require.NoError(t, err)
	require.Empty(t, report.Claim.Difference(c))
}

// A checkpoint is a certificate cut short, so the kept certificates hold every
// later search to the steps of every released one.
func TestCheckpointsOfEveryReleasedFormatResume(t *testing.T) {
	paths, _ := filepath.Glob("../checker/testdata/format*/*.cert")
	require.NotEmpty(t, paths)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		report, err := checker.Check(t.Context(), bytes.NewReader(text), checker.Options{})
		require.NoError(t, err)
		tree := bytes.Index(text, []byte("\ntree\n")) + len("\ntree\n")
		for third := range 3 {
			cut := tree + (len(text)-tree)*third/3
			requireResumes(t, report.Claim, text[:bytes.LastIndexByte(text[:cut], '\n')+1])
		}
	}
}

func headerOf(t *testing.T, c *claim.Claim) string {
	header, _, _ := strings.Cut(string(requireProved(t, c)), "\ntree\n")
	return header + "\ntree\n"
}

func TestResumingStepsThatThisSearchWouldNotTake(t *testing.T) {
	for text, starts := range map[string][]string{
		many: {"split z 0.123", "split x 2.9;split x 0.01;split y 1e-9"},
		"var x, y in [0, 1] show x + y >= 0": {
			"split y 0.3", "split y 0.3;split x 0.9;by show 0>=0", "by show 0>=0:below;ends y;split x 0.2",
		},
		"var x, y in [0, 1] show sin(x) <= x + y^2": {
			"by show 0>=0:below;split y 0.7;face (.-)", "by show 0>=0:below;derive (.-)",
		},
	} {
		c := body(t, text)
		for _, start := range starts {
			requireResumes(t, c, []byte(headerOf(t, c)+strings.ReplaceAll(start, ";", "\n")+"\n"))
		}
	}
}

func TestStepsThatFitNoBoxAreRefused(t *testing.T) {
	c := body(t, "var x, y in [0, 1] show x + y >= 0")
	for _, start := range []string{
		"split x 7", "split x 0.5;split x 0.75", "face (-.)", "derive (+.)", "ends x",
		"by show 0>=0:below;by show 0>=0:below",
	} {
		_, _, err := resume(t, c, []byte(headerOf(t, c)+strings.ReplaceAll(start, ";", "\n")+"\n"))
		assert.ErrorContains(t, err, "does not fit its box", start)
	}
}

func TestACheckpointOutlivesCommentsButNotChanges(t *testing.T) {
	checkpoint := []byte(headerOf(t, body(t, "var x in [0, 1] show x^2 <= 1.5")) + "split x 0.5\n")
	requireResumes(t, body(t, "# a remark\n var x in [0,1]\n show x ^ 2 ≤ 1.5"), checkpoint)
	_, err := prover.ReadCheckpoint(body(t, "var x in [0, 1] show x^2 <= 1.4"), bytes.NewReader(checkpoint))
	assert.ErrorIs(t, err, prover.ErrOtherClaim)
}
