// Package trusted_test holds the folder to what docs/trust.md says of it.
package trusted_test

import (
	"bytes"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	module = "github.com/tricover/tricover/"
	folder = module + "internal/trusted/"
)

// outsideModules are all that the folder may use beside Go's standard library.
var outsideModules = []string{"github.com/ncw/gmp", "golang.org/x/sys", "golang.org/x/text"}

// reachesOut lists the standard packages through which a verdict could depend on more than the certificate.
var reachesOut = []string{"C", "embed", "io/fs", "io/ioutil", "math/rand", "net", "os", "plugin", "syscall", "unsafe"}

// sources returns the files of Go and assembly under a directory, for every platform and build tag, without the tests.
func sources(t *testing.T, dir string) (paths []string) {
	require.NoError(t, filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		isCode := filepath.Ext(path) == ".go" || filepath.Ext(path) == ".s"
		if isCode && !strings.HasSuffix(path, "_test.go") {
			paths = append(paths, path)
		}
		return err
	}))
	require.NotEmpty(t, paths)
	return paths
}

// imports returns those of each package under a directory.
func imports(t *testing.T, dir string) map[string][]string {
	byPackage := map[string][]string{}
	for _, path := range sources(t, dir) {
		if filepath.Ext(path) != ".go" {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		require.NoError(t, err)
		name := filepath.ToSlash(filepath.Dir(path))
		for _, spec := range file.Imports {
			byPackage[name] = append(byPackage[name], strings.Trim(spec.Path.Value, `"`))
		}
	}
	return byPackage
}

func isStandard(path string) bool { return !strings.Contains(strings.Split(path, "/")[0], ".") }

// rootOf returns the one of some import paths that is the given one or holds it, or "".
func rootOf(path string, roots []string) string {
	for _, root := range roots {
		if path == root || strings.HasPrefix(path, root+"/") {
			return root
		}
	}
	return ""
}

func TestTheFolderImportsOnlyItselfAndTheNamedModules(t *testing.T) {
	used := map[string]bool{}
	for name, paths := range imports(t, ".") {
		for _, path := range paths {
			switch {
			case isStandard(path):
				assert.Empty(t, rootOf(path, reachesOut), "imported by %s", name)
			case !strings.HasPrefix(path, folder):
				used[rootOf(path, outsideModules)] = true
				assert.NotEmpty(t, rootOf(path, outsideModules), "%s imports %s", name, path)
			}
		}
	}
	assert.Equal(t, outsideModules, slices.Sorted(maps.Keys(used)))
}

func TestTheVerdictNeedsEveryPackageOfTheFolder(t *testing.T) {
	byPackage, needed := imports(t, "."), map[string]bool{}
	var need func(name string)
	need = func(name string) {
		needed[name] = true
		for _, path := range byPackage[name] {
			if inner, isInside := strings.CutPrefix(path, folder); isInside && !needed[inner] {
				need(inner)
			}
		}
	}
	need("replay")
	assert.Equal(t, slices.Sorted(maps.Keys(byPackage)), slices.Sorted(maps.Keys(needed)))
}

// Package checker hands on the verdict. Of package claim it takes only the type that it returns the claim as.
func TestTheCheckerTakesItsVerdictFromTheFolder(t *testing.T) {
	const dir = "../../checker"
	for _, path := range imports(t, dir)[dir] {
		assert.True(t, isStandard(path) || strings.HasPrefix(path, folder) || path == module+"claim", path)
	}
	for _, path := range sources(t, dir) {
		for _, use := range regexp.MustCompile(`\bclaim\.[A-Z]\w*`).FindAll(read(t, path), -1) {
			assert.Equal(t, "claim.Claim", string(use))
		}
	}
}

func read(t *testing.T, path string) []byte {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return text
}

func TestTheManualDescribesTheFolder(t *testing.T) {
	manual := string(read(t, "../../docs/trust.md"))
	for _, name := range slices.Concat(slices.Collect(maps.Keys(imports(t, "."))), outsideModules) {
		assert.Contains(t, manual, "| `"+name+"` |")
	}
	for pattern, dir := range map[string]string{
		`about ([\d,]+) lines of Go and assembly`: ".",
		`About ([\d,]+) of them are in .replay.`:  "replay",
	} {
		lines := 0
		for _, path := range sources(t, dir) {
			lines += bytes.Count(read(t, path), []byte("\n"))
		}
		figure := regexp.MustCompile(pattern).FindStringSubmatch(manual)
		require.NotNil(t, figure, pattern)
		stated, err := strconv.Atoi(strings.ReplaceAll(figure[1], ",", ""))
		require.NoError(t, err)
		assert.InEpsilon(t, lines, stated, 0.05, "%q should give %d, rounded", pattern, lines)
	}
}
