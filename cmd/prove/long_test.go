//go:build unix

package main

import (
	"bytes"
	"runtime/debug"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

// longClaim takes some 400,000 boxes: long enough to interrupt, and its text is several messages.
var longClaim = "param slack = " + longSlack() + `
claim long {
  var x, y, z in [0, 2]
  show abs(x - z) <= abs(x - y) + abs(y - z) + slack or x + y + z > 5.5
}`

// longSlack leaves a quarter of the boxes under the race detector, which makes each ten times as dear.
func longSlack() string {
	race := debug.BuildSetting{Key: "-race", Value: "true"}
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, race) {
		return "0.0004"
	}
	return "0.0001"
}

// longWorkspace returns a directory with long.claim in it, and its certificate.
func longWorkspace(t *testing.T) (dir string, certificate []byte) {
	dir = t.TempDir()
	write(t, dir, "long.claim", longClaim)
	longCertificate.once.Do(func() {
		start(t, dir, "prove", "long.claim", "--out", "alone", "--no-check").ends(t, 0)
		longCertificate.text = read(t, dir, "alone", "long.cert")
	})
	return dir, longCertificate.text
}

var longCertificate struct {
	once sync.Once
	text []byte
}

func requireLongCertificate(t *testing.T, dir string, want []byte) {
	t.Helper()
	got := read(t, dir, "certificates", "long.cert")
	require.True(t, bytes.Equal(want, got), "the certificate differs from a single machine's")
}

// checkpointGrows returns the condition that the checkpoint is 40 kB longer than it is now.
func checkpointGrows(dir string) func() bool {
	size := max(0, sizeOf(dir, "certificates", "long.checkpoint")) + 40_000
	return func() bool { return sizeOf(dir, "certificates", "long.checkpoint") > size }
}
