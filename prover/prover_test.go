package prover_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/prover"
)

func requireProved(t *testing.T, c *claim.Claim) []byte {
	t.Helper()
	result, written := claimtest.Prove(t, c, prover.Options{MaxBoxes: 1_000_000})
	require.Equal(t, prover.Proved, result.Status, c.Statement())
	report, err := checker.Check(t.Context(), bytes.NewReader(written), checker.Options{})
	require.NoError(t, err, c.Statement())
	require.Equal(t, result.Boxes, report.Boxes)
	return written
}

func requireRefuted(t *testing.T, c *claim.Claim) {
	t.Helper()
	result, written := claimtest.Prove(t, c, prover.Options{})
	claimtest.RequireRefuted(t, c, result)
	_, err := checker.Check(t.Context(), bytes.NewReader(written), checker.Options{})
	require.Error(t, err)
}

func samples(t *testing.T, dir string) (claims []*claim.Claim) {
	paths, _ := filepath.Glob("../testdata/claims/" + dir + "/*.claim")
	require.NotEmpty(t, paths)
	for _, path := range paths {
		found, err := claim.Load(path, claim.Options{})
		require.NoError(t, err)
		claims = append(claims, found...)
	}
	return claims
}

func TestSampleClaims(t *testing.T) {
	for _, dir := range []string{"true", "tight", "bench"} {
		for _, c := range samples(t, dir) {
			requireProved(t, c)
		}
	}
	for _, c := range samples(t, "false") {
		requireRefuted(t, c)
	}
	// Some of these fail only at a point that has no closed form.
	for _, c := range samples(t, "subtle") {
		result, _ := claimtest.Prove(t, c, prover.Options{})
		require.Equal(t, prover.Refuted, result.Status, c.Name())
	}
	for _, c := range samples(t, "tight") {
		requireRefuted(t, claimtest.Parse(t, strings.Replace(c.Statement(), "show ", "show 1e-30 + ", 1)))
	}
}

func body(t *testing.T, text string) *claim.Claim { return claimtest.Parse(t, "claim c { "+text+" }") }

// Each of these holds with equality somewhere, and fails if 1e-30 is added to its left side.
var tight = []string{
	"var x in [0, 1] show 1 - x^2/2 <= cos(x)",
	"var x in [0, 1] show x - x^3/6 <= sin(x)",
	"var x in [0, 1] show cos(x) <= 1 - x^2/2 + x^4/24",
	"var x in [-1, 2] show 1 + x <= exp(x)",
	"var x in [1/2, 3] show log(x) <= x - 1",
	"var x in [0, 1] show atan(x) <= x",
	"var x in [0, pi/4] show x <= tan(x)",
	"var x in [0, pi/2] show 2 * x / pi <= sin(x)",
	"var x in [0, 3] show 2 * x <= x^2 + 1",
	"var x in [0, 1] show x <= sqrt(x)",
	"var x in [0.1, 1] show 0 <= sqrt(x - 0.1)",
	"var x in [-1, 1] show x <= abs(x)",
	"var x in [0, 1] show if(x <= 1/2, x, 1 - x) <= 1/2",
	"var x, y in [0, 1/3] show x * y <= (x + y) / 6",
	"var x in [0, 1/3] var y in [1, 2] show 3 * x * y <= y",
	"var x in [0, 1] var y in [0, 1] assume y <= x show 1 - x^2/2 <= cos(x)",
	"var x in [0, 1] show sin(x) <= x or x > 2 * sin(x) + 1",
	"var x in [30 deg, 72 deg] show (sqrt(5) - 1) / 4 <= cos(x)",
	"var x, y in [1, 2] show (x^3 - y^3 + 1) / (x + y) == ((x - y) * (x^2 + x*y + y^2) + 1) / (y + x)",
	"var x in [-3, 3] show (x^4 - 1) / (x^2 - x + 1) == (x^2 + 1) * (x^2 - 1) / (x^2 - x + 1)",
	"var x in [0, 9] show sin(2 * x) == 2 * sin(x) * cos(x)",
	"var x in [0, 1] show (sqrt(2) * x + sqrt(3))^2 == 2 * x^2 + sqrt(24) * x + 3",
	"var x, y in [0, 1] show 2 * x * y + (x - y)^2 <= x^2 + y^2",
	"show sqrt(2) + sqrt(3) == sqrt(5 + 2 * sqrt(6))",
	"var x in [1/3, 1/3] show 3 * x <= 1",
}

func TestTightClaims(t *testing.T) {
	for _, text := range tight {
		requireProved(t, body(t, text))
		requireRefuted(t, body(t, strings.Replace(text, "show ", "show 1e-30 + ", 1)))
	}
}

