//go:build unix

package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
)

func init() { parts["olympiad"] = olympiad }

const olympiadLimit = 10 * time.Second

// olympiad runs each problem of that suite on one core, and gives it to z3 too if that is installed.
func olympiad() {
	suite := shared("suites/olympiad")
	if suite == "" {
		return
	}
	paths, err := filepath.Glob(filepath.Join(suite, "*.claim"))
	must(err)
	_, noZ3 := exec.LookPath("z3")
	problems, ours, theirs := map[string]int{}, map[string][]time.Duration{}, map[string][]time.Duration{}
	var others []string
	for _, path := range paths {
		claims, err := claim.Load(path, claim.Options{})
		must(err)
		query := newQuery((*language.Claim)(claims[0]).Goal().Statement)
		groups := []string{"All", "Without roots"}
		if query.hasRoots {
			groups[1] = "With roots or real powers"
		}
		u := decide(1, path, "--jobs", "1", "--timeout", olympiadLimit.String())
		c := u.claims()[0]
		if c.Status == "refuted" {
			log.Fatalf("%s is refuted, though the suite holds only true claims:\n%s", c.Claim, u.output)
		}
		isProved := c.Status == "proved" && u.wall <= olympiadLimit
		if !isProved {
			others = append(others, c.Claim)
		}
		timeOfZ3, isProvedByZ3 := query.askZ3(noZ3 == nil)
		for _, group := range groups {
			problems[group]++
			if isProved {
				ours[group] = append(ours[group], u.wall)
			}
			if isProvedByZ3 {
				theirs[group] = append(theirs[group], timeOfZ3)
			}
		}
	}
	header("Problems", "Count", "Proved in "+duration(olympiadLimit), "Median time", "By z3", "Its median time")
	for _, group := range []string{"Without roots", "With roots or real powers", "All"} {
		byZ3 := []string{"not installed", ""}
		if noZ3 == nil {
			byZ3 = shareAndMedian(theirs[group], problems[group])
		}
		byUs := shareAndMedian(ours[group], problems[group])
		row(slices.Concat([]string{group, fmt.Sprint(problems[group])}, byUs, byZ3)...)
	}
	fmt.Printf("\nNot proved: %s.\n", strings.Join(others, ", "))
}

func shareAndMedian(times []time.Duration, problems int) []string {
	if len(times) == 0 {
		return []string{"0", ""}
	}
	slices.Sort(times)
	return []string{fmt.Sprintf("%d (%d%%)", len(times), 100*len(times)/problems), duration(times[len(times)/2])}
}

// query asks in SMT-LIB for a counterexample. It grants that every divisor
// is not 0 and every radicand is not negative, which we have to prove.
type query struct {
	text               strings.Builder
	names              map[*expr.Node]string
	hasRoots, isBeyond bool
}

func newQuery(s *expr.Statement) *query {
	q := &query{names: map[*expr.Node]string{}}
	for v, variable := range s.Variables {
		fmt.Fprintf(&q.text, "(declare-const x%d Real)\n", v)
		if variable.Lo.Infinite() == 0 {
			q.assert("(<= %s x%d)", q.term(variable.Lo), v)
		}
		if variable.Hi.Infinite() == 0 {
			q.assert("(<= x%d %s)", v, q.term(variable.Hi))
		}
	}
	for _, assumption := range s.Assumptions {
		q.assert("%s", q.term(assumption))
	}
	q.assert("(not %s)", q.term(s.Show))
	return q
}

func (q *query) assert(format string, arguments ...any) {
	fmt.Fprintf(&q.text, "(assert "+format+")\n", arguments...)
}

var smtForms = map[expr.Op]string{
	expr.Add: "(+ A B)", expr.Sub: "(- A B)", expr.Mul: "(* A B)", expr.Div: "(/ A B)", expr.Neg: "(- A)",
	expr.Abs: "(ite (< A 0) (- A) A)", expr.Min: "(ite (< A B) A B)", expr.Max: "(ite (< A B) B A)",
	expr.Less: "(< A B)", expr.LessEq: "(<= A B)", expr.Equal: "(= A B)",
	expr.And: "(and A B)", expr.Or: "(or A B)", expr.Not: "(not A)",
}

func (q *query) term(n *expr.Node) string {
	if n != nil && q.names[n] == "" {
		q.names[n] = q.spell(n, q.term(n.A), q.term(n.B))
	}
	return q.names[n]
}

func (q *query) spell(n *expr.Node, a, b string) string {
	switch {
	case n.Op == expr.Var:
		return fmt.Sprint("x", n.N)
	case n.Op == expr.Const && n.Rat.Sign() < 0:
		return fmt.Sprintf("(- (/ %s.0 %v.0))", n.Rat.Num().String()[1:], n.Rat.Denom())
	case n.Op == expr.Const:
		return fmt.Sprintf("(/ %v.0 %v.0)", n.Rat.Num(), n.Rat.Denom())
	case n.Op == expr.Pow:
		return power(a, int64(n.N))
	case n.Op == expr.Sqrt:
		return q.root(a, 2)
	case n.Op == expr.RealPow && n.B.Op == expr.Const && n.B.Rat.Sign() > 0:
		return power(q.root(a, n.B.Rat.Denom().Int64()), n.B.Rat.Num().Int64())
	case n.Op == expr.Div:
		q.assert("(not (= %s 0))", b)
	case smtForms[n.Op] == "":
		q.hasRoots, q.isBeyond = q.hasRoots || n.Op == expr.RealPow, true
		return "0"
	}
	return strings.NewReplacer("A", a, "B", b).Replace(smtForms[n.Op])
}

func power(base string, n int64) string { return "(* 1" + strings.Repeat(" "+base, int(n)) + ")" }

func (q *query) root(radicand string, degree int64) string {
	q.hasRoots = true
	name := fmt.Sprint("r", len(q.names))
	fmt.Fprintf(&q.text, "(declare-const %s Real)\n", name)
	q.assert("(and (>= %s 0) (= %s %s))", name, power(name, degree), radicand)
	return name
}

func (q *query) askZ3(isInstalled bool) (_ time.Duration, isProved bool) {
	if !isInstalled || q.isBeyond {
		return 0, false
	}
	path := filepath.Join(scratch, "query.smt2")
	must(os.WriteFile(path, []byte("(set-logic QF_NRA)\n"+q.text.String()+"(check-sat)\n"), 0o666))
	ctx, stop := context.WithTimeout(context.Background(), olympiadLimit)
	defer stop()
	start := time.Now()
	out, _ := exec.CommandContext(ctx, "z3", path).Output() // it fails at the limit
	answer := strings.TrimSpace(string(out))
	if answer != "unsat" && answer != "unknown" && ctx.Err() == nil {
		log.Fatalf("z3 says %q of\n%s", answer, q.text.String())
	}
	return time.Since(start), answer == "unsat"
}
