package load

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/criteria"
)

func TestAFileThatUsesItsOwnNameMeansTheBuiltInOne(t *testing.T) {
	dir := t.TempDir()
	options := Options{Library: fstest.MapFS{"wall.claim": {Data: []byte("def height = 1")}}}
	for name, text := range map[string]string{
		"wall.claim":      `use "./wall.claim" def mine = height claim c { show mine > 0 }`,
		"neighbour.claim": `use "wall.claim" claim c { show mine > 0 }`,
		"loop.claim":      `use "loop.claim" claim c { show 1 > 0 }`,
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	for _, name := range []string{"wall.claim", "neighbour.claim"} {
		claims, err := File(filepath.Join(dir, name), options)
		require.NoError(t, err)
		assert.Contains(t, claims[0].Statement(), "def height = 1\ndef mine = height\n")
	}
	_, err := File(filepath.Join(dir, "loop.claim"), options)
	assert.ErrorContains(t, err, "in a cycle")
}

func TestTheBuiltInProofsLoadFromTheirFolders(t *testing.T) {
	paths, _ := filepath.Glob("../../../proofs/[blp]*/*.claim")
	require.NotEmpty(t, paths)
	for _, path := range paths {
		_, err := File(path, Options{Library: criteria.Files()})
		assert.NoError(t, err)
	}
}
