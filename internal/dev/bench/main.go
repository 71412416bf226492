//go:build unix

// Bench prints the tables of docs/performance.md. Run it with "make bench", from
// the root of the repository. Its arguments choose parts; the default is all.
package main

import (
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// scratch is a directory that is empty when a part begins.
var scratch string

// parts holds the tables by name. Each file adds its own.
var parts = map[string]func(){}

func main() {
	log.SetFlags(0)
	chosen := os.Args[1:]
	if len(chosen) == 1 {
		run(chosen[0])
		return
	}
	if len(chosen) == 0 {
		chosen = slices.Sorted(maps.Keys(parts))
	}
	// Each part gets a process of its own, because a child's peak memory starts at its parent's.
	for _, name := range chosen {
		part := exec.Command(os.Args[0], name)
		part.Stdout, part.Stderr = os.Stdout, os.Stderr
		must(part.Run())
	}
}

func run(name string) {
	if parts[name] == nil {
		log.Fatalf("no part is named %q", name)
	}
	var err error
	scratch, err = os.MkdirTemp("", "bench")
	must(err)
	defer os.RemoveAll(scratch)
	fmt.Printf("\n## %s\n\n", name)
	parts[name]()
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func header(cells ...string) {
	row(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// shared returns a path in the folder of suites, which are not part of the repository.
// If it is not there, it says so and returns "".
func shared(name string) string {
	path := filepath.Join(os.Getenv("TRICOVER_SHARED"), name)
	if _, err := os.Stat(path); err != nil {
		fmt.Printf("Not run: TRICOVER_SHARED does not name a folder that holds %s.\n", name)
		return ""
	}
	return path
}
