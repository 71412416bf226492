package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// smallHeapPercent lets most runs end without a collection.
	smallHeapPercent = 400
	// headroom is how much garbage may gather beside a heap that is neither small nor larger than this.
	headroom = 40 << 20
)

// paceCollector lets a small heap grow fivefold between collections, and a large
// one, such as that of a directory of claims, only twofold.
func paceCollector(percent int) {
	debug.SetGCPercent(percent)
	// The cleanup of an object that nothing holds runs after the next collection.
	runtime.AddCleanup(new(*int), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		paceCollector(int(min(smallHeapPercent, max(100, 100*headroom/(live[0].Value.Uint64()+1)))))
	}, struct{}{})
}
