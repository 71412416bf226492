package main

import (
	"fmt"
	"math"
	"time"
)

// forecast tells the time left from the recent progress of a run. A search can decide
// nearly all of its domain at once and never finish the rest, so the average says little.
type forecast struct {
	started time.Time
	// recent holds standpoints from the last quarter of the run, and the one before them.
	recent []standpoint
	// lastGain is when more of the domain was last decided.
	lastGain time.Time
	decided  float64
}

// standpoint is how far a run had come, and the seconds that were then thought to be left.
type standpoint struct {
	at            time.Time
	decided, left float64
}

const (
	// standpointsPerRun spaces them by this part of the time so far, so that few are kept.
	standpointsPerRun = 64
	// longestForecast is some months, in seconds.
	longestForecast = 1e7
	// longStall is how long a run may decide nothing before that is worth saying.
	longStall = 5 * time.Second
)

// note takes in how much of the domain is decided.
func (f *forecast) note(now time.Time, decided float64) {
	if f.started.IsZero() {
		f.started, f.lastGain, f.decided = now, now, decided
		f.recent = []standpoint{{now, decided, math.Inf(1)}}
	}
	if decided > f.decided {
		f.lastGain, f.decided = now, decided
	}
	elapsed := now.Sub(f.started)
	for len(f.recent) > 1 && now.Sub(f.recent[1].at) >= elapsed/4 {
		f.recent = f.recent[1:]
	}
	if now.Sub(f.recent[len(f.recent)-1].at) > elapsed/standpointsPerRun {
		f.recent = append(f.recent, standpoint{now, f.decided, f.secondsLeft(now)})
	}
}

// secondsLeft is by the pace since the oldest standpoint, and infinite without any.
func (f *forecast) secondsLeft(now time.Time) float64 {
	then := f.recent[0]
	if f.decided <= then.decided {
		return math.Inf(1)
	}
	return now.Sub(then.at).Seconds() * (1 - f.decided) / (f.decided - then.decided)
}

// text makes no forecast after one that has not come true.
func (f *forecast) text(now time.Time) string {
	then, left := f.recent[0], f.secondsLeft(now)
	overdue := now.Sub(then.at).Seconds() > then.left
	switch stalled := now.Sub(f.lastGain); {
	case stalled >= longStall:
		return fmt.Sprintf("no progress for %s", stalled.Truncate(time.Second))
	case overdue || left > longestForecast:
		return "time left unknown"
	}
	return fmt.Sprintf("about %s left", time.Duration(max(1, math.Round(left)))*time.Second)
}
