//go:build unix

package main

import (
	"fmt"
	"os"
	"time"
)

func init() { parts["proofs"], parts["cores"] = proofs, cores }

// peer times a program that an environment variable names, or else gives the baseline.
func peer(variable string, baseline time.Duration, arguments ...string) (time.Duration, string) {
	if program := os.Getenv(variable); program != "" {
		u := measure(1, program, arguments...)
		return u.wall, u.String()
	}
	return baseline, duration(baseline) + " (baseline; " + variable + " is not set)"
}

func proofs() {
	const runs = 31
	header("One core", "Ours", "With --no-check", "Memory", "Peer", "Peer / ours")
	compare := func(name, argument, variable string, baseline time.Duration, peerArguments ...string) {
		ours, unchecked := prove(runs, argument, "--jobs", "1"), prove(runs, argument, "--jobs", "1", "--no-check")
		theirs, text := peer(variable, baseline, peerArguments...)
		row(name, ours.String(), unchecked.String(), fmt.Sprintf("%.0f MB", ours.megabytes), text, fmt.Sprintf("%.1f", theirs.Seconds()/ours.wall.Seconds()))
	}
	compare("paper", "paper", "PEER_PAPER", 141*time.Second)
	check := measure(runs, "bin/prove", "check", scratch, "--jobs", "1")
	compare("flyspeck.claim", "testdata/claims/bench/flyspeck.claim", "PEER_IBEX", 3600*time.Millisecond, "flyspeck")
	for _, name := range []string{"caprasse", "lotka_volterra", "magnetism", "reaction_diffusion", "schwefel"} {
		compare(name, "testdata/claims/bench/"+name+".claim", "PEER_IBEX", 260*time.Millisecond, name)
	}
	fmt.Printf("\nprove check of the paper: %v. prove lemmas: %v. prove beyond: %v.\n", check, prove(5, "lemmas", "--jobs", "1"), prove(5, "beyond", "--jobs", "1"))
	fmt.Printf("flyspeck_3318775219: %v.\n", prove(5, "internal/dev/bench/claims/flyspeck_3318775219.claim", "--jobs", "1"))
	fmt.Printf("Starting and stopping alone (prove --version): %v.\n", measure(runs, "bin/prove", "--version"))
}

func cores() {
	header("Boxes", "One core", "Two cores", "Speed-up", "Memory on one", "Memory on two")
	for _, slack := range []string{"4e-5", "4e-6"} {
		on := func(jobs string) usage {
			return prove(1, "internal/dev/bench/claims/long.claim", "--set", "slack="+slack, "--jobs", jobs)
		}
		one, two := on("1"), on("2")
		row(fmt.Sprint(one.claims()[0].Boxes), one.String(), two.String(), ratio(one.wall, two.wall), fmt.Sprintf("%.0f MB", one.megabytes), fmt.Sprintf("%.0f MB", two.megabytes))
	}
}
