// Package store keeps certificates in a directory, so that nothing is lost and
// nothing unfinished or out of date looks like a proof.
//
// A run writes NAME.checkpoint. Only a complete and checked file is renamed to
// NAME.cert, in one step.
package store

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/lockedfile"
)

// Draft is a certificate in the making. Holding it keeps other runs waiting.
type Draft struct {
	*lockedfile.File
	base   string
	synced chan error // from StartSync
}

// Open returns the draft of a claim, with whatever an earlier run left in it.
func Open(dir, name string) (*Draft, error) {
	if !filepath.IsLocal(name) || filepath.Base(name) != name {
		return nil, errors.New("the claim's name cannot be that of a file here")
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	d := &Draft{base: filepath.Join(dir, name)}
	for {
		if info, err := os.Lstat(d.Checkpoint()); err == nil && !info.Mode().IsRegular() {
			return nil, &fs.PathError{Op: "open", Path: d.Checkpoint(), Err: errors.New("not a regular file")}
		}
		var err error
		if d.File, err = lockedfile.OpenFile(d.Checkpoint(), os.O_RDWR|os.O_CREATE, 0o666); err != nil {
			return nil, err
		}
		// The run that held the lock may have renamed the file meanwhile.
		held, err := d.Stat()
		if named, _ := os.Stat(d.Checkpoint()); err == nil && named != nil && os.SameFile(held, named) {
			return d, nil
		}
		if err := errors.Join(err, d.Close()); err != nil {
			return nil, err
		}
	}
}

// Checkpoint returns the path of the draft.
func (d *Draft) Checkpoint() string { return d.base + ".checkpoint" }

// Certificate returns the path of the finished certificate.
func (d *Draft) Certificate() string { return d.base + ".cert" }

// Previous returns where [Draft.SetAside] puts an earlier checkpoint.
func (d *Draft) Previous() string { return d.Checkpoint() + ".old" }

// Stale returns where [Draft.Retire] puts an earlier certificate.
func (d *Draft) Stale() string { return d.Certificate() + ".stale" }

// Size returns the length of the draft.
func (d *Draft) Size() int64 {
	info, err := d.Stat()
	if err != nil {
		return 0
	}
	return info.Size()
}

// Reader reads the draft from its start.
func (d *Draft) Reader() io.Reader { return io.NewSectionReader(d, 0, d.Size()) }

// CutAt keeps the first bytes of the draft, and writes after them.
func (d *Draft) CutAt(size int64) error {
	_, err := d.Seek(size, io.SeekStart)
	return errors.Join(err, d.Truncate(size))
}

// StartsWith reports whether the draft does.
func (d *Draft) StartsWith(header []byte) bool { return startsWith(d.Reader(), header) }

// startsWith takes what cannot be read not to match.
func startsWith(r io.Reader, header []byte) bool {
	found := make([]byte, len(header))
	_, err := io.ReadFull(r, found)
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
	if err = errors.Join(err, next.Sync(), next.Close()); err != nil {
		return errors.Join(err, d.Close())
	}
	return d.release(func() error { return os.Rename(next.Name(), d.Checkpoint()) })
}

// SetAside keeps the earlier run's checkpoint under another name, and closes the draft.
func (d *Draft) SetAside() error {
	return d.release(func() error { return os.Rename(d.Checkpoint(), d.Previous()) })
}

// Discard removes and closes the draft.
func (d *Draft) Discard() error { return d.release(func() error { return os.Remove(d.Checkpoint()) }) }

// StartSync begins to put the finished draft on the disk, so that Commit has less to wait for.
func (d *Draft) StartSync() {
	if d.synced == nil {
		d.synced = make(chan error, 1)
		go func() { d.synced <- d.Sync() }()
	}
}

// Commit makes the draft the certificate, and closes it.
func (d *Draft) Commit() error {
	d.StartSync()
	if err := <-d.synced; err != nil {
		return errors.Join(err, d.Close())
	}
	if err := d.release(func() error { return os.Rename(d.Checkpoint(), d.Certificate()) }); err != nil {
		return err
	}
	// What was kept against the loss of a proof has now served its turn.
	_, _ = os.Remove(d.Previous()), os.Remove(d.Stale())
	return nil
}

// release moves the file while it is locked. Windows allows that only after closing.
func (d *Draft) release(move func() error) error {
	if move() == nil {
		return d.Close()
	}
	return errors.Join(d.Close(), move())
}

// Retire renames an earlier certificate so that it no longer looks current,
// unless it starts with the header given: then it proves this very claim.
func (d *Draft) Retire(header []byte) (retired bool, err error) {
	old, err := os.Open(d.Certificate())
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err == nil {
		current := header != nil && startsWith(old, header)
		if old.Close(); current {
			return false, nil
		}
	}
	return true, os.Rename(d.Certificate(), d.Stale())
}
