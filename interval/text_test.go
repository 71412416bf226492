package interval

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]Interval{
		"[1, 2]": New(1, 2), " [ 3 ] ": Point(3), "[]": Empty(), "[Entire]": Entire(), "[,]": Entire(),
		"[-Infinity, 0x1.8p1]": New(-inf, 3), "[1/4,]": New(0.25, inf), "1e400": New(math.MaxFloat64, inf),
		"-1e-400": New(-5e-324, 0), "010": Point(10),
	} {
		got, err := Parse(text)
		require.NoError(t, err, text)
		assert.True(t, want.Equal(got), "%s gave %v", text, got)
	}
	for _, text := range []string{
		"", "1,5", "[1, 2", "1/0", "1.2.3", "nan", "1e999999999",
		"inf", "[inf, inf]", "[0, -inf]",
		"[2, 1]", "[1.00000000000000000002, 1.00000000000000000001]",
	} {
		_, err := Parse(text)
		assert.Error(t, err, text)
	}
}

func TestPrintingRoundsOutward(t *testing.T) {
	assert.Equal(t, "[-1000, 1000]", New(-999.5, 999.5).Text(2))
	assert.Equal(t, "[0, 4.95e-324]", New(0, 5e-324).Text(3))
	rng := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		x := Point(math.Ldexp(rng.NormFloat64(), rng.IntN(2000)>>rng.IntN(8)-20))
		back, err := Parse(x.Text(1 + rng.IntN(20)))
		require.NoError(t, err)
		require.True(t, x.Subset(back), "%v in %v", x, back)
		text, _ := x.MarshalText()
		require.NoError(t, back.UnmarshalText(text))
		require.True(t, x.Equal(back))
	}
}
