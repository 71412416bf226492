//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// The statuses with which prove says that a claim is not proved.
const (
	exitRefuted   = 1
	exitUndecided = 3
)

// usage is what a process took.
type usage struct {
	wall, cpu time.Duration
	megabytes float64
	output    string
}

func (u usage) String() string { return duration(u.wall) }

func duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

func megabytes(count float64) string { return fmt.Sprintf("%.0f MB", count) }

func ratio(slow, fast time.Duration) string {
	return fmt.Sprintf("%.2f", slow.Seconds()/fast.Seconds())
}

// measure returns the median of some runs of a whole process.
func measure(runs int, program string, arguments ...string) usage {
	return measureUnless(nil, runs, program, arguments...)
}

// measureUnless ends the benchmark if the program fails, unless it is with one of some statuses.
func measureUnless(statuses []int, runs int, program string, arguments ...string) usage {
	var all []usage
	for range runs {
		cmd := exec.Command(program, arguments...)
		start := time.Now()
		out, err := cmd.Output()
		wall := time.Since(start)
		if err != nil && !slices.Contains(statuses, cmd.ProcessState.ExitCode()) {
			log.Fatalf("%v: %v\n%s", cmd.Args, err, out)
		}
		peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e3
		if runtime.GOOS == "darwin" {
			peak /= 1e3 // it counts bytes
		}
		cpu := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
		all = append(all, usage{wall: wall, cpu: cpu, megabytes: peak, output: string(out)})
	}
	slices.SortFunc(all, func(a, b usage) int { return int(a.wall - b.wall) })
	return all[runs/2]
}

func prove(runs int, arguments ...string) usage {
	return measure(runs, "bin/prove", append(arguments, "--out", scratch, "--json")...)
}

// decide is prove where a claim may be refuted or undecided.
func decide(runs int, arguments ...string) usage {
	arguments = append(arguments, "--out", scratch, "--json")
	return measureUnless([]int{exitRefuted, exitUndecided}, runs, "bin/prove", arguments...)
}

// claimRecord is a line that prove prints.
type claimRecord struct {
	Claim, Status string
	Boxes         int
}

func (u usage) claims() (records []claimRecord) {
	for line := range strings.Lines(u.output) {
		var r claimRecord
		must(json.Unmarshal([]byte(line), &r))
		records = append(records, r)
	}
	return records
}

// boxes counts those of all the claims.
func (u usage) boxes() (count int) {
	for _, c := range u.claims() {
		count += c.Boxes
	}
	return count
}

// share says how many of the claims have a status.
func (u usage) share(status string) string {
	count, claims := 0, u.claims()
	for _, c := range claims {
		if c.Status == status {
			count++
		}
	}
	return fmt.Sprint(count, " of ", len(claims))
}
