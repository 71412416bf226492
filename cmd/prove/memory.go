package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The search makes much garbage beside a small heap, so Go's default spends a good part
// of a run on collecting. "make bench PARTS=collector" measures what this file saves.

// A percentage says how much the heap may grow from one collection to the next, as GOGC does.
const (
	// smallHeapPercent lets most runs end without a collection.
	smallHeapPercent = 400
	// largeHeapPercent is Go's default.
	largeHeapPercent = 100
	// headroom is the garbage, in bytes, that may gather beside a heap between those two.
	headroom = 40 << 20
)

// paceCollector sets the percentage, and fits it to the heap anew after each collection.
func paceCollector(percent int) {
	debug.SetGCPercent(percent)
	// The cleanup of an object that nothing holds runs after the next collection.
	garbage := new(*int)
	runtime.AddCleanup(garbage, func(struct{}) { paceCollector(percentFor(liveHeap())) }, struct{}{})
}

func percentFor(liveBytes uint64) int {
	forHeadroom := 100 * headroom / max(liveBytes, 1)
	return int(min(smallHeapPercent, max(largeHeapPercent, forHeadroom)))
}

func liveHeap() (bytes uint64) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return live[0].Value.Uint64()
}
