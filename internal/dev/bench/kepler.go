//go:build unix

package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

func init() { parts["kepler"] = kepler }

// cppShare is the time of Flyspeck's C++ on our machines, over its published time, as measured on two inequalities.
const cppShare = 0.56

// published returns the time of the C++ for each claim.
func published(suite string) map[string]time.Duration {
	table, err := os.ReadFile(filepath.Join(suite, "published.tsv"))
	must(err)
	times := map[string]time.Duration{}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		seconds, err := strconv.ParseFloat(cells[1], 64)
		must(err)
		times["flyspeck_"+cells[0]] = time.Duration(seconds * float64(time.Second))
	}
	return times
}

func kepler() {
	suite := shared("suites/kepler")
	if suite == "" {
		return
	}
	whole := decide(1, suite, "--jobs", "1")
	search := decide(1, suite, "--jobs", "1", "--no-check")
	two := decide(1, suite, "--jobs", "2")
	times, claims := published(suite), whole.claims()
	var peer time.Duration
	var proved, boxes int
	var others []string
	for _, c := range claims {
		publishedTime, listed := times[c.Claim]
		if !listed {
			log.Fatalf("%s has no published time", c.Claim)
		}
		if c.Status != "proved" {
			others = append(others, c.Claim+" is "+c.Status)
			continue
		}
		proved++
		boxes += c.Boxes
		peer += time.Duration(float64(publishedTime) * cppShare)
	}
	header("Proved", "Boxes",
		"CPU on one core", "With --no-check", "Check / search", "Memory",
		"C++ on those proved", "C++ / ours", "Speed-up on two cores")
	row(fmt.Sprint(proved, " of ", len(claims)), fmt.Sprint(boxes),
		duration(whole.cpu), duration(search.cpu), ratio(whole.cpu-search.cpu, search.cpu), megabytes(whole.megabytes),
		duration(peer), ratio(peer, whole.cpu), ratio(whole.wall, two.wall))
	fmt.Println()
	if others != nil {
		fmt.Printf("Not proved: %s.\n\n", strings.Join(others, ", "))
	}
	searchClaims()
}

// searchClaims times each of the shared claims that try the search.
func searchClaims() {
	header("Claim", "Status", "Boxes", "One core")
	paths, _ := filepath.Glob(filepath.Join(shared("claims/search"), "*.claim"))
	for _, path := range paths {
		u := decide(5, path, "--jobs", "1")
		c := u.claims()[0]
		row(c.Claim, c.Status, fmt.Sprint(c.Boxes), u.String())
	}
}
