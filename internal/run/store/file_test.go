//go:build unix

package store

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWriteFileKeepsTheLinkAndTheModeAndFailsWhole(t *testing.T) {
	dir := t.TempDir()
	private, link := filepath.Join(dir, "private.html"), filepath.Join(dir, "link.html")
	require.NoError(t, errors.Join(os.WriteFile(private, []byte("first"), 0o600), os.Symlink(private, link)))
	require.NoError(t, WriteFile(link, writing("second", nil)))
	require.ErrorIs(t, WriteFile(link, writing("half of a third", io.ErrShortWrite)), io.ErrShortWrite)

	content, err := os.ReadFile(private)
	require.NoError(t, err)
	assert.Equal(t, "second", string(content))
	info, err := os.Stat(private)
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o600), info.Mode())
	files, _ := os.ReadDir(dir)
	assert.Len(t, files, 2)
}
