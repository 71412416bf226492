package search

import (
	"os"
	"strconv"
)

func env(n string, d float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(n), 64); err == nil {
		return v
	}
	return d
}

var tuneSlope, tuneConcave, tuneNarrow, tuneFairDepth = env("TS", 0.5), env("TC", 2), env("TN", 0.3), int(env("TF", 20))
var tuneCompile = int(env("TK", 12))
var tuneThin = env("TT", 0.5)
