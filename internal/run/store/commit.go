package store

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
)

// stale ends the name of a certificate whose claim has since failed to be proved.
const stale = ".stale"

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
func (d *Draft) Commit() (path string, err error) {
	d.StartSync()
	if err := <-d.synced; err != nil {
		return "", errors.Join(err, d.Close())
	}
	path, otherForm := d.base+plain, d.base+compressed
	if d.packed == nil {
		err = d.release(func() error { return os.Rename(d.Checkpoint(), path) })
	} else {
		path, otherForm = otherForm, path
		if err := errors.Join(d.packed.Close(), os.Rename(d.packed.Name(), path)); err != nil {
			return "", errors.Join(err, d.Close())
		}
		err = d.Discard()
	}
	if err != nil {
		return "", err
	}
	// What was kept against the loss of a proof has now served its turn.
	for _, old := range []string{otherForm, d.Previous(), path + stale, otherForm + stale} {
		_ = os.Remove(old)
	}
	return path, nil
}

// Retire renames an earlier certificate so that it no longer looks current, and
// returns its new path. One of the claim given, if that is not nil, stays.
func (d *Draft) Retire(stillOpen *language.Claim) (retired string, err error) {
	for _, path := range []string{d.base + plain, d.base + compressed} {
		old, err := os.Open(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err == nil {
			current := stillOpen != nil && certificate.NewReader(Decompress(old)).States(stillOpen)
			if old.Close(); current {
				continue
			}
		}
		retired = path + stale
		if err := os.Rename(path, retired); err != nil {
			return "", err
		}
	}
	return retired, nil
}

// Scratch makes a hidden directory in dir for trials. Those fail by design, and
// must not retire a certificate or set a checkpoint aside.
func Scratch(dir string) (string, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	return os.MkdirTemp(dir, ".trials")
}

// Install moves a claim's certificate into a directory. One that it would
// replace is kept, under a name that no other file has.
func Install(from, dir, name string) (path, kept string, err error) {
	path = filepath.Join(dir, filepath.Base(from))
	for _, ending := range []string{plain, compressed} {
		old := filepath.Join(dir, name+ending)
		if !exists(old) || old == path && sameContent(old, from) {
			continue
		}
		kept = old + ".old"
		for n := 2; exists(kept); n++ {
			kept = fmt.Sprintf("%s.old.%d", old, n)
		}
		if err := os.Rename(old, kept); err != nil {
			return "", "", err
		}
	}
	return path, kept, os.Rename(from, path)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// sameContent takes what cannot be read to differ.
func sameContent(a, b string) bool {
	first, second := digest(a), digest(b)
	return first != nil && bytes.Equal(first, second)
}

func digest(path string) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return nil
	}
	return hash.Sum(nil)
}
