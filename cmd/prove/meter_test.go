package main

import (
	"bytes"
	"math"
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
	assert.Equal(t, "c: 12.5% decided, 1,000 boxes/s, about 1m10s left\n"+
		"c: 25.0% decided, 1,000 boxes/s, about 1m0s left\n", show(0))
	t.Setenv("NO_COLOR", "")
	assert.Contains(t, show(100), "\x1b[34m███████░")
	t.Setenv("NO_COLOR", "1")
	assert.Contains(t, show(100), "\rc ███████░")
	assert.NotContains(t, show(100), "\x1b")
	for line := range strings.SplitSeq(show(30), "\r") {
		assert.Less(t, len([]rune(line)), 30)
	}
}

// forecasts returns what is said at each whole second of a minute, with ten readings a second.
func forecasts(decided func(seconds float64) float64) (texts []string) {
	var f forecast
	start := time.Now()
	for tenths := range 601 {
		now := start.Add(time.Duration(tenths) * time.Second / 10)
		f.note(now, decided(float64(tenths)/10))
		if tenths%10 == 0 {
			texts = append(texts, f.text(now))
		}
	}
	return texts
}

func TestAStuckRunIsNotSaidToBeNearlyDone(t *testing.T) {
	stopped := forecasts(func(seconds float64) float64 { return min(seconds, 0.9999) })
	assert.Equal(t, "no progress for 29s", stopped[30])
	creeping := forecasts(func(seconds float64) float64 { return 1 - math.Exp(-seconds/2) })
	for second := 10; second <= 60; second++ {
		assert.NotContains(t, stopped[second], "about")
		assert.NotContains(t, creeping[second], "about")
	}
}

func TestAForecastGoesByTheRecentPace(t *testing.T) {
	// Half of the domain goes in a second, and the rest takes a hundred.
	texts := forecasts(func(seconds float64) float64 { return min(seconds, 1)/2 + seconds/200 })
	assert.Equal(t, "about 1m10s left", texts[30])
	assert.Equal(t, "about 40s left", texts[60])
}
