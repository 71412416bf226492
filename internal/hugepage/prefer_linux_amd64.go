package hugepage

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	hugePage = 2 << 20
	// heapChunk is how much heap the runtime maps at a time.
	heapChunk = 4 << 20
	bigStack  = 16 << 20
)

func prefer() {
	done := make(chan struct{})
	first := *(*uintptr)(unsafe.Pointer(&done)) &^ (heapChunk - 1)
	advise(first, heapChunk, unix.MADV_HUGEPAGE)
	advise(first, hugePage, unix.MADV_COLLAPSE)
	advise(first+hugePage, hugePage, unix.MADV_COLLAPSE)
	// Advice does not survive the mapping of further chunks, so they must be
	// mapped now and left free. A goroutine's stack comes from the heap, and
	// goes back to it when the goroutine ends, with no collection.
	go func() {
		defer close(done)
		var top byte
		growStack()
		advise((uintptr(unsafe.Pointer(&top))-bigStack)&^(hugePage-1), bigStack+hugePage, unix.MADV_HUGEPAGE)
	}()
	<-done
}

// growStack has a frame that needs bigStack, and touches none of it.
func growStack()

func advise(address, size, advice uintptr) {
	_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, address, size, advice)
}
