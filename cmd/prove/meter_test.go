package main

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestMeter(t *testing.T) {
	show := func(columns int) string {
		var out bytes.Buffer
		m, now := newMeter(&out, "c"), time.Now()
		m.columns, m.now = columns, func() time.Time { return now }
		for second := range 21 {
			m.update(int64(second)*1000, float64(second)/80)
			now = now.Add(time.Second)
		}
		m.clear()
		return out.String()
	}
	assert.Equal(t, "c: 12.5% decided, 1,000 boxes/s, about 1m11s left\nc: 25.0% decided, 1,000 boxes/s, about 1m1s left\n", show(0))
	t.Setenv("NO_COLOR", "")
	assert.Contains(t, show(100), "\x1b[34m███████░")
	t.Setenv("NO_COLOR", "1")
	assert.Contains(t, show(100), "\rc ███████░")
	assert.NotContains(t, show(100), "\x1b")
	for line := range strings.SplitSeq(show(30), "\r") {
		assert.Less(t, len([]rune(line)), 30)
	}
}