func TestAwkwardTrueClaims(t *testing.T) {
	for _, text := range []string{
		"var x in [-1, 1] show x < 0 or sqrt(x) >= 0",
		"var x in [-1, 1] show if(x >= 0.1, sqrt(x - 0.1), 0) >= 0",
		"var x, y in [0, 1] assume y <= x show x - y >= 0",
		"var x, y in [0, 1] show x <= y or x >= y",
		"var x, y in [0, 1] assume x^2 + y^2 <= 1 show sqrt(1 - (x^2 + y^2)) <= 2",
		"var x in [1, 2] show 1e-200 * 1e-200 * x > 0",
		"var x in [1, 1e400] show x > 0 and 1 / x <= 1",
		"var x in [1e-100, 1] show x * (1 / x) < 2",
		"var x in [0, 1] show -1 < sin(1e300) * x < 1",
		"var x in [1, 2] show not x^2 == 5",
		"var x in [0.1, 1] show diff(abs(x), x) == 1",
		"var x in [-1, 1] show acos(x) >= 0",
		"var x in [0, 1] show 1 < 2",
	} {
		requireProved(t, body(t, text))
	}
}

func TestIfsThatAreTooManyToMultiplyOut(t *testing.T) {
	roots, stairs := "0", "0"
	for i := range 20 {
		roots += fmt.Sprintf(" + if(%d * x == 0, 1, if(%[1]d * x > 0 and not x > 3, sqrt(%[1]d * x), log(-x)))", i+1)
		stairs += fmt.Sprintf(" + if(x < %d/21, x, 2 * x - 1)", i+1)
	}
	requireProved(t, body(t, "var x in [1, 2] show "+roots+" > 61.6 + x - x^2"))
	requireRefuted(t, body(t, "var x in [1, 2] show "+roots+" > 61.7"))
	requireProved(t, body(t, "var x in [0, 1] show "+stairs+" >= -0.01"))
	requireRefuted(t, body(t, "var x in [0, 1] show "+stairs+" >= 0.01 or x < 0.01"))
}

func TestCounterexamplesThatNoDoubleIs(t *testing.T) {
	for _, text := range []string{
		"var x in [0, 1] show 0 * (1 / (3 * x - 1)) <= 1",
		"var x in [1, 2] show tan(x)^2 >= 0",
		"var x in [1, 2] show not x^2 == 2",
		"var x in [2, 3] show abs(x - exp(1)) > 0",
		"var x, y in [0, 1] show 0 / (x + y - 1/3) == 0",
		"var x, y in [0, 1] assume x + y == 1/3 show x > 1",
		"var x in [-1, 1] show diff(abs(x - 0.1), x) <= 1",
		"var x in [0, sqrt(2)] show x^2 < 2",
		"var x in [0, 1] show (x^2 - 1) / (x - 1) == x + 1",
		"var x in [-1, 1] show sqrt(x)^2 == x",
		"var x in [-1, 1] show sqrt(x^2) == x",
		"var x in [0, 1] assume 1 / x > 0 show x > 0",
		"var x, y in [0, 1] show x < 1/2 and 2 * x * y <= x^2 + y^2 or x >= 1/2 and (x - 0.9)^2 + (y - 0.8)^2 > 1e-8",
	} {
		requireRefuted(t, body(t, text))
	}
}

func TestCounterexamplesWithoutAClosedForm(t *testing.T) {
	const omega = 0.5671432904097838 // solves t = exp(−t)
	for text, want := range map[string]float64{
		"var t in [0.1, 2] show not t == exp(-t)":                                  omega,
		"var t in [0.1, 2] show t < exp(-t) or exp(-t) < t":                        omega,
		"var t in [0.1, 2] show if(t < 1, 1, 2) / (t - exp(-t))^2 > 0":             omega,
		"var t in [0.1, 2] show 0 / (t - exp(-t))^2 == 0":                          omega,
		"var t in [0.1, 2] var y in [pi, 4] assume t == exp(-t) show t + y > 3.8":  omega,
		"var t in [0, 1] var y in [1/3, 1/3] assume cos(t) == t show t > 0.739086": 0.7390851332151607,
	} {
		result, _ := claimtest.Prove(t, body(t, text), prover.Options{})
		require.Equal(t, prover.Refuted, result.Status, text)
		box := result.CounterexampleBox
		require.NotNil(t, box, text)
		assert.True(t, box.Lo[0] <= want && want <= box.Hi[0] && box.Hi[0]-box.Lo[0] < 1e-12, "%s: %v", text, box)
	}
}

// Each gap changes sign, and each claim is true.
func TestAChangeOfSignAloneRefutesNothing(t *testing.T) {
	for _, text := range []string{
		"var t in [0.1, 2] show not if(t < exp(-t), 1, -1) == 0",
		"var t in [0.1, 2] assume t != exp(-t) show not 1 / (t - exp(-t)) == 0",
		"var t in [0.1, 2] assume t == exp(-t) show t > 0.567143290409783872999968662210355549753815787",
		"var t in [0.1, 2] assume t == exp(-t) and t < 0.567143290409783872999968662210355549753815787 show t > 3",
		"var y in [-1, 1] show not atan2(y - exp(-1), -1) == 0",
		"var t in [0.567143290409783873, 2] show not t == exp(-t)",
	} {
		result, _ := claimtest.Prove(t, body(t, text), prover.Options{MaxBoxes: 300})
		assert.NotEqual(t, prover.Refuted, result.Status, text)
	}
}

