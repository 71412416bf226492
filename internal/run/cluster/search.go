package cluster

import (
	"bytes"
	"context"
	"io"
	"sync"
	"time"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

const (
	// maxBacklog bounds the bytes of parts that wait for one to their left.
	maxBacklog = 128 << 20
	// A task takes from shortTask to longTask: small claims are one task, and a killed worker loses little.
	shortTask, longTask = time.Second / 10, time.Second
)

// search is that of one claim, on the workers.
type search struct {
	*Coordinator
	ledger    ledger
	problem   *problem.Problem
	options   schedule.Options
	digest    string
	statement func() (*statement, error)
	started   time.Time
	// lookedAround says that one task has been asked to, as a search on one machine does after a second.
	lookedAround bool
}

// ending is what came of an entry's task: a part, or else an outcome that ends the search.
type ending struct {
	entry *entry
	part  checkedPart
	schedule.Outcome
}

// Scheduler returns one that grows a tree on the workers. Each line that it
// writes has been checked, against the claim as the header states it.
func (c *Coordinator) Scheduler(header []byte) schedule.Scheduler {
	return schedule.On(func(ctx context.Context, p *problem.Problem, out io.Writer, options schedule.Options) schedule.Outcome {
		digest, end, err := c.offer(header)
		if err != nil {
			return schedule.Outcome{Err: err}
		}
		defer end()
		s := &search{
			Coordinator: c, ledger: ledger{out: out}, problem: p, options: options, digest: digest, started: time.Now(),
			statement: sync.OnceValues(func() (*statement, error) { return statementIn(ctx, certificate.NewReader(bytes.NewReader(header))) }),
		}
		last := ending{Outcome: schedule.Outcome{Err: s.begin(ctx)}}
		if last.Err == nil {
			last = s.run(ctx)
		}
		if last.Add(s.ledger.tally); last.Err != nil {
			last.Open = append(last.Open, s.ledger.open(last.entry)...)
		}
		return last.Outcome
	})
}

func (s *search) begin(ctx context.Context) error {
	if s.options.Paths == nil {
		s.ledger.entries = tasksOf([]certificate.Hole{{}}, survey.RegionsOf(s.problem, []*problem.Box{s.problem.Root()}), 1)
		return nil
	}
	regions, err := schedule.Locate(ctx, s.problem, s.options.Paths, s.options.Paths)
	if err != nil {
		return err
	}
	var holes []certificate.Hole
	for _, path := range s.options.Paths {
		holes = append(holes, certificate.Hole{Path: path, Guess: 1})
	}
	s.ledger.entries = tasksOf(holes, regions, 1)
	return nil
}

// run returns how the search ended, with the entry whose open boxes that lists.
func (s *search) run(ctx context.Context) ending {
	var tasks sync.WaitGroup
	defer tasks.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	endings := make(chan ending)
	var err error
	for l := &s.ledger; err == nil && len(l.entries) > 0 && l.tally.Boxes < s.options.MaxBoxes; {
		s.dispatch(func(e *entry, task request) {
			done := s.count(&s.out)
			tasks.Go(func() {
				end := s.obtain(ctx, task)
				end.entry = e
				done()
				select {
				case endings <- end:
				case <-ctx.Done():
				}
			})
		})
		select {
		case end := <-endings:
			switch {
			case end.Point != nil || end.Open != nil:
				return end
			case end.Err != nil:
				err = end.Err
			default:
				err = l.accept(end.entry, end.part)
			}
		case <-time.After(heartbeat / 2): // workers may have come, and the checkpoint wants flushing
		case <-ctx.Done():
			err = ctx.Err()
		}
		s.options.Progress(l.tally.Boxes, l.openShare())
	}
	if err == nil && (len(s.ledger.entries) > 0 || s.ledger.tally.Boxes > s.options.MaxBoxes) {
		err = schedule.ErrBoxLimit
	}
	return ending{Outcome: schedule.Outcome{Err: err}}
}

// dispatch keeps tasks out for the leftmost holes, so that little text waits unwritten.
func (s *search) dispatch(start func(*entry, request)) {
	// The first tasks of a lone claim are short, so that every worker soon has one.
	duration := longTask
	if s.claims.Load() <= int64(max(s.roster.cores(), 1)) {
		duration = min(longTask, shortTask+time.Since(s.started)/2)
	}
	backlog := 0
	for i, e := range s.ledger.entries {
		if backlog += len(e.text); e.holes == nil || e.out {
			continue
		}
		if i > 0 && (backlog > maxBacklog || !s.hasRoom()) {
			return
		}
		look := !s.lookedAround && time.Since(s.started) > longTask
		e.out, s.lookedAround = true, s.lookedAround || look
		start(e, request{
			Claim: s.digest, Holes: e.holes, Millis: duration.Milliseconds(), Boxes: s.options.MaxBoxes - s.ledger.tally.Boxes,
			Outline: s.ChecksOnWorkers, LookAround: look,
		})
	}
}
