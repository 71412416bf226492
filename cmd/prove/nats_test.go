//go:build unix

package main

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	c := &testCluster{t: t, port: fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)}
	require.NoError(t, listener.Close())
	c.dir, c.want = longWorkspace(t)
	return c
}

func (c *testCluster) url() string { return "nats://127.0.0.1:" + c.port }

func (c *testCluster) serve(configuration string) *testCluster {
	write(c.t, c.dir, "server.conf", "# for a test\n"+configuration+"\n")
	c.server = start(c.t, c.dir, "nats-server", "-c", "server.conf", "-js", "-sd", c.dir, "-a", "127.0.0.1", "-p", c.port)
	c.server.waitToSay(c.t, "Server is ready")
	return c
}

func (c *testCluster) prove(arguments ...string) *process {
	return start(c.t, c.dir, "prove", append([]string{"--nats", c.url()}, arguments...)...)
}

func (c *testCluster) worker(arguments ...string) *process {
	w := start(c.t, c.dir, "prove", append([]string{"worker", "--jobs", "1", "--nats", c.url()}, arguments...)...)
	w.waitToSay(c.t, "waiting for tasks")
	return w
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

func TestThreeWorkers(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("max_payload: 16384")
	workers := []*process{c.worker(), c.worker(), c.worker()}
	c.finishes(c.prove("long.claim"))
	assert.Contains(t, c.prove("small_apex", "--set", "factor=0.9").ends(t, 1), "counterexample")
	c.prove("long.claim", "--max-boxes", "1000", "--out", "limited").ends(t, 3)
	c.prove("lemmas", "--out", "lemmas").ends(t, 0)
	assert.Equal(t, read(t, repository(t, "proofs/certificates/lemma9.cert")), read(t, c.dir, "lemmas", "lemma9.cert"))
	for _, w := range workers {
		require.NoError(t, w.Process.Signal(syscall.SIGTERM))
		assert.Contains(t, w.ends(t, 0), "working on long")
	}
	for _, name := range []string{"TRICOVER1_TASKS", "TRICOVER1_RESULTS"} {
		stream, err := c.connect().Stream(t.Context(), name)
		require.NoError(t, err)
		assert.Less(t, stream.CachedInfo().State.Msgs, uint64(4), "only results that came too late may be left")
	}
}

func TestAWorkerKilledMidTask(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	doomed, run := c.worker("--kernel", "generic"), c.prove("long.claim")
	tasks, err := c.connect().Consumer(t.Context(), "TRICOVER1_TASKS", "workers")
	require.NoError(t, err)
	// Frozen, it is known to hold a task when it dies.
	waitFor(t, "a task in hand", func() bool {
		_ = doomed.Process.Signal(syscall.SIGSTOP)
		if info, err := tasks.Info(t.Context()); err == nil && info.NumAckPending > 0 && strings.Contains(doomed.said(), "working on") {
			return true
		}
		_ = doomed.Process.Signal(syscall.SIGCONT)
		return false
	})
	doomed.kill()
	c.worker()
	c.finishes(run)
}

func TestTheServerRestarted(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("max_payload: 65536")
	c.worker()
	run := c.prove("long.claim")
	waitForCheckpoint(t, c.dir, 40_000)
	c.server.kill()
	run.waitToSay(t, "lost the NATS server")
	c.serve("max_payload: 65536").finishes(run)
}

func TestTheCoordinatorKilledAndResumed(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("max_payload: 65536")
	c.worker()
	run := c.prove("long.claim")
	waitForCheckpoint(t, c.dir, 40_000)
	run.kill()
	require.Less(t, sizeOf(c.dir, "certificates", "long.checkpoint"), int64(len(c.want)))
	c.finishes(c.prove("long.claim", "--resume"))
}

func TestDuplicateDeliveries(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	c.worker()
	conn := c.connect().Conn()
	var copies atomic.Int64
	_, err := conn.Subscribe("tricover1.>", func(m *nats.Msg) {
		if m.Header.Get("Copy") == "" {
			duplicate := nats.NewMsg(m.Subject)
			duplicate.Data, duplicate.Header = m.Data, nats.Header{"Copy": {"yes"}, "Tricover-Task": m.Header.Values("Tricover-Task")}
			if conn.PublishMsg(duplicate) == nil {
				copies.Add(1)
			}
		}
	})
	require.NoError(t, errors.Join(err, conn.Flush()))
	c.finishes(c.prove("long.claim"))
	assert.Greater(t, copies.Load(), int64(4))
}

// forge answers tasks with made-up subtrees, in turn.
func (c *testCluster) forge(answers ...string) {
	c.worker().kill() // it has made the queue
	js := c.connect()
	tasks, err := js.Consumer(c.t.Context(), "TRICOVER1_TASKS", "workers")
	require.NoError(c.t, err)
	turn := 0
	consuming, err := tasks.Consume(func(m jetstream.Msg) {
		var task struct{ ID string }
		data, _ := s2.Decode(nil, m.Data())
		_ = json.Unmarshal(data, &task)
		_ = js.Conn().PublishMsg(&nats.Msg{
			Subject: strings.Replace(m.Subject(), "tasks", "results", 1), Header: nats.Header{"Tricover-Task": {task.ID}},
			Data: s2.Encode(nil, []byte(answers[turn%len(answers)])),
		})
		turn++
		_ = m.Ack()
	}, jetstream.PullMaxMessages(1))
	require.NoError(c.t, err)
	c.t.Cleanup(consuming.Stop)
}

func TestAWorkerThatReturnsFalseSubtrees(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	c.forge("by show 0>=0\n", "by show.2 1>0\n", "holds value\n", "split x 1.23456\n", "", "end\n")
	write(t, c.dir, "false.claim", "claim c { var x in [0, 1] show x <= 0.9 }")
	assert.Contains(t, c.prove("false.claim", "--no-check").ends(t, 1), "rejected a worker's subtree")
	run := c.prove("long.claim", "--no-check")
	run.waitToSay(t, "rejected a worker's subtree")
	c.worker()
	c.finishes(run)
}

func TestCredentialsAndTLS(t *testing.T) {
	t.Parallel()
	c := newCluster(t)
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	template := &x509.Certificate{
		NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, IsCA: true, BasicConstraintsValid: true,
		KeyUsage: x509.KeyUsageDigitalSignature | x509.KeyUsageCertSign,
	}
	certificate, certErr := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	private, keyErr := x509.MarshalECPrivateKey(key)
	user, userErr := nkeys.CreateUser()
	require.NoError(t, errors.Join(certErr, keyErr, userErr))
	seed, _ := user.Seed()
	public, _ := user.PublicKey()
	write(t, c.dir, "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate})))
	write(t, c.dir, "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "EC PRIVATE KEY", Bytes: private})))
	write(t, c.dir, "user.nk", string(bytes.TrimSpace(seed)))
	c.serve(`tls { cert_file: "cert.pem", key_file: "key.pem", ca_file: "cert.pem", verify: true }
		authorization { users: [{ user: "ada", password: "secret" }, { nkey: "` + public + `" }] }`)

	tls := []string{"--nats-ca", "cert.pem", "--nats-cert", "cert.pem", "--nats-key", "key.pem"}
	as := func(password string, arguments ...string) *process {
		return start(t, c.dir, "prove", append([]string{"lemma9", "--nats", "nats://ada:" + password + "@127.0.0.1:" + c.port}, arguments...)...)
	}
	c.worker(append(tls, "--nats-nkey", "user.nk")...)
	as("secret", tls...).ends(t, 0)
	refusal := as("guess", tls...).ends(t, 2)
	assert.Contains(t, refusal, "Authorization")
	assert.NotContains(t, refusal, "guess")
	assert.Contains(t, as("secret").ends(t, 2), "certificate")
}

// A .creds file needs a server in operator mode, with accounts signed by the operator.
func TestACredentialsFile(t *testing.T) {
	t.Parallel()
	c := newCluster(t)
	operator, _ := nkeys.CreateOperator()
	system, _ := nkeys.CreateAccount()
	account, _ := nkeys.CreateAccount()
	user, _ := nkeys.CreateUser()
	public := func(pair nkeys.KeyPair) string { key, _ := pair.PublicKey(); return key }
	sign := func(claims jwt.Claims, pair nkeys.KeyPair) string {
		token, err := claims.Encode(pair)
		require.NoError(t, err)
		return token
	}
	withJetStream := jwt.NewAccountClaims(public(account))
	withJetStream.Limits.JetStreamLimits = jwt.JetStreamLimits{MemoryStorage: -1, DiskStorage: -1, Streams: -1, Consumer: -1}
	seed, _ := user.Seed()
	credentials, err := jwt.FormatUserConfig(sign(jwt.NewUserClaims(public(user)), account), seed)
	require.NoError(t, err)
	write(t, c.dir, "user.creds", string(credentials))
	c.serve(fmt.Sprintf("operator: %q\nsystem_account: %q\nresolver: MEMORY\nresolver_preload: { %[2]q: %q, %q: %q }",
		sign(jwt.NewOperatorClaims(public(operator)), operator), public(system), sign(jwt.NewAccountClaims(public(system)), operator),
		public(account), sign(withJetStream, operator)))
	c.worker("--nats-creds", "user.creds")
	c.prove("lemma9", "--nats-creds", "user.creds").ends(t, 0)
	c.prove("lemma9").ends(t, 2)
}

func TestWorkersFinishACheckpointOfAnotherSearch(t *testing.T) {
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

func TestATaskThatVanishes(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("")
	c.worker().kill() // it has made the queue
	tasks, err := c.connect().Stream(t.Context(), "TRICOVER1_TASKS")
	require.NoError(t, err)
	run := c.prove("small_apex")
	waitFor(t, "a task", func() bool { info, err := tasks.Info(t.Context()); return err == nil && info.State.Msgs > 0 })
	require.NoError(t, tasks.Purge(t.Context()))
	c.worker()
	run.ends(t, 0)
}
