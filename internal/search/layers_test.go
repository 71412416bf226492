package search_test

import (
	"go/build"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// docs/architecture.md lists them in this order.
var mayImport = map[string][]string{
	"problem":     {},
	"eval":        {"problem"},
	"simplest":    {},
	"bracket":     {},
	"findseries":  {"simplest"},
	"gram":        {},
	"cone":        {},
	"findalgebra": {"simplest", "gram", "cone"},
	"witness":     {"problem"},
	"decide":      {"problem", "eval", "findseries", "findalgebra", "witness"},
	"confirm":     {},
	"local":       {},
	"feasible":    {"problem", "simplest", "bracket", "confirm", "local"},
	"refute":      {"feasible", "local", "problem", "decide", "simplest", "bracket", "confirm", "witness"},
	"survey":      {"problem", "decide"},
	"schedule":    {"problem", "decide", "refute", "survey"},
}

func TestImportsGoOneWay(t *testing.T) {
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	for _, entry := range slices.DeleteFunc(entries, func(e os.DirEntry) bool { return !e.IsDir() }) {
		p, err := build.ImportDir(entry.Name(), 0)
		require.NoError(t, err)
		for _, imported := range p.Imports {
			if strings.Contains(imported, "/internal/search/") {
				assert.Contains(t, mayImport[entry.Name()], path.Base(imported), "imported by %s", entry.Name())
			}
			if entry.Name() == "decide" {
				assert.NotContains(t, []string{"io", "os", "sync", "time"}, imported)
			}
		}
	}
}
