package smtlib_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/smtlib"
)

const xyz = "(declare-const x Real) (declare-const y Real) (declare-const z Real) (declare-const p Bool)\n"

func runWith(t testing.TB, script string, options smtlib.Options) string {
	var out strings.Builder
	options.Name, options.Jobs, options.Out, options.Diagnostics = "test", 1, &out, io.Discard
	_, err := smtlib.Run(context.Background(), strings.NewReader(script), options)
	require.NoError(t, err)
	return strings.TrimSpace(out.String())
}

func run(t testing.TB, script string) string {
	return runWith(t, script, smtlib.Options{Timeout: time.Minute})
}

func answer(t *testing.T, formula string) string {
	return run(t, xyz+"(assert "+formula+") (check-sat)")
}

func expectAnswers(t *testing.T, answers map[string]string) {
	for formula, wanted := range answers {
		assert.Equal(t, wanted, answer(t, formula), formula)
	}
}

func TestConnectivesAndChains(t *testing.T) {
	expectAnswers(t, map[string]string{
		"(=> false true false)":                               "sat", // it groups to the right
		"(xor true true true)":                                "sat",
		"(and (xor p (> x 0)) p (> x 1))":                     "unsat",
		"(< 1 x 2 x)":                                         "unsat",
		"(= x y (+ x 1))":                                     "unsat",
		"(distinct x y x)":                                    "unsat",
		"(distinct x y z 0 1)":                                "sat",
		"(distinct p (> x 0) (> y 0))":                        "unsat",
		"(distinct (- 10 3 2) 5 )":                            "unsat",
		"(distinct (/ 12 3 2) 2.0)":                           "unsat",
		"(> (ite p (- (* x x)) (- 1)) 0)":                     "unsat",
		"(and (< x y) (let ((x y) (y x)) (< x y)))":           "unsat", // the bindings are parallel
		"(and (let ((x 1)) (let ((x 2)) (= x 2))) (= |x| 3))": "sat",
		"(and (<= 1 x 1) (distinct x 1))":                     "unsat",
		"(distinct -1.5e1 (- 15))":                            "unsat",
	})
}

func TestPartialFunctionsAreTotalAndConsistent(t *testing.T) {
	expectAnswers(t, map[string]string{
		"(= (/ 1 0) 7)":                                           "sat",
		"(distinct (/ 1 0) (/ 2 0) (/ 0 0) 0)":                    "sat",
		"(distinct (/ x x) 1)":                                    "sat",
		"(distinct (* x (/ 1 x)) 1)":                              "sat",
		"(distinct (/ 0 x) 0)":                                    "sat",
		"(distinct (/ (- x) 0) (- (/ x 0)))":                      "sat",
		"(and (= x 0) (= (/ 1 x) 1) (= (/ 1 0) 2))":               "unsat",
		"(and (<= x y) (<= y x) (distinct (/ x 0) (/ y 0)))":      "unsat",
		"(and (= (* x x) 4) (> x 0) (< (/ x 0) (/ 2 0)))":         "unsat",
		"(and (= z 0) (= x y) (< (/ (/ x z) z) (/ (/ y 0) 0)))":   "unsat",
		"(and (distinct x 0) (distinct (/ x x) 1))":               "unsat",
		"(< (sqrt x) 0)":                                          "sat",
		"(distinct (* (sqrt x) (sqrt x)) x)":                      "sat",
		"(and (>= x 0) (< (sqrt x) 0))":                           "unsat",
		"(and (= x (- 1)) (distinct (sqrt x) (sqrt (- 1))))":      "unsat",
		"(distinct (sqrt (- 1)) (log (- 1)) (/ (- 1) 0))":         "sat",
		"(and (= (log 0) 3) (> (arcsin 2) 9) (< (acos 2) 0))":     "sat",
		"(distinct (arcsin 2) (asin 2))":                          "unsat",
		"(= (tan (/ real.pi 2)) 5)":                               "sat",
		"(distinct (tan (/ real.pi 2)) (/ 1 0))":                  "unsat",
		"(= (atan2 0 0) 9)":                                       "sat",
		"(and (= (^ 0 0) 5) (= (^ 0 -1) 6) (= (^ -1 0.5) 7))":     "sat",
		"(and (= y 3) (distinct (^ (- 2) y) (- 8)))":              "unsat",
		"(and (= y 0.5) (distinct (^ 0 y) 0))":                    "unsat",
		"(and (= (arcsec 0) 9) (= (arccsc 2) (/ real.pi 6)))":     "sat",
		"(and (= (acosh 0) (- 1)) (= (atanh 1) 0) (= (cot 0) 1))": "sat",
	})
}