func TestUndecided(t *testing.T) {
	dottie := body(t, "var x in [0, 1] show x^2 - 2 * x * cos(x) + cos(x)^2 >= 0")
	result, _ := claimtest.Prove(t, dottie, prover.Options{})
	assert.Equal(t, prover.Precision, result.Reason)
	assert.True(t, result.LooksTight)
	require.NotEmpty(t, result.Remaining)
	for _, box := range result.Remaining {
		assert.InDelta(t, 0.739085, box.Lo[0], 1e-6)
	}
	for _, text := range []string{
		"show sqrt(pi^2 + 2 * pi + 1) == pi + 1",
		"var x in [-1, 1] show diff(x * abs(x), x) >= 0",
	} {
		result, _ = claimtest.Prove(t, body(t, text), prover.Options{})
		assert.Equal(t, prover.Undecided, result.Status, text)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := prover.Prove(cancelled, body(t, many), io.Discard, prover.Options{})
	require.NoError(t, err)
	assert.Equal(t, prover.Interrupted, result.Reason)
}

func TestTheStuckRegionIsNotAllThatRemains(t *testing.T) {
	// The search is cut off on its way down to the point where x = cos(x), with most of the range still to come.
	c := body(t, "var x in [0, 900] show (x^2 - 2 * x * cos(x) + cos(x)^2) * (2 + sin(99 * x)) >= 0")
	result, _ := claimtest.Prove(t, c, prover.Options{MaxBoxes: 60, Jobs: 1})
	require.Equal(t, prover.BoxLimit, result.Reason)
	require.NotNil(t, result.Deepest)
	assert.Equal(t, result.Stuck[0], result.Deepest.Box)
	for _, box := range result.Stuck {
		assert.InDelta(t, 0.739085, box.Lo[0], 1)
	}
	assert.True(t, result.LooksTight)
}

func TestVacuous(t *testing.T) {
	for text, vacuous := range map[string]bool{
		"var x in [0, 1] assume x > 2 show x < 0":            true,
		"var x in [0, 1] assume x^2 - x > 0.1 show x >= 0":   true,
		"var x in [0, 1] assume x^2 - x > -0.01 show x >= 0": false,
		"var x in [0, 1] assume x >= 1 show x >= 0":          false,
	} {
		result, _ := claimtest.Prove(t, body(t, text), prover.Options{})
		assert.Equal(t, prover.Proved, result.Status, text)
		assert.Equal(t, vacuous, result.Vacuous, text)
	}
}

// many takes some thousands of boxes, of every kind of step.
const many = `var x, y, z in [0, 3] assume y <= x + 1
	show sin(x * y + z)^2 + cos(x * y + z)^2 <= 1.0003 and exp(x) * atan(y + 1) > log(1 + z) / 2 or x + y + z > 8`

func TestOneCertificateOnEveryKernelAndAnyCores(t *testing.T) {
	want := requireProved(t, body(t, many))
	require.Greater(t, bytes.Count(want, []byte("\n")), 5_000)
	for _, kernel := range asm.Available() {
		for _, jobs := range []int{1, 5} {
			_, got := claimtest.Prove(t, body(t, many), prover.Options{Kernel: kernel.String(), Jobs: jobs})
			require.True(t, bytes.Equal(want, got), "%v on %d cores", kernel, jobs)
		}
	}
}

func TestTheBoxLimitIsExact(t *testing.T) {
	c := body(t, many)
	whole, _ := claimtest.Prove(t, c, prover.Options{})
	for limit, want := range map[int64]prover.Status{
		whole.Boxes: prover.Proved, whole.Boxes - 1: prover.Undecided, 1: prover.Undecided,
	} {
		result, _ := claimtest.Prove(t, c, prover.Options{MaxBoxes: limit, Jobs: 3})
		assert.Equal(t, want, result.Status)
		assert.Equal(t, limit, result.Boxes)
	}
}

type fullDisk struct{ room int }

var errFull = errors.New("no space left")

func (d *fullDisk) Write(p []byte) (int, error) {
	d.room -= len(p)
	if d.room < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestAFailedWriteIsNoProof(t *testing.T) {
	size := len(requireProved(t, body(t, many)))
	for _, room := range []int{0, size / 2, size - 1} {
		_, err := prover.Prove(t.Context(), body(t, many), &fullDisk{room}, prover.Options{})
		assert.ErrorIs(t, err, errFull)
	}
}

func Example() {
	claims, _ := claim.Parse("sine.claim", "claim sine { var x in [0, 1] show sin(x) <= x }", claim.Options{})
	var certificate bytes.Buffer
	result, _ := prover.Prove(context.Background(), claims[0], &certificate, prover.Options{})
	_, err := checker.Check(context.Background(), &certificate, checker.Options{})
	fmt.Println(result.Status, err)
	// Output: proved <nil>
}
