package simplest_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/language"
)

func TestFractionHasTheLeastDenominator(t *testing.T) {
	const unit = 37
	for from := int64(-2 * unit); from <= 2*unit; from++ {
		for to := from; to <= from+9; to++ {
			lo, hi := big.NewRat(from, unit), big.NewRat(to, unit)
			got := simplest.Fraction(lo, hi)
			require.True(t, lo.Cmp(got) <= 0 && got.Cmp(hi) <= 0, "%v in [%v, %v]", got, lo, hi)
			for denominator := int64(1); denominator < got.Denom().Int64(); denominator++ {
				first := math.Ceil(float64(from*denominator) / unit)
				require.Greater(t, int64(first)*unit, to*denominator, "%v in [%v, %v]", got, lo, hi)
			}
		}
	}
}

func TestFractionInsideLeavesOutTheEnds(t *testing.T) {
	assert.Equal(t, "1/2", simplest.FractionInside(big.NewRat(0, 1), big.NewRat(1, 1)).RatString())
	assert.Equal(t, "2/5", simplest.FractionInside(big.NewRat(1, 3), big.NewRat(1, 2)).RatString())
}

func TestDecimal(t *testing.T) {
	for _, c := range [][3]float64{{-1, 5, 0}, {0.36, 0.39, 0.38}, {0.28, 0.31, 0.3}, {-1260, -1190, -1200}} {
		assert.Equal(t, c[2], simplest.Decimal(c[0], c[1]))
	}
}

func TestGuisesRecogniseANumber(t *testing.T) {
	for _, text := range []string{"2/3 * pi", "sqrt(5/7)", "-sqrt(2)", "exp(-1/2)", "log(3)", "3/2 * exp(1)"} {
		written, err := language.ParseConstant("number", text)
		require.NoError(t, err)
		x := exact.Near(written)
		var found []string
		for _, guise := range simplest.Guises {
			if number, ok := guise.Between(x-1e-12, x+1e-12, 14); ok {
				found = append(found, number.Text)
				assert.Equal(t, x, exact.Near(number.Node))
			}
		}
		assert.Equal(t, []string{text}, found)
	}
}

func TestGuisesFindNothingInAnOrdinaryOrEndlessRange(t *testing.T) {
	for _, guise := range simplest.Guises {
		for _, side := range [][2]float64{{0.739085133215, 0.739085133216}, {1, math.Inf(1)}, {2, 2}} {
			_, found := guise.Between(side[0], side[1], 14)
			assert.False(t, found, side)
		}
	}
}
