//go:build unix

package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// slowEnd takes exact arithmetic many seconds to round, since it is a double in disguise.
func slowEnd() string {
	end := "1"
	for i := 2; i < 200; i++ {
		zero := fmt.Sprintf("abs(sin(%[1]d)^2 + cos(%[1]d)^2 - 1) + abs(atan(tan(1/%[1]d)) - exp(log(1/%[1]d)))", i)
		end += " + 1 / (1 + " + zero + ")"
	}
	return end
}

func slowToRead() string {
	return "param k = 1\nclaim slow { var x in [0, " + slowEnd() + "] show x >= -k }\n"
}

func TestTheTimeLimitCoversReadingAClaim(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "slow.claim", slowToRead())
	write(t, dir, "slow.cert", forgedHeader("slow", strings.TrimSpace(slowToRead()))+"by show 0>=0\nend\n")
	for arguments, want := range map[string]string{
		"slow.claim --report page.html":          "--timeout was reached while the claim was being read",
		"slow.claim --json":                      `"claim":"slow","status":"undecided"`,
		"bound slow.claim --param k --in 0,1":    "neither end is proved",
		"export --coq slow.claim --out theorems": "undecided (timeout)",
		"check slow.cert --against slow.claim":   "not checked: the limit of --timeout",
	} {
		said := start(t, dir, "prove", append(strings.Fields(arguments), "--timeout", "10ms")...).ends(t, 3)
		assert.Contains(t, said, want)
	}
}

func TestTheTimeLimitCoversNumbersInArguments(t *testing.T) {
	t.Parallel()
	const unread = "the time limit was reached while the text was being read"
	for _, c := range []struct {
		want      string
		arguments []string
	}{
		{unread, []string{"range", "x", "--var", "x=[0," + slowEnd() + "]"}},
		{unread, []string{"bound", "small_apex", "--param", "factor", "--in", "0," + slowEnd()}},
		{"no enclosure: the limit of --timeout was reached", []string{"eval", slowEnd()}},
		{`"reason":"timeout"`, []string{"eval", "x", "--var", "x=[0," + slowEnd() + "]", "--json"}},
		// No point gets a value, since the constant is never rounded.
		{"max in [-inf, inf]", []string{"range", "x * (" + slowEnd() + ")", "--var", "x=[1,2]"}},
	} {
		said := start(t, t.TempDir(), "prove", append(c.arguments, "--timeout", "10ms")...).ends(t, 3)
		assert.Contains(t, said, c.want)
	}
}
