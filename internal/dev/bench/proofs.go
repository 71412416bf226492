//go:build unix

package main

import (
	"fmt"
	"os"
	"time"
)

func init() {
	parts["proofs"] = proofs
	parts["cores"] = cores
}

// peer times a program that an environment variable names, or else gives the baseline.
func peer(variable string, baseline time.Duration, arguments ...string) (wall time.Duration, text string) {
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
		ours := prove(runs, argument, "--jobs", "1")
		unchecked := prove(runs, argument, "--jobs", "1", "--no-check")
		theirs, text := peer(variable, baseline, peerArguments...)
		speedUp := fmt.Sprintf("%.1f", theirs.Seconds()/ours.wall.Seconds())
		row(name, ours.String(), unchecked.String(), megabytes(ours.megabytes), text, speedUp)
	}
	compare("paper", "paper", "PEER_PAPER", 141*time.Second)
	check := measure(runs, "bin/prove", "check", scratch, "--jobs", "1")
	compare("flyspeck.claim", "testdata/claims/bench/flyspeck.claim", "PEER_IBEX", 3600*time.Millisecond, "flyspeck")
	for _, name := range []string{"caprasse", "lotka_volterra", "magnetism", "reaction_diffusion", "schwefel"} {
		compare(name, "testdata/claims/bench/"+name+".claim", "PEER_IBEX", 260*time.Millisecond, name)
	}
	onOneCore := func(claims string) usage { return prove(5, claims, "--jobs", "1") }
	lemmas, beyond := onOneCore("lemmas"), onOneCore("beyond")
	fmt.Printf("\nprove check of the paper: %v. prove lemmas: %v. prove beyond: %v.\n", check, lemmas, beyond)
	fmt.Printf("flyspeck_3318775219: %v.\n", onOneCore("internal/dev/bench/claims/flyspeck_3318775219.claim"))
	fmt.Printf("Starting and stopping alone (prove --version): %v.\n", measure(runs, "bin/prove", "--version"))
}

func cores() {
	header("Boxes", "One core", "Two cores", "Speed-up", "Memory on one", "Memory on two")
	for _, slack := range []string{"4e-5", "4e-6"} {
		on := func(jobs string) usage {
			return prove(1, "internal/dev/bench/claims/long.claim", "--set", "slack="+slack, "--jobs", jobs)
		}
		one, two := on("1"), on("2")
		row(fmt.Sprint(one.boxes()), one.String(), two.String(), ratio(one.wall, two.wall),
			megabytes(one.megabytes), megabytes(two.megabytes))
	}
}
