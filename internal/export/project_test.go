package export

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExportsAtOnceLoseNothing(t *testing.T) {
	const exports = 16
	dir := t.TempDir()
	var running sync.WaitGroup
	for i := range exports {
		running.Go(func() {
			project, err := Open(dir)
			assert.NoError(t, err)
			_, err = project.Add(&Theorem{Claim: fmt.Sprint("claim", i)})
			assert.NoError(t, err)
		})
	}
	running.Wait()
	list, err := os.ReadFile(filepath.Join(dir, listName))
	require.NoError(t, err)
	assert.Equal(t, exports, strings.Count(string(list), "\nclaim"))
}
