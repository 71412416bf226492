package attempt

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/prover"
)

// watcher is a display that acts when a check begins.
type watcher struct{ atCheck func() }

func (watcher) Logf(string, ...any) {}

func (w watcher) Meter(title string) (func(int64, float64), func()) {
	if strings.HasSuffix(title, "(checking)") && w.atCheck != nil {
		w.atCheck()
	}
	return func(int64, float64) {}, func() {}
}

func parse(t *testing.T, source string) []*claim.Claim {
	claims, err := claim.Parse("test.claim", source, claim.Options{})
	require.NoError(t, err)
	return claims
}

func contents(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

const peak = "claim peak { var x in [0, 1] show x * (1 - x^2) <= 0.385 }"

func TestASearchWhoseCheckIsCutOffIsKeptWhole(t *testing.T) {
	for _, reason := range []prover.Reason{prover.Timeout, prover.Interrupted} {
		for _, draw := range []bool{false, true} {
			synctest.Test(t, func(t *testing.T) {
				ctx, interrupt := context.WithCancel(t.Context())
				defer interrupt()
				stop := interrupt
				if reason == prover.Timeout {
					stop = func() { time.Sleep(time.Hour) }
				}
				plan := Plan{Dir: t.TempDir(), Jobs: 1, Timeout: time.Minute, Resume: true, Draw: draw}
				plan.Display = watcher{stop}
				cut, err := plan.One(ctx, parse(t, peak)[0])
				require.NoError(t, err)
				assert.Equal(t, []any{prover.Undecided, reason, Checking}, []any{cut.Status, cut.Reason, cut.Stage})
				assert.Equal(t, draw, cut.Section != nil)
				assert.NoFileExists(t, filepath.Join(plan.Dir, "peak.cert"))
				kept := contents(t, cut.Checkpoint)

				plan.Display = watcher{}
				resumed, err := plan.One(t.Context(), parse(t, peak)[0])
				require.NoError(t, err)
				assert.Equal(t, kept+certificate.End, contents(t, resumed.Certificate))
				assert.Equal(t, cut.Boxes, resumed.Boxes)
			})
		}
	}
}

func TestTheBytesOnDiskAreWhatIsChecked(t *testing.T) {
	plan := Plan{Dir: t.TempDir(), Jobs: 1}
	plan.Display = watcher{func() {
		path := filepath.Join(plan.Dir, "peak.checkpoint")
		assert.NoError(t, os.WriteFile(path, []byte(strings.Replace(contents(t, path), "0.385", "0.384", 1)), 0o666))
	}}
	a, err := plan.One(t.Context(), parse(t, peak)[0])
	require.NoError(t, err)
	assert.Equal(t, Rejected, a.Reason)
	assert.NoFileExists(t, filepath.Join(plan.Dir, "peak.cert"))
}

func TestAValidCertificateOfAnotherStatementProvesNothing(t *testing.T) {
	for _, draw := range []bool{false, true} {
		plan := Plan{Dir: t.TempDir(), Jobs: 1, Draw: draw}
		plan.Display = watcher{func() {
			path := filepath.Join(plan.Dir, "peak.checkpoint")
			weaker := strings.Replace(contents(t, path), "0.385", "0.999", 1)
			assert.NoError(t, os.WriteFile(path, []byte(weaker), 0o666))
		}}
		a, err := plan.One(t.Context(), parse(t, peak)[0])
		require.NoError(t, err)
		assert.Equal(t, Rejected, a.Reason)
		assert.NoFileExists(t, filepath.Join(plan.Dir, "peak.cert"))
	}
}

func TestAnUndecidedRunLeavesAnEarlierReleasesCertificate(t *testing.T) {
	plan := Plan{Dir: t.TempDir(), Jobs: 1, MaxBoxes: 1, Display: watcher{}}
	path := filepath.Join(plan.Dir, "peak.cert")
	const earlier = "tricover certificate 1\nclaim peak\nsource 0\n| " + peak + "\ntree\n"
	require.NoError(t, os.WriteFile(path, []byte(earlier), 0o666))
	changed := strings.Replace(peak, "0.385", "0.386", 1)
	for _, c := range []struct{ source, stale string }{{peak, ""}, {changed, path + ".stale"}} {
		a, err := plan.One(t.Context(), parse(t, c.source)[0])
		require.NoError(t, err)
		assert.Equal(t, []any{prover.BoxLimit, c.stale}, []any{a.Reason, a.Stale})
	}
}

func TestManyClaimsComeInOrder(t *testing.T) {
	var source string
	var want, got []string
	kinds := []struct {
		bound  string
		status prover.Status
	}{{"0.38491", prover.Proved}, {"1", prover.Proved}, {"0.3", prover.Refuted}}
	for i := range 40 {
		name, kind := fmt.Sprint("c", i), kinds[i%len(kinds)]
		source += strings.NewReplacer("peak", name, "0.385", kind.bound).Replace(peak) + "\n"
		want = append(want, fmt.Sprint(name, " ", kind.status))
	}
	plan := Plan{Dir: t.TempDir(), Jobs: 4, Display: watcher{}}
	for a, err := range plan.All(t.Context(), parse(t, source)) {
		require.NoError(t, err)
		got = append(got, fmt.Sprint(a.Name(), " ", a.Status))
	}
	assert.Equal(t, want, got)
}
