package store

import (
	"context"
	"io"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// writing is content for [WriteFile].
func writing(text string, outcome error) func(io.Writer) error {
	return func(w io.Writer) error {
		if _, err := io.WriteString(w, text); err != nil {
			return err
		}
		return outcome
	}
}

func TestReadingAnEarlierCertificateEndsAMomentAfterTheRun(t *testing.T) {
	path := filepath.Join(t.TempDir(), "c.cert")
	require.NoError(t, WriteFile(path, writing("text", nil)))
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		began := time.Now()
		_, err := readEarlier(ctx, path, func(io.Reader) (bool, error) {
			<-t.Context().Done()
			return true, nil
		})
		assert.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, time.Minute+lastLook, time.Since(began))

		text, err := readEarlier(ctx, path, io.ReadAll)
		require.NoError(t, err)
		assert.Equal(t, "text", string(text), "a quick look is still had")
	})
}
