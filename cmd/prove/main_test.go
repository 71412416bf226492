package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
	"time"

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

func statusOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -2
	}
	return 0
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
				if status := statusOf(ts.Exec(args[1], args[2:]...)); strconv.Itoa(status) != args[0] {
					ts.Fatalf("exit status %d, want %s", status, args[0])
				}
			},
		},
	})
}

// need returns the path of a program. Without it the test skips, except in our CI.
func need(t *testing.T, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil && os.Getenv("TRICOVER_NO_SKIP") == "" {
		t.Skipf("%s is not installed", program)
	}
	require.NoError(t, err)
	return path
}

// process is a program running in the background, until the test ends at the latest.
type process struct {
	*exec.Cmd
	mutex  sync.Mutex
	output bytes.Buffer
	status func() int // waits for it
}

func (p *process) Write(data []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.output.Write(data)
}

func (p *process) said() string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.output.String()
}

func start(t *testing.T, dir, program string, arguments ...string) *process {
	p := &process{Cmd: exec.Command(program, arguments...)}
	p.Dir, p.Stdout, p.Stderr, p.WaitDelay = dir, p, p, time.Second
	require.NoError(t, p.Start())
	p.status = sync.OnceValue(func() int { return statusOf(p.Wait()) })
	t.Cleanup(p.kill)
	return p
}

func (p *process) kill() {
	_ = p.Process.Kill()
	p.status()
}

// ends waits for the process, and asserts its exit status.
func (p *process) ends(t *testing.T, want int) string {
	t.Helper()
	defer time.AfterFunc(3*time.Minute, func() { _ = p.Process.Kill() }).Stop()
	require.Equal(t, want, p.status(), "%v\n%s", p.Args, p.said())
	return p.said()
}

func waitFor(t *testing.T, what string, condition func() bool) {
	t.Helper()
	require.Eventually(t, condition, 2*time.Minute, 2*time.Millisecond, what)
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

// longClaim takes some 400,000 boxes: long enough to interrupt, and its text is several messages.
const longClaim = `param slack = 0.0004
claim long {
  var x, y, z in [0, 2]
  show x * y * z - z * y * x + sin(x * y + z)^2 + cos(x * y + z)^2 <= 1 + slack or x + y + z > 5.5
}`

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
	require.True(t, bytes.Equal(want, read(t, dir, "certificates", "long.cert")), "the certificate differs from a single machine's")
}

func waitForCheckpoint(t *testing.T, dir string, size int64) {
	waitFor(t, "a checkpoint", func() bool { return sizeOf(dir, "certificates", "long.checkpoint") > size })
}
