// Package prover proves claims by subdividing their boxes.
//
// Its answer is one of three: proved, with a certificate; refuted, with an exact
// point or a tiny box that holds one; or undecided. The certificate is the same on every kernel and any
// number of cores. Nobody has to trust the search: package checker replays it.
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
	MaxBoxes int64  // in all; 0 means DefaultMaxBoxes more than From holds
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
	parsed := (*language.Claim)(c)
	g, out := parsed.Goal(), bufio.NewWriterSize(w, 32<<10)
	plan := schedule.Options{Jobs: cmp.Or(options.Jobs, runtime.GOMAXPROCS(0)), MaxBoxes: cmp.Or(options.MaxBoxes, DefaultMaxBoxes)}
	p := problem.New(g, kernel)
	var earlier certificate.Tally
	if options.From == nil || options.From.Size == 0 {
		_, _ = out.Write(excerpt.Header(parsed)) // a failure comes back from Flush
	} else {
		earlier, plan.Paths, p.Version = options.From.tally, options.From.open, options.From.version
		if options.MaxBoxes > 0 {
			plan.MaxBoxes = max(options.MaxBoxes-earlier.Boxes, 0)
		}
	}
	flushed := time.Now()
	plan.Progress = func(boxes int64, open float64) {
		if time.Since(flushed) > time.Second/2 {
			_, flushed = out.Flush(), time.Now() // so that a kill loses little
		}
		if options.Progress != nil {
			options.Progress(earlier.Boxes+boxes, max(0, 1-open))
		}
	}

	outcome := schedule.Scheduler(options.Scheduler).Run(ctx, p, out, plan)
	outcome.Add(earlier)
	result, err := newResult(ctx, g, outcome)
	if err == nil && result.Status == Proved {
		_, _ = out.WriteString(certificate.End)
		result.Vacuous = onlyAssumptions(result) || !outcome.MeetsAssumptions && IsVacuous(ctx, c)
	}
	if err := cmp.Or(out.Flush(), err); err != nil {
		return nil, err
	}
	result.Kernel = kernel.String()
	return result, nil
}
