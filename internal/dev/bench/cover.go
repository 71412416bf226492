//go:build unix

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

func init() { parts["cover"] = coverings }

// radiiFile writes radii between 1 and 3 times the least, of just over some weight.
func radiiFile(count int, weight float64) string {
	rng := rand.New(rand.NewPCG(1, 2))
	radii := make([]float64, count)
	sum := 0.0
	for i := range radii {
		radii[i] = 0.5 + rng.Float64()
		sum += radii[i] * radii[i]
	}
	var text []byte
	for _, r := range radii {
		text = fmt.Appendln(text, r*math.Sqrt(weight*(1+1e-9)/sum))
	}
	path := filepath.Join(scratch, "radii.txt")
	must(os.WriteFile(path, text, 0o666))
	return path
}

// coverings gives each shape enough radii that about 100,000 are placed.
func coverings() {
	header("Shape", "Radii", "Placed", "Time", "Ten times as many", "Ratio")
	for _, shape := range []struct {
		flag   string
		weight float64 // the critical one
		count  int
	}{
		{"--sides=1,1.3,1.45", 0.55390671052, 240_000}, // these two by the general algorithm
		{"--sides=2,3,4", 4, 290_000},
		{"--apex=30deg", 1, 290_000},
		{"--sides=1,1,1", 0.5, 190_000},
		{"--rectangle=1,1", 195.0 / 256, 195_000},
	} {
		few := measure(5, "bin/prove", "cover", shape.flag, "--radii", radiiFile(shape.count, shape.weight))
		many := measure(3, "bin/prove", "cover", shape.flag, "--radii", radiiFile(10*shape.count, shape.weight))
		placed := strings.Fields(few.output)[3]
		row(shape.flag, fmt.Sprint(shape.count), placed, few.String(), many.String(), ratio(many.wall, few.wall))
	}
}
