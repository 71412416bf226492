//go:build unix

package main

import (
	"fmt"
	"log"
	"net"
	"os/exec"
	"time"
)

// background starts a program, and returns what stops it.
func background(program string, arguments ...string) (stop func()) {
	cmd := exec.Command(program, arguments...)
	if err := cmd.Start(); err != nil {
		log.Fatal(err)
	}
	time.Sleep(time.Second)
	return func() { _, _ = cmd.Process.Kill(), cmd.Wait() }
}

func cluster() {
	if _, err := exec.LookPath("nats-server"); err != nil {
		fmt.Println("Not run: nats-server is not installed.")
		return
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	listener.Close()
	url := "nats://127.0.0.1:" + port
	defer background("nats-server", "-js", "-sd", scratch, "-a", "127.0.0.1", "-p", port)()
	header("Claim", "Boxes", "One worker", "Two workers", "Speed-up")
	for _, c := range [][2]string{{"wide", "slack=4e-8"}, {"long", "slack=1e-4"}} {
		// The coordinator checks every subtree even with --no-check, which only leaves out a second pass.
		run := func() usage {
			return prove(1, "internal/bench/claims/"+c[0]+".claim", "--set", c[1], "--nats", url, "--jobs", "1", "--no-check")
		}
		stopFirst := background("bin/prove", "worker", "--jobs", "1", "--nats", url)
		one := run()
		stopSecond := background("bin/prove", "worker", "--jobs", "1", "--nats", url)
		two := run()
		stopFirst()
		stopSecond()
		row(c[0], boxes(one), one.String(), two.String(), ratio(one.wall, two.wall))
	}
}
