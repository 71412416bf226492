//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/tricover/tricover/internal/dev/child"
)

func init() { parts["cluster"] = cluster }

// background starts a program. What it returns stops that, and gives its CPU time.
func background(program string, arguments ...string) (stop func() time.Duration) {
	cmd := exec.Command(program, arguments...)
	kill, err := child.Start(cmd)
	must(err)
	time.Sleep(time.Second)
	return func() time.Duration {
		kill()
		_ = cmd.Wait()
		return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
}

// clusterRun is what a run on a fresh server took.
type clusterRun struct {
	usage                         // of the coordinator
	server, workers time.Duration // CPU times
	text            float64       // megabytes of certificates
}

func onWorkers(workers int, arguments ...string) (r clusterRun) {
	dir, err := os.MkdirTemp(scratch, "cluster")
	must(err)
	defer os.RemoveAll(dir)
	port, err := child.FreePort()
	must(err)
	address := "127.0.0.1:" + port
	stopServer := background("nats-server", "-js", "-sd", dir, "-a", "127.0.0.1", "-p", port)
	defer func() { r.server = stopServer() }()
	for range workers {
		stop := background("bin/prove", "worker", "--jobs", "1", "--nats", address)
		defer func() { r.workers += stop() }()
	}
	arguments = append(arguments, "--nats", address, "--jobs", "1", "--out", dir, "--json")
	r.usage = measureUnless([]int{exitRefuted, exitUndecided}, 1, "bin/prove", arguments...)
	certificates, _ := filepath.Glob(filepath.Join(dir, "*.cert"))
	for _, path := range certificates {
		if info, err := os.Stat(path); err == nil {
			r.text += float64(info.Size()) / 1e6
		}
	}
	return r
}

func cluster() {
	if _, err := exec.LookPath("nats-server"); err != nil {
		fmt.Println("Not run: nats-server is not installed.")
		return
	}
	header("Work", "Checked by", "Proved", "Text", "One worker", "Two workers", "Speed-up",
		"CPU of the two", "CPU of the coordinator", "CPU of the server")
	compare := func(name, checker string, arguments ...string) clusterRun {
		if checker == "workers" {
			arguments = append(arguments, "--check-on-workers")
		}
		one, two := onWorkers(1, arguments...), onWorkers(2, arguments...)
		share := func(cpu time.Duration) string {
			return fmt.Sprintf("%s (%.1f%%)", duration(cpu), 100*cpu.Seconds()/two.workers.Seconds())
		}
		row(name, checker, two.share("proved"), megabytes(two.text),
			duration(one.wall), duration(two.wall), ratio(one.wall, two.wall),
			duration(two.workers), share(two.cpu), share(two.server))
		return two
	}
	long := []string{"internal/dev/bench/claims/long.claim", "--set", "slack=1e-5"}
	compare("long.claim", "coordinator", long...)
	bulk := compare("long.claim", "workers", long...)
	if suite := shared("suites/kepler"); suite != "" {
		compare("Kepler", "workers", suite, "--timeout", "2m")
	}
	overheads(bulk)
}

// overheads gives what the coordinator and the server spend on a claim, and on a megabyte of a bulky run.
func overheads(bulk clusterRun) {
	// A claim of one box is one task and one check, and next to no bytes.
	const claims = 500
	for i := range claims {
		path := filepath.Join(scratch, "tiny", fmt.Sprint("c", i, ".claim"))
		source := fmt.Appendf(nil, "claim c%d { var x in [0, 1] show x < 2 }\n", i)
		must(os.MkdirAll(filepath.Dir(path), 0o777))
		must(os.WriteFile(path, source, 0o666))
	}
	tiny := onWorkers(2, filepath.Join(scratch, "tiny"), "--check-on-workers")
	perMegabyte := func(cpu time.Duration) string { return duration(time.Duration(float64(cpu) / bulk.text)) }
	fmt.Println()
	header("CPU time", "Coordinator", "Server")
	row("A claim of one task and its check", duration(tiny.cpu/claims), duration(tiny.server/claims))
	row("A megabyte of certificate", perMegabyte(bulk.cpu), perMegabyte(bulk.server))
}
