// Package api holds the module's exported API to api.txt. Once released, a line
// of that file stays for good.
package api

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
)

var add = flag.Bool("add", false, "add new exports to api.txt")

const module = "github.com/tricover/tricover/"

func shortPath(p *types.Package) string { return strings.TrimPrefix(p.Path(), module) }

// describe returns a line for an exported name, and for each of its exported fields and methods.
func describe(object types.Object) (lines []string) {
	declared, isType := object.(*types.TypeName)
	if !isType {
		line := types.ObjectString(object, shortPath)
		if constant, ok := object.(*types.Const); ok {
			line += " = " + constant.Val().ExactString()
		}
		return []string{line}
	}
	name := types.TypeString(types.Unalias(declared.Type()), shortPath)
	if structure, ok := declared.Type().Underlying().(*types.Struct); ok {
		lines = append(lines, "type "+name+" struct")
		for field := range structure.Fields() {
			if field.Exported() {
				fieldType := types.TypeString(field.Type(), shortPath)
				lines = append(lines, fmt.Sprintf("field %s.%s %s", name, field.Name(), fieldType))
			}
		}
	} else {
		lines = append(lines, "type "+name+" "+types.TypeString(declared.Type().Underlying(), shortPath))
	}
	for method := range types.NewMethodSet(types.NewPointer(declared.Type())).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, types.ObjectString(method.Obj(), shortPath))
		}
	}
	return lines
}

func exports(t *testing.T) (lines []string) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedFiles | packages.NeedTypes}
	all, err := packages.Load(config, module+"...")
	require.NoError(t, err)
	for _, p := range all {
		require.Empty(t, p.Errors)
		if p.Name == "main" || strings.Contains(p.PkgPath, "/internal/") {
			continue
		}
		// Go's test cache sees only the files that this process touches.
		for _, file := range append(p.GoFiles, p.Dir) {
			_, err := os.Stat(file)
			require.NoError(t, err)
		}
		for _, name := range p.Types.Scope().Names() {
			if object := p.Types.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describe(object)...)
			}
		}
	}
	return lines
}

func TestTheExportsAreThosePromised(t *testing.T) {
	file, err := os.ReadFile("api.txt")
	require.NoError(t, err)
	promised := strings.FieldsFunc(string(file), func(r rune) bool { return r == '\n' })
	found := exports(t)
	for _, line := range promised {
		assert.True(t, slices.Contains(found, line), "this is gone or changed, which breaks programs: %s", line)
	}
	for _, line := range found {
		assert.NotContains(t, line, "internal/", "this would freeze an internal type")
		if !*add && !slices.Contains(promised, line) {
			t.Errorf("this is new; if it is to stay for good, run go test ./internal/dev/api -add: %s", line)
		}
	}
	if *add && !t.Failed() {
		require.NoError(t, os.WriteFile("api.txt", []byte(strings.Join(found, "\n")+"\n"), 0o666))
	}
}
