//go:build unix

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/rogpeppe/go-internal/lockedfile"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/child"
)

// testCluster is a NATS server on loopback, and a directory with long.claim.
type testCluster struct {
	t         *testing.T
	dir, port string
	want      []byte
	server    *process
}

func newCluster(t *testing.T) *testCluster {
	need(t, "nats-server")
	dir, want := longWorkspace(t)
	port, err := child.FreePort()
	require.NoError(t, err)
	return &testCluster{t: t, dir: dir, port: port, want: want}
}

func (c *testCluster) url() string { return "nats://127.0.0.1:" + c.port }

func (c *testCluster) serve(configuration string) *testCluster {
	write(c.t, c.dir, "server.conf", "# for a test\n"+configuration+"\n")
	flags := []string{"-c", "server.conf", "-js", "-sd", c.dir, "-a", "127.0.0.1", "-p", c.port}
	c.server = start(c.t, c.dir, "nats-server", flags...)
	c.server.waitToSay(c.t, "Server is ready")
	return c
}

func (c *testCluster) prove(arguments ...string) *process {
	return start(c.t, c.dir, "prove", slices.Insert(arguments, 1, "--nats", c.url())...)
}

func (c *testCluster) worker(arguments ...string) *process {
	w := start(c.t, c.dir, "prove", append([]string{"worker", "--jobs", "1", "--nats", c.url()}, arguments...)...)
	w.waitToSay(c.t, "waiting for tasks")
	return w
}

// begin returns a run of long.claim that has begun to write. On a busy machine
// a whole run can pass between two looks at its checkpoint; then it starts another.
func (c *testCluster) begin(arguments ...string) *process {
	for range 3 {
		run := c.prove(append([]string{"long.claim"}, arguments...)...)
		if run.reaches(c.t, "a checkpoint", checkpointGrows(c.dir)) {
			return run
		}
		c.finishes(run)
		require.NoError(c.t, os.RemoveAll(filepath.Join(c.dir, "certificates")))
	}
	require.FailNow(c.t, "no run wrote a checkpoint")
	return nil
}

func (c *testCluster) finishes(run *process) string {
	said := run.ends(c.t, 0)
	requireLongCertificate(c.t, c.dir, c.want)
	return said
}

func (c *testCluster) connect() jetstream.JetStream {
	conn, err := nats.Connect(c.url())
	require.NoError(c.t, err)
	c.t.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	require.NoError(c.t, err)
	return js
}

// stored counts the messages in all streams, each of which must have its limits.
func (c *testCluster) stored(js jetstream.JetStream) (messages uint64) {
	streams := js.ListStreams(c.t.Context())
	for info := range streams.Info() {
		assert.Positive(c.t, info.Config.MaxAge)
		assert.Positive(c.t, info.Config.MaxBytes)
		messages += info.State.Msgs
	}
	assert.NoError(c.t, streams.Err())
	return messages
}

func TestNATSWithThreeWorkers(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("max_payload: 65536")
	workers := []*process{c.worker(), c.worker(), c.worker()}
	assert.NotContains(t, c.finishes(c.prove("long.claim")), "on the workers")
	assert.Contains(t, c.prove("small_apex", "--set", "factor=0.9").ends(t, 1), "counterexample")
	c.prove("long.claim", "--max-boxes", "1000", "--out", "limited").ends(t, 3)
	assert.Contains(t, c.prove("paper", "--out", "paper", "--check-on-workers").ends(t, 0), "checked on the workers")
	assert.Equal(t, committedCertificate(t, "small_apex"), read(t, c.dir, "paper", "small_apex.cert"))
	said := c.prove("lemma9", "--json", "--check-on-workers", "--compress").ends(t, 0)
	assert.Contains(t, said, `"checked_by":"workers"`)
	said = c.prove("check", "-q", "paper", "certificates/lemma9.cert.zst").ends(t, 0)
	assert.Contains(t, said, "7 of 7 valid; checked on the workers")
	for _, w := range workers {
		require.NoError(t, w.Process.Signal(syscall.SIGTERM))
		assert.Contains(t, w.ends(t, 0), "working on")
	}
	assert.Zero(t, c.stored(c.connect()))
}

// underWay returns a cluster whose run has begun to write. Small messages make its tasks many.
func underWay(t *testing.T, arguments ...string) (c *testCluster, worker, run *process) {
	t.Parallel()
	c = newCluster(t).serve("max_payload: 65536")
	return c, c.worker(), c.begin(arguments...)
}

