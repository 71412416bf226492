//go:build unix

package main

import (
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAReportThatRunsOutOfTimeKeepsTheEarlierPage(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "page.html", "earlier")
	require.NoError(t, syscall.Mkfifo(filepath.Join(dir, "silent"), 0o666))
	said := start(t, dir, "prove", "report", "silent", "--out", "page.html", "--timeout", "10ms").ends(t, 3)
	assert.Contains(t, said, "silent: not checked: the limit of --timeout was reached")
	assert.Equal(t, "earlier", string(read(t, dir, "page.html")))
}

func TestAReportIsTheSameOnAnyNumberOfCores(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "c.claim",
		"claim a { var x in [0, 1] show x * (1 - x) < 0.3 }\nclaim b { var x in [0, 1] show x < 2 }")
	start(t, dir, "prove", "c.claim").ends(t, 0)
	for _, jobs := range []string{"1", "3"} {
		start(t, dir, "prove", "report", "certificates", "--out", jobs+".html", "--jobs", jobs).ends(t, 0)
	}
	assert.Equal(t, read(t, dir, "1.html"), read(t, dir, "3.html"))
	said := start(t, dir, "prove", "report", "certificates", "--out", "0.html", "--jobs", "0").ends(t, 2)
	assert.Contains(t, said, "--jobs must be")
}
