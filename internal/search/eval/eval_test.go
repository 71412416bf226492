package eval_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// fixture is the whole domain of a claim.
type fixture struct {
	*problem.Problem
	*eval.Evaluator
	site *eval.Site
}

func prepare(t *testing.T, claim string) fixture {
	p := problem.New(claimtest.Goal(claimtest.Parse(t, "claim c { "+claim+" }")), asm.Available()[0])
	site := new(eval.Site)
	site.Place(p.Root())
	return fixture{p, eval.New(p), site}
}

func (f fixture) jet(t *testing.T, q eval.Quantity, gap int) eval.Jet {
	f.Want(f.Gaps[gap])
	require.NoError(t, f.Evaluate(t.Context(), q, []*eval.Site{f.site}))
	return f.Jet(q, f.Gaps[gap], f.site)
}

func span(lo, hi float64) problem.Span { return problem.Span{Lo: lo, Hi: hi} }

const product = "var x in [1, 3] var y in [2, 6] show x^2 * y > 0"

func TestEachQuantityKeepsItsOwnResults(t *testing.T) {
	f := prepare(t, product)
	whole, centre := f.jet(t, eval.Curvatures, 0), f.jet(t, eval.CentreSlopes, 0)
	assert.Equal(t, span(2, 54), whole.Value())
	assert.Equal(t, span(4, 36), whole.SlopeAlong(0))
	assert.Equal(t, span(2, 6), whole.Curvature(1, 0))
	assert.Equal(t, span(16, 16), centre.Value())
	assert.Equal(t, span(4, 4), centre.SlopeAlong(1))
}

func TestALossIsRoundedUp(t *testing.T) {
	f := prepare(t, product)
	jet := f.jet(t, eval.Slopes, 0)
	for face, exact := range map[certificate.Pattern]float64{{}: 36*1 + 9*2, {Low: 1}: 9 * 2} {
		assert.Greater(t, jet.MeanValueLoss(face), exact)
		assert.InEpsilon(t, exact, jet.MeanValueLoss(face), 1e-10)
	}
}

func TestTheSecondOrderFormOfAParabolaIsExact(t *testing.T) {
	f := prepare(t, "var x in [0, 4] show x^2 - 2 * x > 0")
	whole, centre := f.jet(t, eval.Curvatures, 0), f.jet(t, eval.CentreSlopes, 0)
	drift := make([]float64, 1)
	assert.InEpsilon(t, 1, whole.TaylorLoss(&centre, 1, drift), 1e-10, "from 0 at the centre to -1 at the vertex")
	assert.InEpsilon(t, 4, drift[0], 1e-10)
	assert.InEpsilon(t, 8, whole.TaylorLoss(&centre, -1, drift), 1e-10, "up to 8 at the end")
}

func TestThereIsNoFormAtAPoleOrOnAnUnboundedSide(t *testing.T) {
	for _, claim := range []string{"var x in [-1, 2] show 1 / x > 0", "var x in [1, inf) show x^2 - x > 0"} {
		jet := prepare(t, claim).jet(t, eval.Slopes, 0)
		assert.Equal(t, math.Inf(1), jet.MeanValueLoss(certificate.Pattern{}), claim)
	}
}

// A longer tape stands in for a shorter one, until it has wasted enough.
func TestResultsDoNotDependOnTheTapeThatServes(t *testing.T) {
	f := prepare(t, "var x in [1, 2] show x^2 > 0 or x^3 > 0 or x^4 > 0")
	for _, gap := range f.Gaps {
		f.Want(gap)
	}
	f.jet(t, eval.Values, 0)
	for round := range 100 {
		gap := round % len(f.Gaps)
		jet := f.jet(t, eval.Values, gap)
		require.Equal(t, span(1, float64(int(4)<<gap)), jet.Value())
	}
}

func TestMoreProbesThanLanesAreAnswered(t *testing.T) {
	f := prepare(t, product)
	faces, values := []certificate.Pattern{{Low: 1}, {High: 3}, {Low: 2, High: 1}}, []float64{4, 54, 18}
	probes := make([]eval.Probe, 2*asm.Lanes+1)
	for i := range probes {
		probes[i] = eval.Probe{Site: f.site, Function: f.Gaps[0], Face: faces[i%3]}
	}
	require.NoError(t, f.Probe(t.Context(), probes))
	for i, p := range probes {
		require.Equal(t, span(values[i%3], values[i%3]), p.Value)
	}
}

func TestTheModelOfAQuadraticIsThatQuadratic(t *testing.T) {
	f := prepare(t, "var x in [1, 3] var y in [2, 6] show x * y > 0")
	_, err := f.ModelOrder(t.Context())
	require.NoError(t, err)
	f.Want(f.Gaps[0])
	require.NoError(t, f.Model(t.Context(), []*eval.Site{f.site}))
	var q model.Quadratic
	f.ReadModel(&q, f.Gaps[0], f.site)
	assert.InDelta(t, 8, q.Centre(), 1e-12)
	assert.InDeltaSlice(t, []float64{4, 4}, q.Linear(), 1e-12)
	assert.InDelta(t, 2, q.Least(1), 1e-12)
	assert.Less(t, q.Radius, 1e-10)
}
