package cluster

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestNoWaitPassesInSilence(t *testing.T) {
	staffed := standing{needsWorkers: true, hasWorkers: true, connected: true}
	for _, c := range []struct {
		name     string
		standing standing
		answered bool
		notice   string
		seconds  []int
	}{
		{"at work", staffed, true, "", nil},
		{"reading", standing{connected: true}, false, "", nil},
		{"no worker", standing{needsWorkers: true, connected: true}, false, "no worker is taking", []int{3, 63, 123}},
		{"no server", standing{needsWorkers: true}, false, "server is still away", []int{3, 63, 123}},
		{"no answer", staffed, false, "answered", []int{60, 120}},
	} {
		var w waits
		var seconds []int
		start := time.Now()
		for second := range 150 {
			if c.answered {
				c.standing.answers++
			}
			notice := w.update(start.Add(time.Duration(second)*time.Second), c.standing)
			if notice != "" {
				assert.Contains(t, notice, c.notice, c.name)
				seconds = append(seconds, second)
			}
		}
		assert.Equal(t, c.seconds, seconds, c.name)
	}
}