func TestEquations(t *testing.T) {
	expectAnswers(t, map[string]string{
		"(= (cos x) x)":         "sat",
		"(= (* x x x) (+ x 1))": "sat",
		"(and (= (* x x) 2) (= (* y y) 3) (< (+ x y) (- 3.14)))":  "sat",
		"(and (= (* x x) 2) (= (* y y) 3) (< (+ x y) (- 3.15)))":  "unsat",
		"(and (= (* x y) 0) (> x 0) (< y 0))":                     "unsat",
		"(and (= (* x y) z) (= z 0) (= y 0) (> x 5))":             "sat",
		"(and (= (+ (* x x) (* y y)) 1) (= x (* 2 y)) (> y 0.4))": "sat",
		"(and (= (* x y) (* x z z)) (distinct y (* z z)))":        "sat",
		"(and (= (* x y) (* x z z)) (< y 0 x))":                   "unsat",
		"(= (+ (* x x) 1e-40) 0)":                                 "unsat",
		"(and (= x (sin x)) (< 0.1 x 9))":                         "unsat",
	})
}

func TestDefinedVariablesDoNotCountAgainstTheLimit(t *testing.T) {
	script := "(declare-const x0 Real) (assert (<= 0 x0 1))"
	for i := 1; i <= 100; i++ {
		script += fmt.Sprintf("(declare-const x%d Real) (assert (= (* 2 x%[1]d) (+ (cos x0) x%d)))", i, i-1)
	}
	assert.Equal(t, "sat\nunsat", run(t, script+"(check-sat) (assert (> x100 1.1)) (check-sat)"))
}

func TestVariablesThatDoNotMatterDoNotCountEither(t *testing.T) {
	script := xyz + "(assert (< 0 x 1)) (assert (> (sin x) x))"
	for i := range 100 {
		script += fmt.Sprintf("(declare-const p%d Bool) (assert p%[1]d)", i)
	}
	assert.Equal(t, "claim test_1 {\n  var x in (0, 1)\n  show x - sin(x) >= 0\n}",
		runWith(t, script+"(check-sat)", smtlib.Options{PrintClaim: true}))
}

func TestBoundsThatAreOnlyImplied(t *testing.T) {
	var script, squares, factors string
	for i := range 24 {
		script += fmt.Sprintf("(declare-const x%d Real)", i)
		squares, factors = squares+fmt.Sprintf(" (* x%d x%[1]d)", i), factors+fmt.Sprintf(" x%d", i)
	}
	script += "(assert (< (+" + squares + ") 1)) (assert (> (*" + factors + ") 1)) (check-sat)"
	assert.Equal(t, "unsat", run(t, script))
}

