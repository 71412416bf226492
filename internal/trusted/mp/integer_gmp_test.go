//go:build cgo && gmp

package mp

import (
	"math/big"
	"math/rand/v2"
	"reflect"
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
		require.Equal(t, x.CmpAbs(y), gx.CmpAbs(gy))
		a.free()
	}
}

func dropSpares() {
	for len(spares) > 0 {
		clearAll(<-spares)
	}
}

// isCleared reads the flag by which package gmp knows that x has C memory and a finalizer.
func isCleared(x *integer) bool { return !reflect.ValueOf(x).Elem().FieldByName("init").Bool() }

func TestAnArenaClearsWhatItDoesNotHandOn(t *testing.T) {
	dropSpares()
	var a arena
	small, large := a.int().SetInt64(7), a.fromBig(new(big.Int).Lsh(big.NewInt(1), maxSpareBits))
	a.free()
	require.False(t, isCleared(small))
	require.True(t, isCleared(large))

	for range maxSpareIntegers {
		a.int()
	}
	last := a.int()
	a.free()
	require.True(t, isCleared(small), "too many integers")
	require.True(t, isCleared(last), "too many integers")

	arenas := make([]arena, maxSpareSets+1)
	for i := range arenas {
		last = arenas[i].int()
	}
	for i := range arenas {
		arenas[i].free()
	}
	require.True(t, isCleared(last), "too many arenas")
}

func TestAnIntegerIsHandedOnOnceAndAsZero(t *testing.T) {
	dropSpares()
	var first, second, third arena
	x := first.int().SetInt64(7)
	first.free()
	first.free()
	require.Same(t, x, second.int())
	require.Zero(t, x.Sign())
	require.NotSame(t, x, third.int())
	second.free()
	third.free()
}
