package smtlib_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/smtlib"
)

var formulaCount = flag.Int("formulas", 150, "how many random formulas to set beside z3")

// generator writes small formulas. Its few constants make ties, zero divisors and tight bounds common.
type generator struct {
	*rand.Rand
	operations string
}

const (
	arithmetic = "(+ N N),(- N N),(- N),(* N N),(* N N),(* x x),(/ N N),(/ N N),(ite F N N),(abs N),(let ((x N)) N)"
	functions  = arithmetic + ",(sqrt N),(sqrt N),(log N),(^ N N),(^ N 2),(^ N -1),(asin N),(max N N),(min N N),(tan N)"
)

func newGenerator(seed int, operations string) generator {
	return generator{rand.New(rand.NewPCG(uint64(seed), 0)), operations}
}

func (g generator) script() string {
	return xyz + g.fill(strings.Repeat("(assert F)\n", 2+g.IntN(4)), 2)
}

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
	return g.fill(g.pick(g.operations), depth-1)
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
		script := newGenerator(seed, arithmetic).script()
		const requests = `(set-option :diagnostic-output-channel "stdout") (check-sat) (get-model)`
		responses := runWith(t, script+requests, smtlib.Options{Timeout: time.Second / 2})
		require.NotContains(t, responses, "was not accepted", script)
		if answer, _, _ := strings.Cut(responses, "\n"); answer == "sat" || answer == "unsat" {
			// z3 is also asked to confirm the model.
			scripts, ours = append(scripts, script+pinned(responses)+"(check-sat)"), append(ours, answer)
		} else {
			t.Logf("not answered: %s", strings.TrimPrefix(script, xyz))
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

// z3 lacks these functions, so each script is set beside itself. At a point, rewriting has little to do, and a model
// is verified against the assertions as they were given.
func TestWhatHoldsAtAPointIsNeverUnsat(t *testing.T) {
	options, count, planted := smtlib.Options{Timeout: time.Second / 4}, *formulaCount/3, 0
	for seed := range count {
		g := newGenerator(seed, functions)
		script := g.script()
		var atPoints string
		for range 5 {
			const values = "0,0,1,-1,2,-2,0.5"
			point := fmt.Sprintf("(= x %s) (= y %s) (= z %s)", g.pick(values), g.pick(values), g.pick(values))
			atPoints += "(check-sat-assuming (" + point + "))"
		}
		if slices.Contains(strings.Fields(runWith(t, script+atPoints, options)), "sat") {
			planted++
			assert.NotEqual(t, "unsat", runWith(t, script+"(check-sat)", options), script)
		}
	}
	assert.Greater(t, planted, count/5)
}
