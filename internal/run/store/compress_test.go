package store

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
