//go:build unix

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/lockedfile"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInterruptedRunsLoseNothingAndResume(t *testing.T) {
	dir, want := longWorkspace(t)
	start(t, dir, "prove", "long.claim", "--set", "slack=0.1").ends(t, 0)
	earlier := read(t, dir, "certificates", "long.cert")
	for i, signal := range []os.Signal{os.Interrupt, os.Kill} {
		run := start(t, dir, "prove", "long.claim", "--resume", "--jobs", "1", "--kernel", "generic")
		run.waitFor(t, "a checkpoint", checkpointGrows(dir))
		require.NoError(t, run.Process.Signal(signal))
		run.ends(t, []int{3, -1}[i])
		assert.Equal(t, earlier, read(t, dir, "certificates", "long.cert"))
		start(t, dir, "prove", "check", "certificates/long.checkpoint").ends(t, 1)
	}
	said := start(t, dir, "prove", "long.claim", "--resume", "--set", "slack=0.2").ends(t, 2)
	assert.Contains(t, said, "different claim")
	said = start(t, dir, "prove", "long.claim", "--resume", "--timeout", "5ms").ends(t, 3)
	assert.Contains(t, said, "--resume goes on")
	start(t, dir, "prove", "long.claim", "--resume").ends(t, 0)
	requireLongCertificate(t, dir, want)
	left, _ := os.ReadDir(filepath.Join(dir, "certificates"))
	assert.Len(t, left, 1)
}

func TestAFullDiskLosesNothing(t *testing.T) {
	dir, want := longWorkspace(t)
	start(t, dir, "prove", "long.claim", "--set", "slack=0.1").ends(t, 0)
	earlier := read(t, dir, "certificates", "long.cert")
	assert.Contains(t, start(t, dir, "sh", "-c", "ulimit -f 100; exec prove long.claim").ends(t, 2), "file too large")
	assert.Equal(t, earlier, read(t, dir, "certificates", "long.cert"))
	kept := read(t, dir, "certificates", "long.checkpoint")
	assert.Greater(t, len(kept), 50_000)
	assert.True(t, bytes.HasPrefix(want, kept))
	start(t, dir, "prove", "long.claim", "--resume").ends(t, 0)
	requireLongCertificate(t, dir, want)
}

func TestAWaitForAnotherRunIsSaidAndEnds(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "lemma9.checkpoint", "the other run's")
	held, err := lockedfile.Edit(filepath.Join(dir, "lemma9.checkpoint"))
	require.NoError(t, err)
	defer held.Close()
	said := start(t, dir, "prove", "lemma9", "--out", ".", "--timeout", "50ms").ends(t, 3)
	assert.Contains(t, said, "--timeout was reached before the search began")
	stopped, patient := start(t, dir, "prove", "lemma9", "--out", "."), start(t, dir, "prove", "lemma9", "--out", ".")
	stopped.waitToSay(t, "waiting for another run")
	require.NoError(t, stopped.Process.Signal(syscall.SIGTERM))
	stopped.ends(t, 3)
	assert.Equal(t, "the other run's", string(read(t, dir, "lemma9.checkpoint")))
	require.NoError(t, held.Close())
	patient.ends(t, 0)
}

func TestAWaitForInputEnds(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	pipe := filepath.Join(dir, "silent")
	require.NoError(t, syscall.Mkfifo(pipe, 0o666))
	said := start(t, dir, "prove", "check", pipe, "--timeout", "50ms").ends(t, 3)
	assert.Contains(t, said, "not checked: the limit of --timeout")
	readers := [][]string{{pipe}, {"check", pipe}, {"report", pipe, "--out", "page.html"}, {"explain", pipe}}
	for _, arguments := range readers {
		run := start(t, dir, "prove", arguments...)
		writer, err := os.OpenFile(pipe, os.O_WRONLY, 0) // which returns once the run is reading
		require.NoError(t, err)
		require.NoError(t, run.Process.Signal(os.Interrupt))
		run.ends(t, 3)
		require.NoError(t, writer.Close())
	}
}

func TestRunsInOneDirectoryTakeTurns(t *testing.T) {
	dir := t.TempDir()
	var runs []*process
	for range 4 {
		runs = append(runs, start(t, dir, "prove", "small_apex"))
	}
	for _, run := range runs {
		run.ends(t, 0)
	}
	assert.Equal(t, committedCertificate(t, "small_apex"), read(t, dir, "certificates", "small_apex.cert"))
}

func TestATamperedCheckpointProvesNothing(t *testing.T) {
	dir := t.TempDir()
	const source = "claim c { var x in [0, 1] show x < 0.5 }"
	write(t, dir, "c.claim", source)
	write(t, dir, "c.checkpoint", forgedHeader("c", source)+"by show 0>0\n")
	said := start(t, dir, "prove", "c.claim", "--resume", "--no-check", "--out", ".").ends(t, 3)
	assert.Contains(t, said, "the checker rejects")
	assert.NoFileExists(t, filepath.Join(dir, "c.cert"))
}

func TestResumingAfterACommentChangedGivesTheFreshCertificate(t *testing.T) {
	dir, want := longWorkspace(t)
	write(t, dir, "long.claim", "# A remark that is gone by the next run.\n"+longClaim)
	start(t, dir, "prove", "long.claim", "--max-boxes", "60000").ends(t, 3)
	kept := sizeOf(dir, "certificates", "long.checkpoint")
	write(t, dir, "long.claim", longClaim)
	start(t, dir, "prove", "long.claim", "--resume", "--max-boxes", "1").ends(t, 3)
	assert.InDelta(t, kept, sizeOf(dir, "certificates", "long.checkpoint"), 100, "the steps are kept")
	start(t, dir, "prove", "long.claim", "--resume").ends(t, 0)
	requireLongCertificate(t, dir, want)
	left, _ := os.ReadDir(filepath.Join(dir, "certificates"))
	assert.Len(t, left, 1)
}
