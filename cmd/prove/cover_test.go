//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// endless repeats a text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat(string(e), len(p)/len(e)+1)), nil
}

func TestAFileOfRadiiIsNotReadBeyondTheLimit(t *testing.T) {
	t.Parallel()
	for _, text := range []endless{"0.5\n", "0.5\r", "1,", "1 ", "\n", "9"} {
		_, err := diskLimit{disks: 100_000}.readAll("f", text)
		assert.ErrorContains(t, err, "f: the file is too large", "%q", text)
	}
}

func TestACapOnMemoryLowersTheLimitOnDisks(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux tells a process how much memory it uses")
	}
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "many.csv", "radius,count\n0.0001,10000000\n")
	const command = "ulimit -d 4000000; exec prove cover --sides 1,1,1 --radii many.csv"
	assert.Contains(t, start(t, dir, "sh", "-c", command).ends(t, 2), "no more fit under the cap on memory")
}

func TestCoverStopsAtItsTimeLimitAndAtCtrlC(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	pipe := filepath.Join(dir, "silent")
	require.NoError(t, syscall.Mkfifo(pipe, 0o666))
	arguments := []string{"cover", "--sides", "1,1,1", "--radii", pipe, "--svg", "none.svg"}
	said := start(t, dir, "prove", append(arguments, "--timeout", "10ms", "--json")...).ends(t, 3)
	assert.Contains(t, said, "no covering found: the limit of --timeout was reached")
	assert.Contains(t, said, `{"disks":[],"verified":false,"status":"not-found","reason":"timeout"}`)

	run := start(t, dir, "prove", arguments...)
	writer, err := os.OpenFile(pipe, os.O_WRONLY, 0) // which returns once the run is reading
	require.NoError(t, err)
	defer writer.Close()
	fmt.Fprintln(writer, "1")
	require.NoError(t, run.Process.Signal(os.Interrupt))
	assert.Contains(t, run.ends(t, 3), "interrupted")
	assert.NoFileExists(t, filepath.Join(dir, "none.svg"))
}