func TestSessions(t *testing.T) {
	for name, c := range map[string]struct{ script, responses string }{
		"models": {
			"(declare-const |a b| Real) (declare-fun q () Bool) (declare-const r Real) (define-fun k () Real 3)" +
				"(assert (and (! q :named n) (= (* k |a b|) (- 1)) (= (* r r) 2) (> r 0))) (check-sat) (get-model)" +
				"(get-value ((* r r) (not q) k)) (get-assignment)",
			"sat ( (define-fun |a b| () Real (- (/ 1.0 3.0))) (define-fun q () Bool true)" +
				" (define-fun r () Real (sqrt 2.0)) ) (((* r r) 2.0) ((not q) false) (k 3.0)) ((n true))",
		},
		"the choice for a quotient": {
			xyz + "(assert (= (/ 1 x) 5 (+ x 5) (+ y 4))) (check-sat) (get-value ((/ y 0)))", "sat (((/ y 0) 5.0))",
		},
		"levels": {
			xyz + "(push 3) (assert (> x 0)) (push 1) (declare-const w Real) (assert (< x w 0)) (check-sat) (pop 1)" +
				"(check-sat) (declare-const w Bool) (pop 2) (get-info :assertion-stack-levels) (assert (< x 0))" +
				"(check-sat) (check-sat-assuming (p (not p))) (check-sat)",
			"unsat sat (:assertion-stack-levels 1) sat unsat sat",
		},
		"global declarations": {
			"(set-option :global-declarations true) (push 1) (declare-const x Real)" +
				"(define-fun f ((b Bool)) Real (ite (not b) x 1)) (assert false) (reset-assertions)" +
				"(assert (> (f false) 1)) (check-sat) (assert (< x 1)) (check-sat)",
			"sat unsat",
		},
		"success": {
			`(set-option :print-success true) (set-logic QF_NRA) (set-option :other 1) (echo "a ""b""")` +
				"(assert false) (check-sat) (reset) (get-option :print-success) (check-sat) (exit) (check-sat)",
			`success success unsupported "a ""b""" success unsat success false sat`,
		},
		"definitions see the names of their own time": {
			xyz + "(define-fun f ((y Real)) Real (+ x y (exp 0))) (define-fun exp ((x Real)) Real 7)" +
				"(assert (let ((x 100)) (distinct (f x) (+ z 94 (exp 0))))) (assert (= x z)) (check-sat)",
			"unsat",
		},
		"the status is not read": {"(set-info :status unsat) (check-sat)", "sat"},
		"ranges":                 {"(declare-fun x () Real [-1, 2.5]) (assert (> x 2.5)) (check-sat)", "unsat"},
		"layout": {
			"\uFEFF; (assert false)\r(set-info :source |a ; ) \"\n|)" +
				"(define-sort R () Real)(declare-const x R)(check-sat)",
			"sat",
		},
	} {
		assert.Equal(t, c.responses, strings.Join(strings.Fields(run(t, c.script)), " "), name)
	}
}

func TestAMalformedCommandHasNoEffect(t *testing.T) {
	for command, message := range map[string]string{
		"(assert (< w w))":                "line 2 column 12: unknown constant w",
		"(assert (+ x 1))":                "is Real, where Bool is needed",
		"(assert (= p x))":                "x is Real, where Bool is needed",
		"(declare-const x Bool)":          "x is already declared",
		"(declare-const + Real)":          "+ is built in",
		"(pop 1)":                         "cannot pop 1, with 0 pushed",
		"(get-model)":                     "there is no model",
		"(frobnicate)":                    "unknown command frobnicate",
		")":                               "closes nothing",
		"(assert (let ((a p) (a p)) a))":  "a is bound twice",
		"(assert (! false :named x))":     "x is already declared",
		"(set-option :print-success one)": "takes true or false",
	} {
		refusal, after, _ := strings.Cut(run(t, xyz+command+"(check-sat)"), "\n")
		assert.Regexp(t, `^\(error "[^"]*"\)$`, refusal)
		assert.Contains(t, refusal, message)
		assert.Equal(t, "sat", after, command)
	}
}

func TestWhatIsRefusedIsNamedAndNeverGuessed(t *testing.T) {
	doubling := strings.Repeat("(let ((x (* x x))) ", 40) + "(< x 0)" + strings.Repeat(")", 40)
	for commands, message := range map[string]string{
		"(declare-const n Int) (assert (< 0 n 1))":                                          "integers",
		"(declare-const pi Int) (assert (< 3 pi 4))":                                        "integers",
		"(assert (is_int 0.5))":                                                             "integers",
		"(declare-const a (Array Real Real)) (assert (distinct a))":                         "arrays",
		"(assert (forall ((w Real)) (> w 0)))":                                              "quantifiers",
		"(assert (= #b0 #b1))":                                                              "bit-vectors",
		"(declare-const b (_ BitVec 8)) (assert (distinct b b))":                            "bit-vectors",
		`(assert (= "a" "b"))`:                                                              "strings",
		"(declare-fun f (Real) Real) (assert (< (f x) (f x)))":                              "uninterpreted functions",
		"(define-fun-rec f () Real (+ f 1))":                                                "recursive definitions",
		"(assert (< (gamma 1) 0))":                                                          "unknown function gamma",
		"(assert (< 1e99999 0))":                                                            "limit of 10000 digits",
		"(assert " + doubling + ")":                                                         "for an exponent",
		"(assert (let ((x 3)) " + doubling + "))":                                           "limit of 100000 bits",
		"(assert " + strings.Repeat("(not ", 60_001) + "true" + strings.Repeat(")", 60_002): "levels of nesting",
		"(assert |" + strings.Repeat("x", 17<<20) + "|)":                                    "16 MiB",
	} {
		responses := run(t, xyz+"(push 1)"+commands+"(check-sat) (get-info :reason-unknown) (pop 1) (check-sat)")
		assert.Contains(t, responses, message)
		assert.Regexp(t, `\)\nunknown\n\(:reason-unknown incomplete\)\nsat$`, responses, message)
	}
}

