package exact_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/language"
)

func signOf(t *testing.T, source string) (sign int, known bool) {
	n, err := language.ParseExpression("test", source, nil, "", language.Options{})
	require.NoError(t, err)
	e := exact.At(t.Context(), nil)
	defer e.Close()
	return e.Sign(n)
}

// Each is 0. With a constant marked @ moved by less than any search for relations can see, it is not.
func TestTheLawsOfTheFunctionsGiveExactZeros(t *testing.T) {
	for _, source := range []string{
		// logarithms
		"2 * log(2) - log(4@)",
		"log(6@) - log(2) - log(3)",
		"log(2^100@) - 100 * log(2)",
		"log(3 + sqrt(8@)) - 2 * log(1 + sqrt(2))",
		"log(8@) / log(2) - 3",
		"log(12@)^2 - (log(3) + log(4)) * (log(2) + log(6))",
		"log(2@ * exp(1)) - 1 - log(2)",
		"log(pi^2@) - 2 * log(pi)",

		// exponentials
		"exp(1@) * exp(2) - exp(3)",
		"exp(1@) * exp(-1) - 1",
		"exp(1) - exp(1@/2)^2",
		"exp(2 * log(3@)) - 9",
		"exp(0.797)^2 * exp(1@) - exp(2.594)",
		"exp(-1@) * log(exp(-1)) + exp(-1)",
		"2^pi * 3^pi - 6@^pi",
		"exp(log(2@) / 5)^5 - 2",
		"exp(sqrt(2) + sqrt(3@)) - exp(sqrt(2)) * exp(sqrt(3))",

		// angles
		"asin(sqrt(2@) / 2) - pi/4",
		"atan(sqrt(3@)) - pi/3",
		"4 * atan(1/5) - atan(1/239@) - pi/4",
		"atan(2@) + atan(1/2) - pi/2",
		"pi/2 + atan(-16@ / sqrt(2048)) - acos(1/3)",
		"acos(23/27@) - (3 * acos(1/3) - pi)",
		"acos(1/3@) / pi * (pi - acos(1/3)) - acos(-1/3) * acos(1/3) / pi",
		"atan2(-1, -sqrt(3@)) + 5 * pi/6",

		// sines and cosines
		"asin(sin(1@)) - 1",
		"atan(tan(2@)) + pi - 2",
		"sin(asin(1/3@)) - 1/3",
		"cos(atan(2@)) - 1/sqrt(5)",
		"cos(acos(1/8@) / 2) - 3/4",
		"sin(1@)^2 + cos(1)^2 - 1",
		"sin(4@) - 2 * sin(2) * cos(2)",
		"2 * sin(2@) * cos(2) - sin(4)",
		"sin(1@ + pi/3) + sin(1 - pi/3) - sin(1)",

		// the other functions
		"cosh(1@)^2 - sinh(1)^2 - 1",
		"asinh(sinh(2@) * 0 + 3/4@) - log(2)",
		"tanh(atanh(1/3@)) - 1/3",
		"cosh(acosh(3@)) - 3",
		"atanc_sqrt(3@) - pi / sqrt(27)",
		"(pi + 1@)^2 - pi^2 - 2 * pi - 1",
	} {
		sign, known := signOf(t, strings.ReplaceAll(source, "@", ""))
		assert.True(t, known && sign == 0, source)
		for _, digits := range []int{40, 200} {
			sign, known = signOf(t, strings.ReplaceAll(source, "@", "."+strings.Repeat("0", digits)+"1"))
			assert.True(t, known && sign != 0, "%s, moved by 1e-%d", source, digits)
		}
	}
}

// The sums differ from 0 by a multiple of π, by a sign, or by far less than the digits show.
func TestTheLawsDoNotMakeOtherNumbersZero(t *testing.T) {
	for _, source := range []string{
		"atan(2) + atan(3) + pi/4",
		"atan(2) + atan(3) - 3 * pi/4 + 1e-3000",
		"log(4 + 1e-3000) - 2 * log(2)",
		"cos(2) - sqrt(1 - sin(2)^2)",
		"exp(2 + 1e-3000) - exp(1)^2",
		"asin(1/2 + 1e-3000) - pi/6",
		"sin(1 + 1e-3000) - sin(1)",
		"exp(1e-3000) - 1",
		"log(1 + 1e-3000)",
	} {
		sign, known := signOf(t, source)
		assert.False(t, known && sign == 0, source)
	}
}

func TestRandomRelationsAreFound(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		sum, product := "0", "1"
		for range 1 + rng.IntN(6) {
			base, count := 2+rng.IntN(40), rng.IntN(41)-20
			sum += fmt.Sprintf(" + %d * log(%d)", count, base)
			product += fmt.Sprintf(" * %d^%d", base, count)
		}
		source := fmt.Sprintf("%s - log(%s)", sum, product)
		sign, known := signOf(t, source)
		assert.True(t, known && sign == 0, source)
	}
}
