//go:build cgo && !nogmp && (linux || gmp)

package mp

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGMPGivesTheBitsOfMathBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	random := func() *big.Int {
		x := big.NewInt(rng.Int64N(200) - 100)
		for range rng.IntN(4) {
			x.Mul(x, big.NewInt(rng.Int64()))
		}
		return x
	}
	var a arena
	for range 2000 {
		x, y, n := random(), random(), rng.UintN(200)
		gx, gy := a.fromBig(x), a.fromBig(y)
		same := func(want *big.Int, got *integer) { require.Equal(t, want.String(), toBig(got).String()) }
		same(new(big.Int).Add(x, y), a.int().Add(gx, gy))
		same(new(big.Int).Sub(x, y), a.int().Sub(gx, gy))
		same(new(big.Int).Mul(x, y), a.int().Mul(gx, gy))
		same(new(big.Int).Lsh(x, n), a.int().Lsh(gx, n))
		same(new(big.Int).Rsh(x, n), a.int().Rsh(gx, n))
		same(new(big.Int).Sqrt(new(big.Int).Abs(x)), a.int().Sqrt(a.int().Abs(gx)))
		if y.Sign() != 0 {
			same(new(big.Int).Quo(x, y), a.int().Quo(gx, gy))
		}
		require.Equal(t, x.BitLen(), gx.BitLen())
		require.Equal(t, x.Sign(), gx.Sign())
		require.Equal(t, x.CmpAbs(y), max(-1, min(1, gx.CmpAbs(gy))))
		a.free()
		require.Empty(t, a.owned)
	}
}
