package decide_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/prover"
)

var marginClaims = flag.Int("margins", 150, "random claims with a margin to hold against bisection")

// trueClaims makes claims that hold with a margin, as sums of terms whose greatest values are known.
type trueClaims struct {
	*rand.Rand
	variables []string
}

// term is an expression that is at most its bound, and mostly reaches it.
type term struct {
	text  string
	bound float64
}

func (g trueClaims) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// smooth returns a function of one or two variables, which mostly takes the values 0 and 1/2.
func (g trueClaims) smooth() string {
	shape := g.pick("@", "@", "2 * @ - #", "@ + @ - #", "@ - @ + #", "@ * @ * 2 - #", "@^2 + @^2 - #", "sin(3 * @) - @")
	for strings.Contains(shape, "@") {
		shape = strings.Replace(shape, "@", g.pick(g.variables...), 1)
	}
	return "(" + strings.Replace(shape, "#", g.pick("1/3", "1/2", "0.1", "0.6"), 1) + ")"
}

func (g trueClaims) term(depth int) term {
	terms := []term{
		{"@ * (1 - @)", 0.25},
		{"sin(4 * @) / 4", 0.25},
		{"min(@, 1 - @)", 0.5},
		{"abs(@) * (1 - abs(@))", 0.25},
		{"sqrt(abs(@)) - abs(@)", 0.25},
		{"-sqrt(max(0, @))", 0},
		{"-cbrt(abs(@)) / 4", 0},
		{"if(@ > 0, -@, -0.2)", 0},
		{"if(@ <= 0, 3 * @, -@)", 0},
		{"if(@ < 0, -0.1, 0)", 0},
	}
	if depth > 0 && g.IntN(3) == 0 {
		a, b := g.term(depth-1), g.term(depth-1)
		shape := g.pick("if(%[1]s < 0, %[2]s, %[3]s)", "if(%[1]s >= 0, %[2]s, %[3]s)", "max(%[2]s, %[3]s)")
		return term{fmt.Sprintf(shape, g.smooth(), a.text, b.text), max(a.bound, b.bound)}
	}
	t := terms[g.IntN(len(terms))]
	return term{"(" + strings.ReplaceAll(t.text, "@", g.smooth()) + ")", t.bound}
}

// inequality holds with a margin wherever the extra term is not positive.
func (g trueClaims) inequality(extra string) string {
	text, bound := extra, 0.0
	for range 2 + g.IntN(2) {
		t := g.term(1)
		text, bound = text+" + "+t.text, bound+t.bound
	}
	return fmt.Sprintf("%s <= %v + %s", text, bound, g.pick("0.1", "0.05", "0.02"))
}

func (g trueClaims) claim() string {
	g.variables = []string{"x", "y", "z", "w"}[:2+g.IntN(3)]
	border := g.smooth()
	var statement string
	switch g.IntN(5) {
	case 0:
		statement = fmt.Sprintf("assume %s <= 0 show %s", border, g.inequality(border))
	case 1: // an alternative that is never needed
		statement = fmt.Sprintf("show %s > 0 and %s > 0 or %s", border, g.smooth(), g.inequality("0"))
	case 2: // two that overlap
		statement = fmt.Sprintf("show %[1]s < 0.05 and %[2]s or %[1]s > 0 and %[3]s",
			border, g.inequality("0"), g.inequality("-"+border))
	default:
		statement = "show " + g.inequality("0")
	}
	return fmt.Sprintf("claim c { var %s in [0, 1] %s }", strings.Join(g.variables, ", "), statement)
}

// bisect counts the boxes, up to a limit, of a search with our leaves that always cuts the widest side that matters.
func bisect(t *testing.T, p *problem.Problem, limit int) (boxes int) {
	decider, pool := decide.New(p), problem.Pool{Problem: p}
	for open := []*problem.Box{p.Root()}; len(open) > 0 && boxes < limit; {
		rest := max(len(open)-asm.Lanes, 0)
		decisions, err := decider.LeafOrSplit(t.Context(), open[rest:])
		require.NoError(t, err)
		open, boxes = open[:rest], boxes+len(decisions)
		for _, d := range decisions {
			require.Equal(t, decide.Stepped, d.Outcome)
			if d.Step.Kind == certificate.Split {
				d.Step.Var = p.Widest(d.Box, p.OpenVariables(d.Box))
				d.Step.At = d.Sides[d.Step.Var].Cut()
			}
			open = pool.Subtrees(open, d.Box, &d.Step)
			pool.Release(d.Box)
		}
	}
	return boxes
}

func TestAClaimWithAMarginTakesLittleMoreThanBisection(t *testing.T) {
	const multiple, allowance, limit = 3, 30, 30_000
	ours, theirs := 0, 0
	for seed := range *marginClaims {
		text := trueClaims{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}.claim()
		c := claimtest.Parse(t, text)
		bisected := bisect(t, problem.New(claimtest.Goal(c), asm.Available()[0]), limit)
		result, _ := claimtest.Prove(t, c, prover.Options{Jobs: 1, MaxBoxes: int64(multiple*bisected + allowance)})
		assert.Equal(t, prover.Proved, result.Status, "seed %d (bisection: %d boxes): %s", seed, bisected, text)
		ours, theirs = ours+int(result.Boxes), theirs+bisected
	}
	t.Logf("%d boxes, against %d by bisection", ours, theirs)
	assert.Less(t, ours, theirs)
}
