package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

// TestMain puts this binary on the PATH, under both of the command's names.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"prove": main, "tricover": main}) }

func repository(t testing.TB, path string) string {
	absolute, err := filepath.Abs(filepath.Join("..", "..", path))
	require.NoError(t, err)
	return absolute
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("CLAIMS", repository(t, "testdata/claims"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits STATUS COMMAND... is exec, and asserts the exit status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				status := statusOf(ts.Exec(args[1], args[2:]...))
				if strconv.Itoa(status) != args[0] {
					ts.Fatalf("exit status %d, want %s", status, args[0])
				}
			},
		},
	})
}

func write(t *testing.T, dir, name, text string) {
	require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
}

func read(t *testing.T, path ...string) []byte {
	data, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return data
}

func sizeOf(path ...string) int64 {
	info, err := os.Stat(filepath.Join(path...))
	if err != nil {
		return -1
	}
	return info.Size()
}

func committedCertificate(t *testing.T, claim string) []byte {
	return read(t, repository(t, "proofs/certificates/"+claim+".cert"))
}

// forgedHeader is all that comes before the steps in a certificate of a source, which has no final line break.
func forgedHeader(claim, source string) string {
	quoted := "| " + strings.ReplaceAll(source, "\n", "\n| ")
	return "tricover certificate 1\nclaim " + claim + "\nsource 0\n" + quoted + "\ntree\n"
}
