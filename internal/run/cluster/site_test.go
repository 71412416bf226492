package cluster

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/dev/child"
	"github.com/tricover/tricover/internal/run/excerpt"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

// site is a server on loopback, with workers and coordinators in this process.
type site struct {
	t          *testing.T
	dir, port  string
	stopServer func()
	mutex      sync.Mutex
	logged     strings.Builder
}

// newSite has small messages, so that a small tree takes many.
func newSite(t *testing.T) *site {
	t.Parallel()
	if _, err := exec.LookPath("nats-server"); err != nil && os.Getenv("TRICOVER_NO_SKIP") == "" {
		t.Skip("nats-server is not installed")
	}
	port, err := child.FreePort()
	require.NoError(t, err)
	s := &site{t: t, dir: t.TempDir(), port: port}
	require.NoError(t, os.WriteFile(filepath.Join(s.dir, "server.conf"), []byte("max_payload: 8192\n"), 0o666))
	s.serve()
	return s
}

func (s *site) serve() {
	server := exec.Command("nats-server", "-c", "server.conf", "-js", "-sd", s.dir, "-a", "127.0.0.1", "-p", s.port)
	server.Dir = s.dir
	kill, err := child.Start(server)
	require.NoError(s.t, err)
	s.stopServer = sync.OnceFunc(func() { kill(); _ = server.Wait() })
	s.t.Cleanup(s.stopServer)
}

func (s *site) until(what string, condition func() bool) {
	require.Eventually(s.t, condition, patience, 10*time.Millisecond, what)
}

func (s *site) log(format string, args ...any) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	fmt.Fprintf(&s.logged, format+"\n", args...)
}

func (s *site) said() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.logged.String()
}

func (s *site) connect() (q *Queue) {
	s.until("the server", func() bool {
		q, _ = Connect(s.t.Context(), Access{URL: "127.0.0.1:" + s.port}, s.log)
		return q != nil
	})
	s.t.Cleanup(q.Close)
	return q
}

// coordinator starts so many workers, and returns a coordinator that knows them.
func (s *site) coordinator(workers int, checksOnWorkers bool) *Coordinator {
	c, err := NewCoordinator(s.connect(), 2, 0)
	require.NoError(s.t, err)
	c.ChecksOnWorkers = checksOnWorkers
	for range workers {
		s.worker()
	}
	s.until("the workers", func() bool { return c.roster.cores() >= workers })
	return c
}

func (s *site) worker() {
	w := &Worker{Jobs: 1, Kernel: asm.Available()[0], Queue: s.connect()}
	var working sync.WaitGroup
	working.Go(func() { _, _ = w.Work(s.t.Context()) })
	s.t.Cleanup(working.Wait)
}

// listen sees the messages of some subjects, as any client may.
func (s *site) listen(subjects string, see func(*nats.Conn, *nats.Msg)) {
	conn := s.connect().conn
	_, err := conn.Subscribe(subjects, func(m *nats.Msg) { see(conn, m) })
	require.NoError(s.t, err)
	require.NoError(s.t, conn.Flush())
}

// prove runs the search here if the coordinator is nil.
func prove(t *testing.T, c *Coordinator, source string) (*prover.Result, string) {
	claims, err := claim.Parse("test.claim", source, claim.Options{})
	require.NoError(t, err)
	options := prover.Options{Jobs: 1}
	if c != nil {
		options.Scheduler = prover.Scheduler(c.Scheduler(excerpt.Header((*language.Claim)(claims[0]))))
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var text bytes.Buffer
	result, err := prover.Prove(ctx, claims[0], &text, options)
	require.NoError(t, err)
	return result, text.String()
}

// requireSameProof holds the workers' certificate and counts against one machine's.
func requireSameProof(t *testing.T, c *Coordinator, source string) {
	t.Helper()
	want, wantText := prove(t, nil, source)
	got, gotText := prove(t, c, source)
	require.Equal(t, prover.Proved, want.Status)
	require.Equal(t, want, got)
	require.True(t, wantText == gotText, "the certificate differs from one machine's")
}

const (
	smallClaim = "claim small { var x in [0, 1] show x * (1 - x^2) <= 0.385 }"
	// The bound is nearly attained along the kinks, which takes thousands of boxes.
	largeClaim = "claim large { var x, y, z in [0, 2] show abs(x - z) <= abs(x - y) + abs(y - z) + 0.002 }"
)

// patience ends a test that hangs. The race detector on a busy machine needs minutes for some.
const patience = 8 * time.Minute