func TestDeepNestingWithinTheLimit(t *testing.T) {
	const depth = 20_000
	formula := strings.Repeat("(let ((x (+ x 1))) ", depth) + "(< x y)" + strings.Repeat(")", depth)
	assert.Equal(t, "unsat", answer(t, "(and (< y (+ x 19999)) "+formula+")"))
}

func TestTimeout(t *testing.T) {
	script := xyz + "(assert (> (sin x) y)) (check-sat) (get-info :reason-unknown)"
	assert.Equal(t, "unknown\n(:reason-unknown timeout)", runWith(t, script, smtlib.Options{Timeout: time.Nanosecond}))
}

func TestEachUnsatLeavesValidCertificates(t *testing.T) {
	for _, formula := range []string{"false", "(< 1 x 0)", "(and (= x 1) (= x 2))", "(and (< 0 x 1) (> (sin x) x))"} {
		dir := filepath.Join(t.TempDir(), "new")
		require.Equal(t, "unsat", runWith(t, xyz+"(assert "+formula+") (check-sat)", smtlib.Options{Dir: dir}))
		text, err := os.ReadFile(filepath.Join(dir, "test_1.cert"))
		require.NoError(t, err, formula)
		_, err = checker.Check(t.Context(), bytes.NewReader(text), checker.Options{})
		assert.NoError(t, err, formula)
	}
}

func TestAnEarlierCertificateDoesNotOutliveItsAnswer(t *testing.T) {
	options := smtlib.Options{Dir: t.TempDir()}
	require.Equal(t, "unsat", runWith(t, "(assert false) (check-sat)", options))
	require.Equal(t, "sat", runWith(t, "(check-sat)", options))
	left, err := filepath.Glob(filepath.Join(options.Dir, "*"))
	require.NoError(t, err)
	require.Len(t, left, 1)
	assert.NotEqual(t, ".cert", filepath.Ext(left[0]))
}

func TestManyQuotients(t *testing.T) {
	script := "(declare-const x0 Real)"
	for i := 1; i <= 1000; i++ {
		script += fmt.Sprintf("(declare-const x%d Real) (assert (< (/ x%[1]d x%d) 1000))", i, i-1)
	}
	assert.Equal(t, "sat", run(t, script+"(check-sat)"))
}

func TestAnyNameCanBeWrittenInAClaim(t *testing.T) {
	names := strings.Fields("pi sin |let| var if inf implies deg sum for |exists| all part a.b a_b a_b_2 |1| |é| ||")
	script := "(set-option :print-success true)"
	for _, name := range names {
		script += "(declare-const " + name + " Real)"
	}
	script += "(assert (< 1 (* " + strings.Join(names, " ") + ") 2)) (check-sat) (get-model)"
	claims, err := claim.Parse("test", runWith(t, script, smtlib.Options{PrintClaim: true}), claim.Options{})
	require.NoError(t, err)
	assert.Len(t, claims[0].Variables(), len(names))
}

// Any script gets responses that are well formed, and neither a panic nor a certificate that is rejected.
func FuzzRun(f *testing.F) {
	f.Add(xyz + "(assert (or (< (/ x y) (sqrt z)) (xor p (= (^ x y) 2)))) (check-sat) (get-model)")
	f.Add(xyz + "(push 2) (define-fun f ((a Bool)) Real (ite a 1 -2.5)) (assert (! (> (f p) 1) :named n)) (check-sat)")
	f.Add(`(declare-fun |a b| () Real [0, 1]) (echo "a""b") (check-sat) (get-value ((let ((c 1)) c))) (pop) (reset) ;`)
	f.Fuzz(func(t *testing.T, script string) {
		var out, remarks strings.Builder
		options := smtlib.Options{Jobs: 1, Timeout: time.Second / 10, Out: &out, Diagnostics: &remarks}
		_, err := smtlib.Run(t.Context(), strings.NewReader(script), options)
		require.NoError(t, err)
		require.NotContains(t, remarks.String(), "was not accepted")
		assert.NotContains(t, run(t, out.String()), "the input ends before", "the responses are not balanced")
	})
}