func TestNATSWithTheLastWorkerKilled(t *testing.T) {
	c, worker, run := underWay(t, "--check-on-workers")
	worker.kill()
	run.waitToSay(t, "no worker is taking tasks")
	c.worker()
	c.worker()
	c.finishes(run)
}

func TestNATSWithTheServerKilled(t *testing.T) {
	c, _, run := underWay(t, "--check-on-workers")
	c.server.kill()
	run.waitToSay(t, "lost the NATS server")
	c.serve("").finishes(run)
}

func TestNATSWithTheCoordinatorKilled(t *testing.T) {
	for _, mode := range []string{"--check-on-workers=false", "--check-on-workers"} {
		t.Run(mode, func(t *testing.T) {
			c, _, run := underWay(t, mode)
			run.kill()
			require.Less(t, sizeOf(c.dir, "certificates", "long.checkpoint"), int64(len(c.want)))
			c.finishes(c.prove("long.claim", "--resume", mode))
		})
	}
}

func TestNATSDoesNotVouchForACheckpoint(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	c.worker()
	const source = "claim c { var x in [0, 1] show x > 0.25 }"
	write(t, c.dir, "c.claim", source)
	for _, mode := range []string{"--no-check", "--check-on-workers"} {
		write(t, c.dir, "c.checkpoint", forgedHeader("c", source)+"split x 0.5\nby show 0>0\n")
		assert.Contains(t, c.prove("c.claim", "--resume", "--out", ".", mode).ends(t, 3), "the checker rejects")
	}
}

func TestNATSAfterARunThatEndedUnserved(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	c.worker().kill() // it has made the queue
	js := c.connect()
	leaves := func(others uint64) {
		run := c.prove("small_apex")
		run.waitFor(t, "its task", func() bool { return c.stored(js) > others })
		require.NoError(t, run.Process.Signal(syscall.SIGTERM))
		run.ends(t, 3)
	}
	patient := c.prove("lemma9")
	patient.waitFor(t, "its task", func() bool { return c.stored(js) > 0 })
	leaves(1)
	assert.Contains(t, c.prove("small_apex", "--timeout", "300ms").ends(t, 3), "1 box remains, 100% of the domain")
	worker := c.worker()
	patient.ends(t, 0)

	worker.kill()
	leaves(0)
	c.server.kill()
	c.serve("").worker()
	c.prove("lemma9").ends(t, 0)
}

func TestNATSGoneKeepsNobodyWaiting(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	worker := c.worker("--idle", "2s")
	c.server.kill()
	assert.Contains(t, worker.ends(t, 0), "served 0 tasks")
	c.prove("lemma9").ends(t, 2)
}

// A checkpoint that another run holds takes as long to read as the test likes.
func TestNATSAnIdleWorkerStaysUntilTheRunEnds(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	held, err := lockedfile.Edit(filepath.Join(c.dir, "lemma9.checkpoint"))
	require.NoError(t, err)
	defer held.Close()
	run := c.prove("lemma9", "--resume", "--out", ".", "--timeout", "0", "--idle", "1m")
	run.waitToSay(t, "waiting for another run")
	worker := c.worker("--idle", "4s")
	select {
	case <-worker.ended:
		require.FailNow(t, "the worker has left")
	case <-time.After(6 * time.Second):
	}
	require.NoError(t, held.Close())
	run.ends(t, 0)
	assert.Contains(t, worker.ends(t, 0), "working on lemma9")
}

func TestNATSARunWithoutWorkersGivesUpWhenAsked(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	const reason = "there has been no worker for 1s, the limit of --idle"
	assert.Contains(t, c.prove("lemma9", "--timeout", "0", "--idle", "1s").ends(t, 2), reason)
	assert.FileExists(t, filepath.Join(c.dir, "certificates", "lemma9.checkpoint"))
	certificate := repository(t, "proofs/certificates/small_apex.cert")
	assert.Contains(t, c.prove("check", certificate, "--idle", "1s").ends(t, 2), reason)
}

func TestNATSWorkersFinishACheckpointOfAnotherSearch(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	c.worker()
	start(t, c.dir, "prove", "small_apex").ends(t, 0)
	header, _, _ := strings.Cut(string(read(t, c.dir, "certificates", "small_apex.cert")), "\ntree\n")
	checkpoint := header + "\ntree\nsplit r3 0.0123\nsplit r1 0.456\n"
	write(t, c.dir, "certificates/small_apex.checkpoint", checkpoint)
	assert.NotContains(t, c.prove("small_apex", "--resume").ends(t, 0), "rejected")
	assert.True(t, bytes.HasPrefix(read(t, c.dir, "certificates", "small_apex.cert"), []byte(checkpoint)))
}
