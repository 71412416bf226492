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
	// lookedAround says that a task has been asked to seek a counterexample in the whole
	// domain, as a search on one machine does after a second.
	lookedAround bool
}

// ending is what came of an entry's task: a part, or else an outcome that ends the search.
type ending struct {
	entry *entry
	part  checkedPart
	schedule.Outcome
}

func failed(err error) ending { return ending{Outcome: schedule.Outcome{Err: err}} }

// Scheduler returns one that grows a tree on the workers. Each line that it
// writes has been checked, against the claim as the header states it.
func (c *Coordinator) Scheduler(header []byte) schedule.Scheduler {
	grow := func(ctx context.Context, p *problem.Problem, out io.Writer, options schedule.Options) schedule.Outcome {
		s := &search{Coordinator: c, ledger: ledger{out: out}, problem: p, options: options, started: time.Now()}
		s.statement = sync.OnceValues(func() (*statement, error) {
			return statementIn(ctx, certificate.NewReader(bytes.NewReader(header)))
		})
		return s.outcome(s.run(ctx, header))
	}
	return schedule.On(grow)
}

// outcome adds the ledger's boxes, written and open, to how the search ended.
func (s *search) outcome(last ending) schedule.Outcome {
	last.Add(s.ledger.tally)
	if last.Err != nil {
		last.Open = append(last.Open, s.ledger.open(last.entry)...)
	}
	return last.Outcome
}

// run returns how the search ended, with the entry whose open boxes that lists.
func (s *search) run(ctx context.Context, header []byte) ending {
	digest, endOffer, err := s.offer(header)
	if err != nil {
		return failed(err)
	}
	defer endOffer()
	s.digest = digest
	if err := s.begin(ctx); err != nil {
		return failed(err)
	}
	return s.fillHoles(ctx)
}

// begin enters the root in the ledger, or else the open boxes of a checkpoint.
func (s *search) begin(ctx context.Context) error {
	if s.options.Paths == nil {
		whole := survey.RegionsOf(s.problem, []*problem.Box{s.problem.Root()})
		s.ledger.entries = tasksOf([]certificate.Hole{{}}, whole, 1)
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

// fillHoles keeps tasks out, and takes in their parts, until the tree is whole or the search must end.
func (s *search) fillHoles(ctx context.Context) ending {
	var tasks sync.WaitGroup
	defer tasks.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	endings := make(chan ending)
	start := func(e *entry, task request) {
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
	}
	for len(s.ledger.entries) > 0 && s.boxesLeft() > 0 {
		s.dispatch(start)
		var err error
		select {
		case end := <-endings:
			if end.Point != nil || end.Open != nil {
				return end
			}
			err = end.Err
			if err == nil {
				err = s.ledger.accept(end.entry, end.part)
			}
		case <-time.After(heartbeat / 2): // workers may have come, and the checkpoint wants flushing
		case <-ctx.Done():
			err = ctx.Err()
		}
		s.options.Progress(s.ledger.tally.Boxes, s.ledger.openShare())
		if err != nil {
			return failed(err)
		}
	}
	if len(s.ledger.entries) > 0 || s.boxesLeft() < 0 {
		return failed(schedule.ErrBoxLimit)
	}
	return ending{}
}

func (s *search) boxesLeft() int64 { return s.options.MaxBoxes - s.ledger.tally.Boxes }

// dispatch keeps tasks out for the leftmost holes, so that little text waits unwritten.
func (s *search) dispatch(start func(*entry, request)) {
	backlog := 0
	for i, e := range s.ledger.entries {
		backlog += len(e.text)
		if e.isPart() || e.out {
			continue
		}
		// The first entry always goes out, since nothing can be written without it.
		if i > 0 && (backlog > maxBacklog || !s.hasRoom()) {
			return
		}
		e.out = true
		start(e, s.newTask(e.holes))
	}
}

func (s *search) newTask(holes []certificate.Hole) request {
	task := request{
		Claim:   s.digest,
		Holes:   holes,
		Millis:  s.taskTime().Milliseconds(),
		Boxes:   s.boxesLeft(),
		Outline: s.ChecksOnWorkers,
	}
	if !s.lookedAround && time.Since(s.started) > longTask {
		task.LookAround, s.lookedAround = true, true
	}
	return task
}

// taskTime is short at first, so that every worker soon has a task, unless there are claims enough for all.
func (s *search) taskTime() time.Duration {
	if s.claims.Load() > int64(max(s.roster.cores(), 1)) {
		return longTask
	}
	return min(longTask, shortTask+time.Since(s.started)/2)
}
