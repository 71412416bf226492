package smtlib_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/smtlib"
)

var formulaCount = flag.Int("formulas", 150, "how many random formulas to set beside z3")

// generator writes small formulas. Its few constants make ties, zero divisors and tight bounds common.
type generator struct{ *rand.Rand }

func (g generator) pick(choices string) string {
	all := strings.Split(choices, ",")
	return all[g.IntN(len(all))]
}

// fill replaces each N in a pattern by a number, and each F by a formula.
func (g generator) fill(pattern string, depth int) string {
	var text strings.Builder
	for _, r := range pattern {
		switch r {
		case 'N':
			text.WriteString(g.number(depth))
		case 'F':
			text.WriteString(g.formula(depth))
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func (g generator) number(depth int) string {
	if depth <= 0 || g.IntN(4) == 0 {
		return g.pick("x,x,x,y,y,z,0.0,1.0,2.0,(- 1.0),0.5")
	}
	const patterns = "(+ N N),(- N N),(- N),(* N N),(* N N),(* x x),(/ N N),(/ N N),(ite F N N),(abs N),(let ((x N)) N)"
	return g.fill(g.pick(patterns), depth-1)
}

func (g generator) formula(depth int) string {
	if depth <= 0 || g.IntN(2) == 0 {
		return g.fill(g.pick("(< N N),(<= N N),(> N N),(>= N N),(= N N),(= N N),(distinct N N),(<= N N N),p"), depth)
	}
	return g.fill(g.pick("(and F F),(or F F),(not F),(=> F F),(xor F F),(= F F),(ite F F F)"), depth-1)
}

// askZ3 returns its answer to each script.
func askZ3(t *testing.T, scripts []string) []string {
	z3, err := exec.LookPath("z3")
	if err != nil && os.Getenv("TRICOVER_NO_SKIP") == "" {
		t.Skip("z3 is not installed")
	}
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), z3, "-in", "-t:500")
	cmd.Stdin = strings.NewReader(strings.Join(scripts, "\n(reset)\n"))
	out, err := cmd.Output()
	require.NoError(t, err, "%s", out)
	answers := strings.Fields(string(out))
	require.Len(t, answers, len(scripts))
	return answers
}

var definition = regexp.MustCompile(`\(define-fun (\w) \(\) \w+ (.*)\)`)

// pinned returns assertions that fix the variables at a model's values, or "" unless those are exact fractions.
func pinned(responses string) (assertions string) {
	if strings.Contains(responses, "approximate") || strings.Contains(responses, "sqrt") {
		return ""
	}
	for _, parts := range definition.FindAllStringSubmatch(responses, -1) {
		assertions += fmt.Sprintf("(assert (= %s %s))", parts[1], parts[2])
	}
	return assertions
}

func TestRandomFormulasAgreeWithZ3(t *testing.T) {
	askZ3(t, []string{"(check-sat)"})
	var scripts, ours []string
	for seed := range *formulaCount {
		g := generator{rand.New(rand.NewPCG(uint64(seed), 0))}
		script := xyz + g.fill(strings.Repeat("(assert F)\n", 2+seed%4), 2)
		const requests = `(set-option :diagnostic-output-channel "stdout") (check-sat) (get-model)`
		responses := runWith(t, script+requests, smtlib.Options{Timeout: time.Second / 2})
		require.NotContains(t, responses, "was not accepted", script)
		if answer, _, _ := strings.Cut(responses, "\n"); answer == "sat" || answer == "unsat" {
			// z3 is also asked to confirm the model.
			scripts, ours = append(scripts, script+pinned(responses)+"(check-sat)"), append(ours, answer)
		} else {
			t.Logf("%s%s", script, responses)
		}
	}
	agreed := map[string]int{}
	for i, theirs := range askZ3(t, scripts) {
		if theirs != "unknown" && assert.Equal(t, theirs, ours[i], scripts[i]) {
			agreed[theirs]++
		}
	}
	t.Logf("of %d formulas, %d are answered, and z3 agrees on %v", *formulaCount, len(ours), agreed)
	assert.Greater(t, agreed["sat"], *formulaCount/4)
	assert.Greater(t, agreed["unsat"], *formulaCount/10)
}
