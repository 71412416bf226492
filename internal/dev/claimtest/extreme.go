package claimtest

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// ExtremeRationals returns numbers of both signs at and around 0, the least
// double, the least normal double, 1 and the greatest double, and far beyond.
func ExtremeRationals() []*big.Rat {
	factors := [][2]int64{
		{1, 1}, {3, 1}, {1, 3},
		{1<<53 - 1, 1 << 53},                       // the double before 1
		{1<<54 - 1, 1 << 54},                       // halfway from there to 1
		{1<<60 - 1, 1 << 60}, {1<<60 + 1, 1 << 60}, // far nearer to 1 than any other double is
	}
	numbers := []*big.Rat{new(big.Rat)}
	for _, centre := range []int{-5000, -1130, -1100, -1074, -1022, 0, 53, 1024, 1100} {
		for exp := centre - 4; exp <= centre+4; exp++ {
			power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(exp, -exp))))
			if exp < 0 {
				power.Inv(power)
			}
			for _, factor := range factors {
				r := new(big.Rat).Mul(power, big.NewRat(factor[0], factor[1]))
				numbers = append(numbers, r, new(big.Rat).Neg(r))
			}
		}
	}
	return numbers
}

// RequireTightest holds two doubles against r by exact comparison: both are r,
// or they are neighbours with r strictly between them.
func RequireTightest(t testing.TB, r *big.Rat, down, up float64) {
	t.Helper()
	side := func(x float64) int {
		if math.IsInf(x, 0) {
			return int(math.Copysign(1, x))
		}
		return new(big.Rat).SetFloat64(x).Cmp(r)
	}
	exact := down == up && side(down) == 0
	between := math.Nextafter(down, math.Inf(1)) == up && side(down) < 0 && side(up) > 0
	require.True(t, exact || between, "[%x, %x] for %.20g", down, up, new(big.Float).SetRat(r))
}
