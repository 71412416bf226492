//go:build unix

// Bench prints the tables of docs/performance.md. Run it with "make bench", from
// the root of the repository. Its arguments choose parts; the default is all.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

var scratch string

func main() {
	log.SetFlags(0)
	var err error
	if scratch, err = os.MkdirTemp("", "bench"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	parts := map[string]func(){"kernels": kernels, "proofs": proofs, "cores": cores, "cover": coverings, "cluster": cluster}
	chosen := os.Args[1:]
	if len(chosen) == 0 {
		chosen = []string{"kernels", "proofs", "cores", "cover", "cluster"}
	}
	for _, name := range chosen {
		if parts[name] == nil {
			log.Fatalf("no part is named %q", name)
		}
		fmt.Printf("\n## %s\n\n", name)
		parts[name]()
	}
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func header(cells ...string) {
	row(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

// usage is what a process took.
type usage struct {
	wall      time.Duration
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

func ratio(slow, fast time.Duration) string {
	return fmt.Sprintf("%.2f", slow.Seconds()/fast.Seconds())
}

// measure returns the median of some runs of a whole process.
func measure(runs int, program string, arguments ...string) usage {
	var all []usage
	for range runs {
		cmd, start := exec.Command(program, arguments...), time.Now()
		out, err := cmd.Output()
		if err != nil {
			log.Fatalf("%v: %v\n%s", cmd.Args, err, out)
		}
		peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e3
		if runtime.GOOS == "darwin" {
			peak /= 1e3 // it counts bytes
		}
		all = append(all, usage{time.Since(start), peak, string(out)})
	}
	slices.SortFunc(all, func(a, b usage) int { return int(a.wall - b.wall) })
	return all[runs/2]
}

func prove(runs int, arguments ...string) usage {
	return measure(runs, "bin/prove", append(arguments, "--out", scratch, "--json")...)
}
