package store

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
)

// This file deals with the certificates that earlier runs have left. Such a file can be anything, and take
// any time to read, so reading it ends with the run. One that is not read in time is renamed, and never lost.

// lastLook is the time for reading an earlier certificate once a run has been stopped or is out of time.
const lastLook = time.Second / 2

// readEarlier asks a question about a file. It gives up a moment after the context ends.
func readEarlier[T any](ctx context.Context, path string, ask func(io.Reader) (T, error)) (T, error) {
	var none T
	info, err := os.Stat(path)
	if err != nil {
		return none, err
	}
	if !info.Mode().IsRegular() { // opening a pipe would wait for a writer
		return none, notRegular(path)
	}
	file, err := os.Open(path)
	if err != nil {
		return none, err
	}
	defer file.Close() // which also ends a read that was given up
	ctx, stop := inflight.Grace(ctx, lastLook)
	defer stop()
	return inflight.UnlessStopped(ctx, func() (T, error) { return ask(file) })
}

func notRegular(path string) error {
	return &fs.PathError{Op: "open", Path: path, Err: errors.New("not a regular file")}
}

// Retire renames any earlier certificate so that it no longer looks current, and returns its new path.
func (d *Draft) Retire() (retired string, err error) {
	return d.retireUnless(func(string) bool { return false })
}

// RetireUnlessOf is [Draft.Retire], but a certificate stays if it is seen to state the claim.
func (d *Draft) RetireUnlessOf(ctx context.Context, c *language.Claim) (retired string, err error) {
	return d.retireUnless(func(path string) bool {
		states, err := readEarlier(ctx, path, func(file io.Reader) (bool, error) {
			return certificate.NewReader(Decompress(file)).States(c), nil
		})
		return err == nil && states
	})
}

func (d *Draft) retireUnless(isCurrent func(path string) bool) (retired string, err error) {
	for _, path := range []string{d.base + plain, d.base + compressed} {
		if !exists(path) || isCurrent(path) {
			continue
		}
		retired = path + stale
		if err := os.Rename(path, retired); err != nil {
			return "", err
		}
	}
	return retired, nil
}

// install moves a claim's certificate into a directory. One that it would
// replace is kept, under a name that no other file has.
func install(ctx context.Context, from, dir, name string) (path, kept string, err error) {
	path = filepath.Join(dir, filepath.Base(from))
	for _, ending := range []string{plain, compressed} {
		earlier := filepath.Join(dir, name+ending)
		if !exists(earlier) {
			continue
		}
		if earlier == path && sameContent(ctx, earlier, from) {
			continue
		}
		kept = unusedName(earlier + ".old")
		if err := os.Rename(earlier, kept); err != nil {
			return "", "", err
		}
	}
	return path, kept, os.Rename(from, path)
}

// unusedName returns the path, with a number after it if it is taken.
func unusedName(path string) string {
	unused := path
	for n := 2; exists(unused); n++ {
		unused = fmt.Sprintf("%s.%d", path, n)
	}
	return unused
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// sameContent takes what cannot be read, or not in time, to differ.
func sameContent(ctx context.Context, a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA != nil || errB != nil || infoA.Size() != infoB.Size() {
		return false
	}
	digestA, err := readEarlier(ctx, a, digest)
	if err != nil {
		return false
	}
	digestB, err := readEarlier(ctx, b, digest)
	return err == nil && bytes.Equal(digestA, digestB)
}

func digest(file io.Reader) ([]byte, error) {
	hash := sha256.New()
	_, err := io.Copy(hash, file)
	return hash.Sum(nil), err
}
