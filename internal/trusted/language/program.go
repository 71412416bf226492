package language

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"
)

// program is a file with all that it uses.
type program struct {
	ctx     context.Context // of the claim that is being read
	timeout time.Duration
	files   []*file
	reading []*file // the chain of uses that leads to the file being parsed
	find    func(from *file, name string) (*file, error)
	set     map[string]string
	applied map[string]string

	// What has been spent of the limits.
	bytes, literalBits, nodes, steps int
}

func newProgram(options Options) *program {
	return &program{ctx: context.Background(), timeout: options.Timeout, find: options.find, set: options.Set, applied: map[string]string{}}
}

// grace is more than an ordinary claim takes to read, so that a short time limit is all left for its search.
const grace = time.Second / 4

// WithTimeout returns a context that ends when reading has used up a timeout and its [grace]. A timeout of 0 never ends.
func WithTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout <= 0 {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, time.Now().Add(timeout).Add(grace))
}

// startClock gives the next claim its time. What it returns stops that, and says how much it took beyond the grace.
func (pr *program) startClock(ctx context.Context) (stop func() time.Duration) {
	started := time.Now()
	ctx, cancel := WithTimeout(ctx, pr.timeout)
	pr.ctx = ctx
	return func() time.Duration {
		cancel()
		return max(time.Since(started)-grace, 0)
	}
}

// claims reads the first file and expands its claims, or only the named one.
func (pr *program) claims(ctx context.Context, first *file, only string) ([]*Claim, error) {
	stop := pr.startClock(ctx)
	defer func() { stop() }()
	claims, err := pr.written(first, only)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	for _, c := range claims {
		if c.goal, err = pr.expand(c.item); cmp.Or(ctx.Err(), err) != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
		c.overtime, stop = stop(), pr.startClock(ctx)
	}
	return claims, nil
}

// written is claims without the expansion.
func (pr *program) written(first *file, only string) (claims []*Claim, err error) {
	defer func() {
		if err != nil && pr.ctx.Err() != nil {
			err = fmt.Errorf("%s: %w", first.name, ErrTimeout)
		}
	}()
	defer catch(&err)
	pr.parse(first)
	for _, it := range first.claims {
		if only == "" || it.name == only {
			claims = append(claims, &Claim{item: it, program: pr})
		}
	}
	switch {
	case len(claims) > 0:
		return claims, nil
	case only != "":
		return nil, fmt.Errorf("%s holds no claim named %q", first.name, only)
	}
	return nil, fmt.Errorf("%s:1:1: %w", first.name, ErrNoClaim)
}

func (pr *program) parse(f *file) {
	f.index, f.names, f.claimNames = len(pr.files), map[string]meaning{}, map[string]bool{}
	pr.files, pr.reading = append(pr.files, f), append(pr.reading, f)
	pr.bytes += len(f.text)
	(&parser{program: pr, scope: f, locals: map[string]*binding{}, next: f.scan(0)}).parseFile()
	pr.reading = pr.reading[:len(pr.reading)-1]
}

// use returns the file that a "use" names, parsed.
func (pr *program) use(from *file, name token) *file {
	if len(from.uses) >= MaxSources {
		name.fail("this file has more than the limit of %d uses", MaxSources)
	}
	f, err := pr.find(from, name.text)
	if err != nil {
		name.fail("cannot use %q: %v", name.text, err)
	}
	same := func(other *file) bool { return other.where.key == f.where.key }
	if i := slices.IndexFunc(pr.reading, same); i >= 0 {
		var cycle []string
		for _, link := range pr.reading[i:] {
			cycle = append(cycle, link.name)
		}
		name.fail("files use each other in a cycle: %s -> %s", strings.Join(cycle, " -> "), cycle[0])
	}
	if i := slices.IndexFunc(pr.files, same); i >= 0 {
		return pr.files[i]
	}
	if len(pr.files) >= MaxSources || pr.bytes+len(f.text) > MaxSourceBytes {
		name.fail("the files used are together beyond the limit of %d files and %d MiB", MaxSources, MaxSourceBytes>>20)
	}
	f.written = name.text
	return pr.parseUsed(f)
}
