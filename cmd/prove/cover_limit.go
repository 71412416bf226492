package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"runtime/debug"
	"strconv"
)

const (
	defaultMaxDisks = 50_000_000
	// memoryPerDisk is what it takes to read, place and verify one, in bytes.
	memoryPerDisk = 300
	// A file may have one line, so many bytes and so many separators for each disk, and for spareLines more.
	bytesPerDisk, separatorsPerDisk, spareLines = 32, 4, 1000
)

// diskLimit bounds the disks of a covering, so that too many are refused before they exhaust the memory.
type diskLimit struct {
	disks  int
	remedy string
}

// newDiskLimit returns the limit of --max-disks, or a lower one if the process may not have the memory for that.
func newDiskLimit(maxDisks int) (diskLimit, error) {
	if maxDisks < 1 {
		return diskLimit{}, errors.New("--max-disks must be at least 1")
	}
	// Under a cap, half is left to thread stacks and to gaps in the heap.
	// Some disks fit in any case, in the heap that Go has reserved already.
	const alwaysFit = 20_000
	if fit := max(memoryLeft()/2/memoryPerDisk, alwaysFit); fit < int64(maxDisks) {
		const remedy = "no more fit under the cap on memory; without that cap, --max-disks allows "
		return diskLimit{int(fit), remedy + counted(int64(maxDisks), "disk", "disks")}, nil
	}
	remedy := fmt.Sprintf("--max-disks raises it, at about %d bytes of memory a disk", memoryPerDisk)
	return diskLimit{maxDisks, remedy}, nil
}

func (l diskLimit) String() string {
	return fmt.Sprintf("the limit is %s, and %s", counted(int64(l.disks), "disk", "disks"), l.remedy)
}

// holdMemory has the collector keep to the memory that the limit stands for, unless the user has set its own.
func (l diskLimit) holdMemory() {
	const programItself = 16 << 20
	if os.Getenv("GOMEMLIMIT") == "" && l.disks < math.MaxInt32 {
		debug.SetMemoryLimit(programItself + int64(l.disks)*memoryPerDisk)
	}
}

// readAll returns the content of a file of radii. It stops as soon as that is too large.
func (l diskLimit) readAll(name string, file io.Reader) ([]byte, error) {
	var (
		chunks [][]byte
		size   int
		seen   [256]int // how often each byte occurs
	)
	for {
		chunk, err := io.ReadAll(io.LimitReader(file, 1<<20))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if len(chunk) == 0 {
			return bytes.Join(chunks, nil), nil
		}
		chunks, size = append(chunks, chunk), size+len(chunk)
		for _, b := range chunk {
			seen[b]++
		}
		lines := max(seen['\n'], seen['\r'])
		separators := seen['\t'] + seen[';'] + seen['|'] + seen[','] + seen[' ']
		if max(lines, separators/separatorsPerDisk, size/bytesPerDisk)-spareLines > l.disks {
			const message = "%s: the file is too large, with more than a line, %d separators or %d bytes a disk: %s"
			return nil, fmt.Errorf(message, name, separatorsPerDisk, bytesPerDisk, l)
		}
	}
}

// memoryLeft returns how many more bytes a container, ulimit -v and ulimit -d allow.
// It knows of no limit outside Linux.
func memoryLeft() int64 {
	left := int64(math.MaxInt64)
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		if allowed, limited := numberAfter(path, "^"); limited {
			left = min(left, allowed)
		}
	}
	for limit, use := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		allowed, limited := numberAfter("/proc/self/limits", limit)
		if kilobytes, known := numberAfter("/proc/self/status", use); limited && known {
			left = min(left, allowed-kilobytes*1024)
		}
	}
	return left
}

// numberAfter returns the number that follows a label in a file, if there is one.
func numberAfter(path, label string) (number int64, found bool) {
	content, _ := os.ReadFile(path)
	match := regexp.MustCompile(label + `\s*(\d+)`).FindSubmatch(content)
	if match == nil {
		return 0, false
	}
	number, err := strconv.ParseInt(string(match[1]), 10, 64)
	return number, err == nil
}
