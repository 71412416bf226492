// Package store keeps certificates in a directory, so that nothing is lost and
// nothing unfinished or out of date looks like a proof.
//
// A run writes NAME.checkpoint. Only a complete and checked file is renamed to
// NAME.cert or NAME.cert.zst, in one step.
package store

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"
)

// The endings of a claim's files.
const (
	plain      = ".cert"
	compressed = ".cert.zst"
	checkpoint = ".checkpoint"
	// stale follows the name of a certificate whose claim has since failed to be proved.
	stale = ".stale"
)

// Draft is a certificate in the making. Holding it keeps other runs waiting.
type Draft struct {
	*lockedfile.File
	base   string
	packed *os.File   // from Compress
	synced chan error // from StartSync
}

// Open returns the draft of a claim, with whatever an earlier run left in it.
// While another run holds it, Open waits, and after a second calls waiting.
func Open(ctx context.Context, dir, name string, waiting func(path string)) (*Draft, error) {
	if !filepath.IsLocal(name) || filepath.Base(name) != name {
		return nil, errors.New("the claim's name cannot be that of a file here")
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	d := &Draft{base: filepath.Join(dir, name)}
	locked := make(chan error)
	go d.lockFor(ctx, locked)
	notice := time.After(time.Second)
	for {
		select {
		case err := <-locked:
			return d, err
		case <-notice:
			waiting(d.Checkpoint())
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// lockFor takes the lock and says so. The system's wait for a lock cannot be
// stopped, so one that comes after the context has ended is given back.
func (d *Draft) lockFor(ctx context.Context, locked chan<- error) {
	err := d.lock()
	select {
	case locked <- err:
	case <-ctx.Done():
		if err == nil {
			_ = d.Close()
		}
	}
}

func (d *Draft) lock() error {
	for {
		if info, err := os.Lstat(d.Checkpoint()); err == nil && !info.Mode().IsRegular() {
			return notRegular(d.Checkpoint())
		}
		file, err := lockedfile.OpenFile(d.Checkpoint(), os.O_RDWR|os.O_CREATE, 0o666)
		if err != nil {
			return err
		}
		held, err := file.Stat()
		if err != nil {
			return errors.Join(err, file.Close())
		}
		// The run that held the lock may have renamed the file meanwhile.
		if named, err := os.Stat(d.Checkpoint()); err == nil && os.SameFile(held, named) {
			d.File = file
			return nil
		}
		if err := file.Close(); err != nil {
			return err
		}
	}
}

// Close leaves the draft as a checkpoint, unless it is empty.
func (d *Draft) Close() error {
	if info, err := d.Stat(); err == nil && info.Size() == 0 {
		return d.Discard()
	}
	return d.release(func() error { return nil })
}

// Checkpoint returns the path of the draft.
func (d *Draft) Checkpoint() string { return d.base + checkpoint }

// Previous returns where [Draft.SetAside] puts an earlier checkpoint.
func (d *Draft) Previous() string { return d.Checkpoint() + ".old" }

// Reader reads the draft from its start.
func (d *Draft) Reader() *io.SectionReader { return whole(d.File.File) }

func whole(file *os.File) *io.SectionReader {
	info, err := file.Stat()
	if err != nil {
		return io.NewSectionReader(file, 0, math.MaxInt64) // reading will tell what is wrong
	}
	return io.NewSectionReader(file, 0, info.Size())
}

// CutAt keeps the first bytes of the draft, and writes after them.
func (d *Draft) CutAt(size int64) error {
	_, err := d.Seek(size, io.SeekStart)
	return errors.Join(err, d.Truncate(size))
}

// StartsWith takes what cannot be read not to match.
func (d *Draft) StartsWith(header []byte) bool {
	found := make([]byte, len(header))
	_, err := io.ReadFull(d.Reader(), found)
	return err == nil && bytes.Equal(found, header)
}

// Replace gives the draft other content, in one step, and closes it.
func (d *Draft) Replace(content io.Reader) error {
	next, err := os.Create(d.Checkpoint() + ".new")
	if err != nil {
		return errors.Join(err, d.Close())
	}
	defer os.Remove(next.Name())
	_, err = io.Copy(next, content)
	err = errors.Join(err, next.Sync(), next.Close())
	if err != nil {
		return errors.Join(err, d.Close())
	}
	return d.release(func() error { return os.Rename(next.Name(), d.Checkpoint()) })
}

// SetAside keeps the earlier run's checkpoint under another name, and closes the draft.
func (d *Draft) SetAside() error {
	return d.release(func() error { return os.Rename(d.Checkpoint(), d.Previous()) })
}

// Discard removes and closes the draft.
func (d *Draft) Discard() error {
	return d.release(func() error { return os.Remove(d.Checkpoint()) })
}

// release moves the file while it is locked, and closes it. Windows allows the move only after closing,
// so one that fails is tried again.
func (d *Draft) release(move func() error) error {
	if d.packed != nil {
		_ = d.packed.Close()
		_ = os.Remove(d.packed.Name())
	}
	moveErr := move()
	closeErr := d.File.Close()
	if moveErr != nil {
		moveErr = move()
	}
	return errors.Join(closeErr, moveErr)
}
