package store

import (
	"errors"
	"io"
	"os"
)

// finished returns the file that is to become the certificate.
func (d *Draft) finished() *os.File {
	if d.packed != nil {
		return d.packed
	}
	return d.File.File
}

// Finished reads the very bytes that [Draft.Commit] will put in place.
func (d *Draft) Finished() *io.SectionReader { return whole(d.finished()) }

// StartSync begins to put the finished draft on the disk, so that Commit has less to wait for.
func (d *Draft) StartSync() {
	if d.synced == nil {
		d.synced = make(chan error, 1)
		go func() { d.synced <- d.finished().Sync() }()
	}
}

// Commit makes the draft the certificate, closes it, and returns the path.
func (d *Draft) Commit() (string, error) {
	d.StartSync()
	if err := <-d.synced; err != nil {
		return "", errors.Join(err, d.Close())
	}
	path, otherForm, commit := d.base+plain, d.base+compressed, d.commitPlain
	if d.packed != nil {
		path, otherForm, commit = d.base+compressed, d.base+plain, d.commitPacked
	}
	if err := commit(path); err != nil {
		return "", err
	}
	// What was kept against the loss of a proof has now served its turn.
	for _, old := range []string{otherForm, d.Previous(), path + stale, otherForm + stale} {
		_ = os.Remove(old)
	}
	return path, nil
}

func (d *Draft) commitPlain(path string) error {
	return d.release(func() error { return os.Rename(d.Checkpoint(), path) })
}

func (d *Draft) commitPacked(path string) error {
	if err := d.packed.Close(); err != nil {
		return errors.Join(err, d.Close())
	}
	if err := os.Rename(d.packed.Name(), path); err != nil {
		return errors.Join(err, d.Close())
	}
	return d.Discard()
}
