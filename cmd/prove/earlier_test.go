//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These tests are of what earlier runs leave in the output directory.

const peakClaim = "param c = 0.385\nclaim peak { var x in [0, 1] show x * (1 - x^2) <= c }"

// Nobody writes to the pipe, so a run that waits to read it never ends.
func TestAnEarlierCertificateThatCannotBeReadKeepsNoRunWaiting(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		arguments, earlier, kept string
		status                   int
	}{
		{"peak.claim --max-boxes 1", "peak.cert", "peak.cert.stale", 3},
		{"peak.claim --set c=0", "peak.cert.zst", "peak.cert.zst.stale", 1},
		{"bound peak.claim --param c --in 0,1 --tolerance 0.5", "peak.cert", "peak.cert.old", 0},
		{"range x --var x=[0,1]", "range_max.cert", "range_max.cert.old", 0},
	} {
		dir := t.TempDir()
		write(t, dir, "peak.claim", peakClaim)
		require.NoError(t, syscall.Mkfifo(filepath.Join(dir, c.earlier), 0o666))
		said := start(t, dir, "prove", append(strings.Fields(c.arguments), "--out", ".")...).ends(t, c.status)
		assert.Contains(t, said, "earlier certificate is now "+c.kept)
	}
}

func TestTheTrialsOfAKilledBoundAreClearedAndNotThoseOfALivingOne(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "long.claim", longClaim)
	matching := func(pattern string) []string {
		paths, err := filepath.Glob(filepath.Join(dir, "certificates", pattern))
		require.NoError(t, err)
		return paths
	}
	endless := "bound long.claim --param slack --in 1e-12,1 --jobs 1 --max-boxes 1000000000000 --timeout 0"
	bound := start(t, dir, "prove", strings.Fields(endless)...)
	bound.waitFor(t, "a trial", func() bool { return matching(".trials*/*/*") != nil })
	require.NoError(t, bound.Process.Signal(syscall.SIGSTOP))
	used := matching(".trials*")

	start(t, dir, "prove", "range", "1").ends(t, 0)
	assert.Equal(t, used, matching(".trials*"))

	require.NoError(t, bound.Process.Signal(os.Kill))
	bound.status()
	start(t, dir, "prove", "lemma9").ends(t, 0)
	assert.Empty(t, matching(".trials*"))
}
