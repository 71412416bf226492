package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/gofrs/flock"
)

// Scratch is a hidden directory for trials. Those fail by design, and must not
// retire a certificate or set a checkpoint aside.
//
// Its owner locks a file beside it before making it, and holds the lock until it is gone.
// The system frees a lock when its process ends, so a directory whose lock can be had is abandoned.
type Scratch struct {
	parent, path string
	lock         *flock.Flock
	trials       int
	// stranded says that it holds a certificate which could not be installed.
	stranded bool
}

const (
	scratchPrefix = ".trials"
	lockEnding    = ".lock"
)

var scratchName = regexp.MustCompile(`^` + regexp.QuoteMeta(scratchPrefix) + `[0-9]+$`)

// NewScratch makes one in a directory, and clears away those that killed runs have left there.
func NewScratch(dir string) (*Scratch, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	ClearAbandoned(dir)
	s := scratchAt(dir, fmt.Sprint(scratchPrefix, rand.Uint64()))
	if err := s.lock.Lock(); err != nil {
		return nil, err
	}
	if err := os.Mkdir(s.path, 0o777); err != nil {
		return nil, errors.Join(err, s.unlock())
	}
	return s, nil
}

func scratchAt(dir, name string) *Scratch {
	path := filepath.Join(dir, name)
	return &Scratch{parent: dir, path: path, lock: flock.New(path+lockEnding, flock.SetPermissions(0o666))}
}

// TrialDir returns the path of a directory that no other trial has.
func (s *Scratch) TrialDir() string {
	s.trials++
	return filepath.Join(s.path, strconv.Itoa(s.trials))
}

// Install moves the certificate of a trial of the named claim out into the parent directory.
// One that it would replace is kept, under a name that no other file has.
func (s *Scratch) Install(ctx context.Context, certificate, name string) (path, kept string, err error) {
	path, kept, err = install(ctx, certificate, s.parent, name)
	if err != nil {
		s.stranded = true
		return "", "", fmt.Errorf("%w; the certificate is %s until the next run in %s", err, certificate, s.parent)
	}
	return path, kept, nil
}

// Close removes the directory, unless it holds a certificate that could not be installed.
func (s *Scratch) Close() error {
	if s.stranded {
		return s.unlock()
	}
	err := os.RemoveAll(s.path)
	return errors.Join(err, s.unlock())
}

func (s *Scratch) unlock() error {
	err := s.lock.Unlock()
	_ = os.Remove(s.lock.Path()) // another run that is clearing up may be quicker
	return err
}

// ClearAbandoned removes the scratch directories in dir that no living run uses.
// It leaves what it cannot remove, such as another user's.
func ClearAbandoned(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !entry.IsDir() || !scratchName.MatchString(entry.Name()) {
			continue
		}
		s := scratchAt(dir, entry.Name())
		if s.hasTrialUnderWay() {
			continue
		}
		locked, _ := s.lock.TryLock()
		if locked {
			_ = s.Close()
		}
	}
}

// hasTrialUnderWay reports whether a run holds a checkpoint in the directory.
// That is the only sign of life from an earlier release, which does not lock the directory.
func (s *Scratch) hasTrialUnderWay() bool {
	checkpoints, _ := fs.Glob(os.DirFS(s.path), "*/*"+checkpoint)
	for _, name := range checkpoints {
		lock := flock.New(filepath.Join(s.path, name), flock.SetFlag(os.O_RDWR))
		free, _ := lock.TryLock()
		if !free {
			return true
		}
		_ = lock.Unlock()
	}
	return false
}
