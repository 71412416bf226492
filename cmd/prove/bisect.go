package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/prover"
)

// trial is a run with the param at one value.
type trial struct {
	text   string
	value  float64
	claim  *claim.Claim
	result *prover.Result
}

func (t trial) proved() bool { return t.result.Status == prover.Proved }

// bisect returns the ends of the last bracket, a proved one first if there is one.
func (f *boundFlags) bisect(cmd *cobra.Command, c *claim.Claim, ends [2]trial) (best, other trial, runs int, err error) {
	try := func(t *trial) error {
		changed, err := parsed(c).With(f.param, t.text)
		if err != nil {
			return fmt.Errorf("with %s = %s: %w", f.param, t.text, err)
		}
		t.claim = (*claim.Claim)(changed)
		runs++
		if t.result, err = f.prove(cmd, t.claim, io.Discard, nil); err == nil && !f.json {
			cmd.PrintErrf("%s = %s: %s, %s\n", f.param, t.text, t.result.Status, counted(t.result.Boxes, "box", "boxes"))
		}
		return err
	}
	if err := errors.Join(try(&ends[0]), try(&ends[1])); err != nil {
		return best, other, runs, err
	}
	if best, other = ends[0], ends[1]; !best.proved() {
		best, other = other, best
	}
	for best.proved() && !other.proved() && math.Abs(best.value-other.value) > f.tolerance && cmd.Context().Err() == nil {
		next := shortestNearMiddle(best.value, other.value)
		if next.value == best.value || next.value == other.value {
			break
		}
		switch err := try(&next); {
		case err != nil:
			return best, other, runs, err
		case next.proved():
			best = next
		case next.result.Reason != prover.Interrupted:
			other = next
		}
	}
	return best, other, runs, nil
}

// shortestNearMiddle prefers round numbers, which best constants often are.
func shortestNearMiddle(a, b float64) trial {
	middle := a/2 + b/2
	if math.Abs(middle) <= math.Abs(a-b)/4 {
		return trial{text: "0"}
	}
	for digits := 0; ; digits++ {
		if value, _ := strconv.ParseFloat(strconv.FormatFloat(middle, 'e', digits, 64), 64); math.Abs(value-middle) <= math.Abs(a-b)/4 {
			return trial{text: strconv.FormatFloat(value, 'g', -1, 64), value: value}
		}
	}
}
