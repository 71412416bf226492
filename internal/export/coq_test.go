package export

import (
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/coq"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/language"
)

var (
	withCoq = flag.Bool("coq", false, "run the tests that need Coq")
	samples = flag.Int("samples", 40, "how many intervals to try for each operation; a quarter as many random claims")
)

func TestTheCheckerAssumesNothing(t *testing.T) {
	for _, name := range checkerFiles() {
		source, err := fs.ReadFile(coq.Files(), name)
		require.NoError(t, err)
		// A parameter of a module type assumes nothing, since each instance must give it.
		code := regexp.MustCompile(`(?s)Module Type .*?\nEnd `).ReplaceAllString(string(source), "")
		assert.NotRegexp(t, `\b(Admitted|admit|Axiom|Parameter|Conjecture|Unset)\b`, code, name)
	}
}

// workshop is a project in which make has run.
type workshop Project

// compile returns what Coq says of a file, and whether it accepts it.
func (w workshop) compile(t *testing.T, source string) (said string, accepted bool) {
	require.NoError(t, os.WriteFile(filepath.Join(w.Dir, "Trial.v"), []byte(source), 0o666))
	cmd := exec.CommandContext(t.Context(), "coqc", "-R", ".", "Tricover", "Trial.v")
	cmd.Dir = w.Dir
	out, err := cmd.CombinedOutput()
	return string(out), err == nil
}

func together(theorems []*Theorem) string { return Bundle("Trial", theorems).Text }

func exportFile(t *testing.T, name string) (theorems []*Theorem) {
	claims, err := claim.Load(filepath.Join("testdata", name), claim.Options{})
	require.NoError(t, err)
	for _, c := range claims {
		theorems = append(theorems, export(t, c))
	}
	return theorems
}

func TestCoq(t *testing.T) {
	if !*withCoq {
		t.Skip("compiling the checker takes a minute, so this is left to 'make test-coq'")
	}
	if _, err := exec.LookPath("coqc"); err != nil && os.Getenv("TRICOVER_NO_SKIP") == "" {
		t.Skip("coqc is not installed")
	}
	project, err := Open(t.TempDir())
	require.NoError(t, err)
	for _, theorem := range exportFile(t, "names.claim") {
		_, err := project.Add(theorem)
		require.NoError(t, err)
	}
	out, err := exec.CommandContext(t.Context(), "make", "-j2", "-C", project.Dir).CombinedOutput()
	require.NoError(t, err, "%s", out)
	assert.NotContains(t, string(out), "Warning")
	w := workshop(project)
	t.Run("imports what it uses", w.importsWhatItUses)
	t.Run("accepts every step, on the standard axioms", w.acceptsEveryStep)
	t.Run("accepts proofs by algebra", w.acceptsAlgebra)
	t.Run("accepts whatever random claims export", w.acceptsRandomClaims)
	t.Run("refuses each kind of step when it is damaged", w.refusesDamagedSteps)
	t.Run("refuses a false claim with the tree of a true one", w.refusesFalseClaims)
	t.Run("accepts series, and refuses them for false claims", w.checksSeries)
	t.Run("has models as tight as the search's", w.modelsAreAsTightAsTheSearchs)
	t.Run("accepts what wide floats rehearse", w.acceptsWhatIsRehearsed)
	t.Run("encloses no more widely than its twin", w.staysWithinItsTwin)
}

var (
	assumption = regexp.MustCompile(`(?m)^(\S+)\s+:`)
	standard   = regexp.MustCompile(`^(ClassicalDedekindReals|FunctionalExtensionality|Classical_Prop|` +
		`FloatAxioms|PrimFloat|PrimInt63|Uint63)\.`)
)

// Which modules Reals and QArith pass on differs between versions of Coq, so each file names those it needs.
func (w workshop) importsWhatItUses(t *testing.T) {
	reference := regexp.MustCompile(`(?m)^R\d+:\d+ Coq\.([NPQZ]Arith|Arith|Bool|Lists)\.`)
	for _, name := range checkerFiles() {
		source, err := fs.ReadFile(coq.Files(), name)
		require.NoError(t, err)
		references, err := os.ReadFile(filepath.Join(w.Dir, strings.TrimSuffix(name, ".v")+".glob"))
		require.NoError(t, err)
		used := map[string]bool{}
		for _, match := range reference.FindAllStringSubmatch(string(references), -1) {
			used[strings.TrimSuffix(match[1], "s")] = true // the module of Lists is List
		}
		for module := range used {
			imports := regexp.MustCompile(`From Coq Require Import[^.]* ` + module + `\b`)
			assert.True(t, imports.Match(source), "%s does not import %s", name, module)
		}
	}
}

func (w workshop) acceptsEveryStep(t *testing.T) {
	said, accepted := w.compile(t, together(exportFile(t, "steps.claim"))+"Print Assumptions plain.plain.\n")
	require.True(t, accepted, said)
	names := assumption.FindAllStringSubmatch(said, -1)
	require.NotEmpty(t, names, said)
	for _, name := range names {
		assert.Regexp(t, standard, name[1])
	}
}

// Each claim is as near to false as the export allows: tight along x = 0, or with a margin found by bisection.
func (w workshop) acceptsRandomClaims(t *testing.T) {
	var theorems []*Theorem
	for seed := range *samples / 4 {
		rng := rand.New(rand.NewPCG(uint64(seed), 3))
		f, other := claimtest.Expression(rng, 3, seed%4 == 0), claimtest.Formula(rng)
		try := func(show string) *Theorem {
			const source = "def f(x, y) = %s claim c { var x in [0, 1] var y in [-1, 1/2] show %s }"
			claims, err := claim.Parse("c", fmt.Sprintf(source, f, show), claim.Options{})
			if err != nil {
				return nil
			}
			theorem, _ := Claim(claimtest.Impatient(t.Context(), 300), (*language.Claim)(claims[0]))
			return theorem
		}
		var best *Theorem
		for lo, hi := -64.0, 64.0; hi-lo > 0.1; {
			middle := (lo + hi) / 2
			if theorem := try(fmt.Sprint("f(x, y) > ", middle, " or ", other)); theorem != nil {
				best, lo = theorem, middle
			} else {
				hi = middle
			}
		}
		theorems = append(theorems, best, try("f(x, y) + 20 * x >= f(0, y)"))
	}
	theorems = slices.DeleteFunc(theorems, func(theorem *Theorem) bool { return theorem == nil })
	require.NotEmpty(t, theorems)
	said, accepted := w.compile(t, together(theorems))
	assert.True(t, accepted, said)
}

func (w workshop) refusesFalseClaims(t *testing.T) {
	text := export(t, claimtest.Parse(t, "claim chord { var x in [0, 1] show sin(x) >= 0.84 * x }")).Text
	for _, forgery := range []*strings.Replacer{
		strings.NewReplacer("0.84", "0.85"),
		strings.NewReplacer("0.84", "0.85", "(84 # 100)", "(85 # 100)"),
		strings.NewReplacer(">= 0.84 * x", "> 0.84 * x",
			"AtLeast (Call1 Sin (Named 1)) (Call2 Mul (Decimal (84 # 100)) (Named 1))",
			"Less (Call2 Mul (Decimal (84 # 100)) (Named 1)) (Call1 Sin (Named 1))"),
	} {
		require.NotEqual(t, text, forgery.Replace(text))
		said, accepted := w.compile(t, forgery.Replace(text))
		assert.False(t, accepted)
		assert.Contains(t, said, "while it is expected to have type")
	}
}
