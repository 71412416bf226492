package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/child"
)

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
	mutex   sync.Mutex
	output  bytes.Buffer
	killAll func()
	ended   chan struct{}
	exit    int // set once it has ended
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
	p := &process{Cmd: exec.Command(program, arguments...), ended: make(chan struct{})}
	p.Dir, p.Stdout, p.Stderr, p.WaitDelay = dir, p, p, time.Second
	var err error
	p.killAll, err = child.Start(p.Cmd)
	require.NoError(t, err)
	go func() {
		p.exit = statusOf(p.Wait())
		close(p.ended)
	}()
	t.Cleanup(func() {
		p.kill()
		if t.Failed() { // the cause is often with another process than the one that was asked
			t.Logf("%v ended with status %d:\n%s", p.Args, p.exit, p.said())
		}
	})
	return p
}

// status waits for the process.
func (p *process) status() int {
	<-p.ended
	return p.exit
}

func (p *process) kill() {
	p.killAll()
	p.status()
}

// ends waits for the process, and asserts its exit status.
func (p *process) ends(t *testing.T, want int) string {
	t.Helper()
	defer time.AfterFunc(patience, p.killAll).Stop()
	require.Equal(t, want, p.status(), "%v\n%s", p.Args, p.said())
	return p.said()
}

func statusOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -2
	}
	return 0
}

// reaches waits for a condition that the process brings about. It is false if the process ends without.
func (p *process) reaches(t *testing.T, what string, condition func() bool) bool {
	t.Helper()
	for deadline := time.After(patience); !condition(); {
		select {
		case <-p.ended:
			return condition()
		case <-deadline:
			t.Fatalf("%v: waited in vain for %s", p.Args, what)
		case <-time.After(2 * time.Millisecond):
		}
	}
	return true
}

func (p *process) waitFor(t *testing.T, what string, condition func() bool) {
	t.Helper()
	require.True(t, p.reaches(t, what, condition), "%v: ended before %s", p.Args, what)
}

func (p *process) waitToSay(t *testing.T, words string) {
	t.Helper()
	p.waitFor(t, strconv.Quote(words), func() bool { return strings.Contains(p.said(), words) })
}

// patience ends a test that hangs. The race detector on a busy machine needs minutes for a long claim.
const patience = 8 * time.Minute
