package store

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyAbandonedScratchIsCleared(t *testing.T) {
	dir := t.TempDir()
	living, err := NewScratch(dir)
	require.NoError(t, err)
	killed, err := NewScratch(dir)
	require.NoError(t, err)
	require.NoError(t, killed.lock.Unlock())
	// An earlier release locks only the checkpoint of its trial.
	oldLiving, oldKilled := filepath.Join(dir, ".trials1"), filepath.Join(dir, ".trials2")
	trial, err := Open(t.Context(), filepath.Join(oldLiving, "1"), "c", func(string) {})
	require.NoError(t, err)
	defer trial.Close()
	require.NoError(t, WriteFile(filepath.Join(oldKilled, "1", "c.checkpoint"), writing("steps", nil)))
	users := filepath.Join(dir, ".trials of mine")
	require.NoError(t, os.Mkdir(users, 0o777))

	ClearAbandoned(dir)
	left, err := filepath.Glob(filepath.Join(dir, "*"))
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{living.path, living.lock.Path(), oldLiving, users}, left)

	require.NoError(t, living.Close())
	left, err = filepath.Glob(filepath.Join(dir, "*"))
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{oldLiving, users}, left)
}
