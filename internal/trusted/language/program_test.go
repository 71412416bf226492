package language

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/trusted/syntax"
)

func TestAParseThatRunsOutOfTimeSaysSo(t *testing.T) {
	pr := newProgram(Options{})
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	_, err := pr.written(late, syntax.NewFile("c.claim", "", "claim c { show 1 < 2 }"), "")
	assert.ErrorIs(t, err, ErrTimeout)
}
