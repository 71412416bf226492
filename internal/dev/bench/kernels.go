//go:build unix

package main

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/tricover/tricover/interval"
)

func init() { parts["kernels"] = kernels }

// batchSize keeps three batches in the L1 cache.
const batchSize = 512

// operands returns narrow intervals in a scattered order: all positive, or as many of each sign.
func operands(operand int, positive bool) interval.Batch {
	shift := -99.5
	if positive {
		shift = 1
	}
	b := interval.NewBatch(batchSize)
	for i := range batchSize {
		scattered := (i*37 + operand*101) % 199
		lo := (float64(scattered) + shift) / 7
		b.Set(i, interval.New(lo, lo+0.01))
	}
	return b
}

// perInterval returns the best of 30 rounds, in nanoseconds.
func perInterval(passes int, pass func()) float64 {
	best := math.Inf(1)
	for range 30 {
		start := time.Now()
		for range passes {
			pass()
		}
		best = min(best, float64(time.Since(start))/float64(passes*batchSize))
	}
	return best
}

func peerTimes() map[string]float64 {
	program := filepath.Join(scratch, "intervals")
	compile := exec.Command("c++", "-O3", "-march=native", "-frounding-math", "-DNDEBUG", "-std=c++17",
		"internal/dev/bench/peers/intervals.cpp", "-o", program, "-lmpfi", "-lmpfr", "-lgmp")
	if err := compile.Run(); err != nil {
		fmt.Print("No peers: they need g++, libcgal-dev, libboost-dev and libmpfi-dev.\n\n")
		return nil
	}
	times := map[string]float64{}
	for line := range strings.Lines(measure(1, program).output) {
		var library, operation string
		var nanoseconds float64
		if _, err := fmt.Sscan(line, &library, &operation, &nanoseconds); err == nil {
			times[library+" "+operation] = nanoseconds
		}
	}
	return times
}

func kernels() {
	peers := peerTimes()
	all := interval.Kernels()
	a, b, positive := operands(0, false), operands(1, false), operands(0, true)
	c := interval.NewBatch(batchSize)
	columns := []string{"ns per interval"}
	for _, k := range all {
		columns = append(columns, k.String())
	}
	header(append(columns, "CGAL", "Boost", "CGAL / "+all[0].String(), "limit / "+all[0].String())...)
	figure := func(format string, x float64) string {
		if x == 0 {
			return "–"
		}
		return fmt.Sprintf(format, x)
	}
	operations := map[string]func(interval.Kernel){
		"add":  func(k interval.Kernel) { k.Add(c, a, b) },
		"mul":  func(k interval.Kernel) { k.Mul(c, a, b) },
		"div":  func(k interval.Kernel) { k.Div(c, a, b) },
		"sqrt": func(k interval.Kernel) { k.Sqrt(c, positive) },
	}
	for _, name := range []string{"add", "mul", "div", "sqrt"} {
		cells, times := []string{name}, []float64{}
		for _, k := range all {
			times = append(times, perInterval(500, func() { operations[name](k) }))
			cells = append(cells, figure("%.3f", times[len(times)-1]))
		}
		row(append(cells, figure("%.3f", peers["cgal "+name]), figure("%.3f", peers["boost "+name]),
			figure("%.1f", peers["cgal "+name]/times[0]), figure("%.2f", peers["limit "+name]/times[0]))...)
	}
	sin := perInterval(2, func() {
		for i := range batchSize {
			c.Set(i, a.At(i).Sin())
		}
	})
	mpfi := figure("%.0f", peers["mpfi sin"])
	fmt.Printf("\nCorrectly rounded sin of an interval: %.0f ns; MPFI: %s ns.\n", sin, mpfi)
}
