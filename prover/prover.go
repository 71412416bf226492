// Package prover proves claims by subdividing their boxes.
//
// Its answer is one of three: proved, with a certificate; refuted, with an exact
// point or a tiny box that holds one; or undecided. The certificate is the same
// on every kernel and any number of cores. Nobody has to trust the search:
// package checker replays it.
package prover

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"
	"time"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/run/excerpt"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
)

// DefaultMaxBoxes makes every run end.
const DefaultMaxBoxes = 100_000_000

// Options adjust a run. The zero value is a good choice.
type Options struct {
	Jobs     int    // 0 means all cores
	MaxBoxes int64  // in all; 0 means DefaultMaxBoxes more than From holds. It also limits the series tried in vain
	Kernel   string // auto, avx512, avx2, neon or generic; "" means auto
	// Progress is called often, from one goroutine at a time, with the boxes
	// so far and the share of the domain that is decided.
	Progress func(boxes int64, decided float64)
	// From goes on from a checkpoint. The writer then gets only what follows it.
	From *Checkpoint
	// Scheduler says where the search runs.
	Scheduler Scheduler
}

// Scheduler is this process if it is the zero value. The prove command makes one for a cluster.
type Scheduler schedule.Scheduler

// Prove decides a claim. What it writes to w is a certificate if the claim is
// proved, and otherwise a checkpoint, which no checker accepts. An error means
// a bad option or a failure to write; a cancelled context gives [Undecided].
func Prove(ctx context.Context, c *claim.Claim, w io.Writer, options Options) (*Result, error) {
	kernel, err := asm.Select(options.Kernel)
	if err != nil {
		return nil, err
	}
	if options.Jobs < 0 || options.MaxBoxes < 0 {
		return nil, errors.New("the number of jobs and the limit on boxes cannot be negative")
	}
	parsed, out := (*language.Claim)(c), bufio.NewWriterSize(w, 32<<10)
	p := problem.New(parsed.Goal(), kernel)
	from := options.From
	if from == nil || from.Size == 0 {
		from = &Checkpoint{version: p.Version}
		_, _ = out.Write(excerpt.Header(parsed)) // a failure comes back from Flush
	}
	p.Version = from.version

	outcome := schedule.Scheduler(options.Scheduler).Run(ctx, p, out, options.plan(from, out))
	outcome.Add(from.tally)
	result, err := newResult(ctx, parsed, p, outcome)
	if err == nil && result.Status == Proved {
		_, _ = out.WriteString(certificate.End)
		result.Vacuous = onlyAssumptions(result) || !outcome.MeetsAssumptions && IsVacuous(ctx, c)
	}
	if err := cmp.Or(out.Flush(), err); err != nil {
		return nil, err
	}
	return result, nil
}

// flushInterval is short, so that a kill loses little.
const flushInterval = time.Second / 2

// plan returns the scheduler's options for what a checkpoint leaves to do. Their progress also flushes the output.
func (o Options) plan(from *Checkpoint, out *bufio.Writer) schedule.Options {
	plan := schedule.Options{Jobs: cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)), MaxBoxes: DefaultMaxBoxes, Paths: from.open}
	if o.MaxBoxes > 0 {
		plan.MaxBoxes = max(o.MaxBoxes-from.tally.Boxes, 0)
	}
	flushed := time.Now()
	plan.Progress = func(boxes int64, openShare float64) {
		if time.Since(flushed) > flushInterval {
			_ = out.Flush() // a failure comes back from the last one
			flushed = time.Now()
		}
		if o.Progress != nil {
			o.Progress(from.tally.Boxes+boxes, max(0, 1-openShare))
		}
	}
	return plan
}
