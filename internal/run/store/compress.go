package store

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/zstd"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

// zstdMagic starts a Zstandard frame. No text does, in any encoding that a certificate may have.
const zstdMagic = "\x28\xb5\x2f\xfd"

// maxWindow bounds the memory that a file can ask for. It is the zstd command's own limit.
const maxWindow = 128 << 20

// Compress makes a compressed copy of the finished draft, whose text it is given.
// [Draft.Commit] then puts that in place instead.
func (d *Draft) Compress(text io.Reader) (err error) {
	if d.packed, err = os.Create(d.Checkpoint() + ".zst"); err != nil {
		return err
	}
	// Lines repeat at short range, so a small window loses nothing.
	encoder, err := zstd.NewWriter(d.packed, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20))
	if err != nil {
		return err
	}
	if _, err := encoder.ReadFrom(text); err != nil {
		return err
	}
	return encoder.Close()
}

// Decompress returns the text of a certificate, whether or not it is compressed.
// Damaged data is a [*certificate.Fault].
func Decompress(r io.Reader) io.Reader {
	in := bufio.NewReaderSize(r, 16)
	if start, _ := in.Peek(len(zstdMagic)); string(start) != zstdMagic {
		return in
	}
	// With a concurrency of 1 it starts no goroutine, and needs no closing. Only a bad option is an error.
	decoder, _ := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	return &decompressor{decoder: decoder}
}

type decompressor struct {
	decoder *zstd.Decoder
	lines   int
}

func (d *decompressor) Read(p []byte) (int, error) {
	n, err := d.decoder.Read(p)
	d.lines += bytes.Count(p[:n], []byte{'\n'})
	if _, unreadable := errors.AsType[*fs.PathError](err); err != nil && err != io.EOF && !unreadable {
		err = &certificate.Fault{Line: d.lines + 1, Message: "the compressed data is damaged: " + err.Error()}
	}
	return n, err
}
