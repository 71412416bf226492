package cluster

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/prover"
)

func TestNATSPartsAreCheckedByAnotherWorker(t *testing.T) {
	s := newSite(t)
	var mutex sync.Mutex
	finders, checks := map[string]string{}, 0
	s.listen("tricover2.>", func(_ *nats.Conn, m *nats.Msg) {
		mutex.Lock()
		defer mutex.Unlock()
		if checker, isCheck := strings.CutPrefix(m.Subject, checkSubject); isCheck {
			_, part, _ := decode[request](m.Data)
			assert.NotContains(t, []string{"", checker}, finders[string(part)])
			checks++
		} else if a, part, err := decode[answer](m.Data); strings.HasPrefix(m.Subject, answerSubject) && err == nil {
			finders[string(part)] = a.Worker
		}
	})
	c := s.coordinator(2, true)
	for range cap(c.cores) {
		c.cores <- struct{}{} // so that the coordinator cannot check or search
	}
	requireSameProof(t, c, largeClaim)
	mutex.Lock()
	defer mutex.Unlock()
	assert.Greater(t, checks, 3)
}

func TestNATSALoneWorkerChecksItselfAndFetchesALongHeader(t *testing.T) {
	s := newSite(t)
	remarks := strings.Repeat("# A remark, of which there are many.\n", 1000)
	requireSameProof(t, s.coordinator(1, true), strings.Replace(smallClaim, "{", "{\n"+remarks, 1))
	assert.Contains(t, s.said(), "only one worker")
}

func TestNATSASmallClaimIsOneTask(t *testing.T) {
	s := newSite(t)
	c := s.coordinator(1, false)
	requireSameProof(t, c, smallClaim)
	info, err := c.stream.Info(t.Context())
	require.NoError(t, err)
	assert.EqualValues(t, 1, info.State.LastSeq)
}

// The search from the left would never reach the corner at which this has no value.
func TestNATSALongSearchLooksAroundForACounterexample(t *testing.T) {
	const source = `claim far {
		var x, y, z in [0, 2]
		show abs(x - z) <= abs(x - y) + abs(y - z) + 1e-12 + 0 / (x + y - z - 4)
	}`
	result, _ := prove(t, newSite(t).coordinator(1, true), source)
	assert.Equal(t, prover.Refuted, result.Status)
}

func TestNATSDuplicatesDoNoHarm(t *testing.T) {
	s := newSite(t)
	var copies atomic.Int64
	s.listen("tricover2.>", func(conn *nats.Conn, m *nats.Msg) {
		if m.Header.Get("Copy") != "" || len(m.Data) <= 100 {
			return
		}
		err := conn.PublishMsg(&nats.Msg{Subject: m.Subject, Data: m.Data, Header: nats.Header{"Copy": {"yes"}}})
		if err == nil {
			copies.Add(1)
		}
	})
	requireSameProof(t, s.coordinator(2, true), largeClaim)
	assert.Greater(t, copies.Load(), int64(4))
}

// forge takes every task, and answers with some parts in turn.
func (s *site) forge(a answer, parts ...string) {
	q, turn := s.connect(), 0
	consuming, err := q.tasks.Consume(func(m jetstream.Msg) {
		task, _, _ := decode[request](m.Data())
		_, _ = m.Ack(), q.conn.Publish(task.Reply, encode(a, pack([]byte(parts[turn%len(parts)])), maxText))
		turn++
	})
	require.NoError(s.t, err)
	s.t.Cleanup(consuming.Stop)
}

const falseClaim = "claim c { var x in [0, 1] show x <= 0.9 }"

func TestNATSTheCoordinatorBelievesNoWorker(t *testing.T) {
	s := newSite(t)
	s.forge(answer{}, "by show 0>=0\n", "by show.2 1>0\n", "holds value\n", "split x 0.123456\n", "", "end\n")
	c := s.coordinator(0, false)
	result, _ := prove(t, c, falseClaim)
	assert.Equal(t, prover.Refuted, result.Status)
	requireSameProof(t, c, smallClaim)
	assert.Equal(t, 2*maxRejections, strings.Count(s.said(), "rejected a worker's subtree"))
}

// checker is a worker that takes no tasks, and answers checks as a function does.
func (s *site) checker(c *Coordinator, answer func(request, packed) []byte) {
	s.listen(checkSubject+"checker", func(conn *nats.Conn, m *nats.Msg) {
		r, part, _ := decode[request](m.Data)
		_ = conn.Publish(r.Reply, answer(r, part))
	})
	c.roster.hear(presence("checker", 1))
	c.roster.workers["checker"].heard = time.Now().Add(time.Hour)
}

