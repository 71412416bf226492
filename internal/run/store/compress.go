package store

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/zstd"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

// A Zstandard file starts with the magic number of a frame. That is either one of data, or one to skip, as pzstd
// writes, whose number is any in a range. No certificate starts so, in any encoding that it may have.
const (
	magicSize           = 4
	dataMagic           = 0xFD2FB528
	firstSkippableMagic = 0x184D2A50
	lastSkippableMagic  = 0x184D2A5F
)

func isCompressed(in *bufio.Reader) bool {
	start, err := in.Peek(magicSize)
	if err != nil {
		return false
	}
	magic := binary.LittleEndian.Uint32(start)
	return magic == dataMagic || firstSkippableMagic <= magic && magic <= lastSkippableMagic
}

// maxWindow bounds the memory that a file can ask for. It is the zstd command's own limit.
const maxWindow = 128 << 20

// Compress makes a compressed copy of the finished draft, whose text it is given.
// [Draft.Commit] then puts that in place instead.
func (d *Draft) Compress(text io.Reader) error {
	packed, err := os.Create(d.Checkpoint() + ".zst")
	if err != nil {
		return err
	}
	d.packed = packed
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
	if !isCompressed(in) {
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
	_, unreadable := errors.AsType[*fs.PathError](err)
	if err == nil || err == io.EOF || unreadable {
		return n, err
	}
	return n, &certificate.Fault{Line: d.lines + 1, Message: "the compressed data is damaged: " + err.Error()}
}
