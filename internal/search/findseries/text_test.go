package findseries

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/series"
)

func TestStepsAreWrittenAsTheyAreRead(t *testing.T) {
	text := strings.Join([]string{
		"at x1 - * -2/3 pi sqrt exp log x0", "cut x0 lo", "period x1 hi",
		"invert x0", "ratio x0 x1", "sort x1 x0", "holds 128 2 9 x0 x1",
	}, "; ")
	steps, err := series.Parse(text, 2)
	require.NoError(t, err)
	assert.Equal(t, text, textOf(steps))
}
