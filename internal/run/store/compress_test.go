package store

import (
	"bytes"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

func TestCompressedTextComesBackWholeOrAsAFault(t *testing.T) {
	text := strings.Repeat("split x 0.5\nby show 0>0\n", 100_000)
	d, err := Open(t.Context(), t.TempDir(), "c", func(string) {})
	require.NoError(t, err)
	_, err = d.WriteString(text)
	require.NoError(t, err)
	require.NoError(t, d.Compress(d.Reader()))
	path, err := d.Commit()
	require.NoError(t, err)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Less(t, len(data), len(text)/100)

	for _, form := range [][]byte{data, []byte(text)} {
		back, err := io.ReadAll(Decompress(bytes.NewReader(form)))
		require.NoError(t, err)
		assert.True(t, text == string(back))
	}
	flipped := bytes.Clone(data)
	flipped[len(flipped)-1]++
	for _, damaged := range [][]byte{data[:len(data)/2], data[:len(data)-1], flipped, append(data, "and more"...)} {
		_, err := io.ReadAll(Decompress(bytes.NewReader(damaged)))
		assert.ErrorAs(t, err, new(*certificate.Fault))
	}
}

func TestFramesToSkipMayStandAnywhere(t *testing.T) {
	encoder, err := zstd.NewWriter(nil)
	require.NoError(t, err)
	first, second := encoder.EncodeAll([]byte("first "), nil), encoder.EncodeAll([]byte("second"), nil)
	for kind := range byte(16) {
		skip := []byte{0x50 + kind, 0x2a, 0x4d, 0x18, 3, 0, 0, 0, 'a', 'b', 'c'}
		empty := []byte{0x50 + kind, 0x2a, 0x4d, 0x18, 0, 0, 0, 0}
		file := slices.Concat(skip, empty, first, skip, second, empty, skip)
		text, err := io.ReadAll(Decompress(bytes.NewReader(file)))
		require.NoError(t, err)
		assert.Equal(t, "first second", string(text))

		_, err = io.ReadAll(Decompress(bytes.NewReader(skip[:len(skip)-1])))
		assert.ErrorAs(t, err, new(*certificate.Fault))
	}
}

func TestACertificateFromPzstdIsValid(t *testing.T) {
	file, err := os.Open("testdata/pzstd.cert.zst")
	require.NoError(t, err)
	defer file.Close()
	_, err = checker.Check(t.Context(), Decompress(file), checker.Options{Jobs: 1})
	assert.NoError(t, err)
}
