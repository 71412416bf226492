package language

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestAParseThatRunsOutOfTimeSaysSo(t *testing.T) {
	pr := newProgram(Options{})
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	pr.ctx = late
	_, err := pr.written(&file{name: "c.claim", text: "claim c { show 1 < 2 }"}, "")
	assert.ErrorIs(t, err, ErrTimeout)
}
