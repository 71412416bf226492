package proofs_test

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/proofs"
	"github.com/tricover/tricover/prover"
)

func load(t *testing.T, name string, set map[string]string) []*claim.Claim {
	claims, err := proofs.Load(name, set)
	require.NoError(t, err)
	require.NotEmpty(t, claims)
	return claims
}

// CI runs this on every back end, so they all give the committed bytes.
func TestEveryKernelGivesTheCommittedCertificates(t *testing.T) {
	claims := load(t, proofs.All, nil)
	files, _ := filepath.Glob("certificates/*")
	require.Len(t, files, len(claims))
	for _, c := range claims {
		want, err := os.ReadFile(filepath.Join("certificates", c.Name()+".cert"))
		require.NoError(t, err)
		for _, kernel := range asm.Available() {
			result, got := claimtest.Prove(t, c, prover.Options{Kernel: kernel.String()})
			require.False(t, result.Vacuous, c.Name())
			const differs = "%s on %v differs; if that is meant, run make certificates"
			require.True(t, bytes.Equal(want, got), differs, c.Name(), kernel)
		}
		report, err := checker.Check(t.Context(), bytes.NewReader(want), checker.Options{})
		require.NoError(t, err, c.Name())
		require.Empty(t, report.Claim.Difference(load(t, c.Name(), nil)[0]))
		claimtest.RequireHoldsAtSamples(t, c, rand.New(rand.NewPCG(1, 2)), 5)
	}
}

func TestThePaperGroup(t *testing.T) {
	var names []string
	size := 0
	for _, c := range load(t, "paper", nil) {
		info, err := os.Stat(filepath.Join("certificates", c.Name()+".cert"))
		require.NoError(t, err)
		names, size = append(names, c.Name()), size+int(info.Size())
	}
	want := []string{"small_apex", "lemma9_r1", "lemma9_r2", "lemma9_alpha", "equilateral_case3", "halfsquare_case3"}
	assert.ElementsMatch(t, want, names)
	assert.Less(t, size, 2_000_000)
}

func requireRefuted(t *testing.T, c *claim.Claim) {
	t.Helper()
	result, _ := claimtest.Prove(t, c, prover.Options{})
	claimtest.RequireRefuted(t, c, result)
}

func TestTheProofsCanFail(t *testing.T) {
	for name, needed := range map[string][]string{
		"small_apex":         {"r1_center", "two_large_disks", "base_of_two"},
		"any_triangle":       {"side_from_r3", "side_of_two", "side_of_three", "incentre_disk", "altitude_disks"},
		"without_rectangles": {"side_of_two", "side_of_three", "incentre_disk", "altitude_disks"},
	} {
		requireRefuted(t, load(t, name, map[string]string{"factor": "0.9"})[0])
		statement := load(t, name, nil)[0].Statement()
		for _, routine := range needed {
			without := strings.Replace(statement, "or "+routine+"(", "or 1 < 0 and "+routine+"(", 1)
			requireRefuted(t, claimtest.Parse(t, without))
		}
	}
	// The theorems are tight, so any less weight is too little.
	for _, name := range []string{"lemma9", "tight_line"} {
		requireRefuted(t, load(t, name, map[string]string{"factor": "1 - 1e-30"})[0])
	}
}

// In testdata/errata.claim, a claim named printed_* is false, and every other is true.
func TestErrata(t *testing.T) {
	source, err := os.ReadFile("testdata/errata.claim")
	require.NoError(t, err)
	head, rest, _ := strings.Cut(string(source), "\nclaim ")
	for text := range strings.SplitSeq(rest, "\nclaim ") {
		c := claimtest.Parse(t, head+"\nclaim "+text)
		if strings.HasPrefix(c.Name(), "printed_") {
			requireRefuted(t, c)
			continue
		}
		result, written := claimtest.Prove(t, c, prover.Options{})
		require.Equal(t, prover.Proved, result.Status, c.Name())
		_, err := checker.Check(t.Context(), bytes.NewReader(written), checker.Options{})
		require.NoError(t, err)
	}
}

func TestTheDocsNameEveryClaim(t *testing.T) {
	for group, page := range map[string]string{"paper": "paper.md", "lemmas": "paper.md", "beyond": "beyond.md"} {
		text, err := os.ReadFile(filepath.Join("..", "docs", page))
		require.NoError(t, err)
		for _, c := range load(t, group, nil) {
			assert.True(t, bytes.Contains(text, []byte("`"+c.Name()+"`")), "%s is not in %s", c.Name(), page)
		}
	}
}