func TestNATSOneFaultyWorkerProvesNothing(t *testing.T) {
	t.Run("the finder", func(t *testing.T) {
		s := newSite(t)
		c := s.coordinator(0, true)
		honest := &Worker{Jobs: 1, Queue: s.connect(), checking: make(chan struct{}, 1)}
		s.checker(c, func(r request, part packed) []byte {
			claim, err := honest.load(context.Background(), r.Claim)
			assert.NoError(t, err)
			return honest.check(context.Background(), claim, r, part)
		})
		// The last is a true start, which the finder passes off as the whole.
		s.forge(answer{Regions: make([]byte, 32)}, "by show 0>=0\n", "", "split x 0.5\nby show 0>0\n")
		result, _ := prove(t, c, falseClaim)
		assert.Equal(t, prover.Refuted, result.Status)
		assert.Contains(t, s.said(), "its checker says: line 1")
		assert.Contains(t, s.said(), "differ on what it leaves open")
	})
	t.Run("the checker", func(t *testing.T) {
		s := newSite(t)
		c := s.coordinator(0, true)
		allIsWell := encode(answer{}, nil, maxText) // and nothing is left open
		s.checker(c, func(request, packed) []byte { return allIsWell })
		open := outline{Holes: []certificate.Hole{{Path: []certificate.Turn{{Line: "split x 0.5", Subtree: 1}}}}}
		s.forge(answer{Outline: open}, "split x 0.5\nby show 0>0\n")
		result, _ := prove(t, c, falseClaim)
		assert.Equal(t, prover.Refuted, result.Status)
	})
}

func TestNATSASpreadCheckSaysWhatALocalOneDoes(t *testing.T) {
	c := newSite(t).coordinator(2, false)
	_, text := prove(t, nil, largeClaim)
	_, bySeries := prove(t, nil, "claim c { var x in [0, 1] assume x > 0 show 1 / sin(x) > 1 / x }")
	lines := strings.SplitAfter(text, "\n")
	require.Greater(t, len(text), 4*c.room())
	leaf := len(lines) / 2
	for strings.HasPrefix(lines[leaf], "split ") {
		leaf++
	}
	before, after := strings.Join(lines[:leaf], ""), strings.Join(lines[leaf+1:], "")
	for name, variant := range map[string]string{
		"whole":            text,
		"CRLF":             strings.ReplaceAll(text, "\n", "\r\n"),
		"a false leaf":     before + "holds value\n" + after,
		"and a later one":  before + "holds value\n" + strings.ReplaceAll(after, "split", "spilt"),
		"a leaf left out":  before + after,
		"no step":          before + "nonsense\n" + after,
		"cut short":        before,
		"without its end":  strings.TrimSuffix(text, certificate.End),
		"going on":         text + "split x 1\n",
		"of a false claim": strings.Replace(text, "+ 0.002", "- 0.002", 1),
		"mislabelled":      strings.Replace(bySeries, "certificate 3\n", "certificate 1\n", 1),
	} {
		want, wantErr := checker.Check(t.Context(), strings.NewReader(variant), checker.Options{Jobs: 1})
		got, gotErr := c.Check(t.Context(), strings.NewReader(variant))
		if name == "whole" || name == "CRLF" {
			require.NoError(t, errors.Join(wantErr, gotErr), name)
			assert.Equal(t, []any{want.Boxes, want.Depth}, []any{got.Boxes, got.Depth}, name)
			assert.Equal(t, want.Claim.Statement(), got.Claim.Statement(), name)
			continue
		}
		var local, spread *checker.Rejection
		require.ErrorAs(t, wantErr, &local, name)
		require.ErrorAs(t, gotErr, &spread, name)
		assert.Equal(t, local.Line, spread.Line, name)
	}
}

func TestNATSATaskThatVanishesIsSentAgain(t *testing.T) {
	s := newSite(t)
	c, q := s.coordinator(0, false), s.connect()
	var loser sync.WaitGroup
	defer loser.Wait()
	loser.Go(func() {
		s.until("a task", func() bool { return q.stream.DeleteMsg(t.Context(), 1) == nil })
		assert.NoError(t, q.js.DeleteStream(t.Context(), taskStream))
		s.worker()
	})
	requireSameProof(t, c, smallClaim)
}

func TestNATSAConsumerAheadOfItsStreamIsReplaced(t *testing.T) {
	s := newSite(t)
	q := s.connect()
	for range 50 {
		_, err := q.post(t.Context(), []byte("a task"))
		require.NoError(t, err)
		m, err := q.tasks.Next()
		require.NoError(t, err)
		require.NoError(t, m.DoubleAck(t.Context()))
	}
	state := filepath.Join(s.dir, "jetstream", "$G", "streams", taskStream)
	s.until("the consumer on disk", func() bool {
		saved, _ := os.ReadFile(filepath.Join(state, "obs", workerGroup, "o.dat"))
		return bytes.Contains(saved, []byte{50, 50})
	})
	s.stopServer()
	require.NoError(t, os.RemoveAll(filepath.Join(state, "msgs")))
	s.serve()
	requireSameProof(t, s.coordinator(1, false), smallClaim)
}
