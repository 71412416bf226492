package scheme_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWhatIsShared(t *testing.T) {
	for _, example := range []struct {
		a, b string
		same bool
	}{
		{"x*y*(x + z) - z*z*y", "y*(x*x - z^2) + z*x*y", true},
		{"x*y*(x + z) - z*z*y", "y*(x*x - z^2) + z*x*y*(1 + 1e-40)", false},
		{"x*y*z + x", "x*y*z + x + 2305843009213693951 * y", false}, // the same modulo the prime
		{"2 * sin(x) * 3 + y", "y + sin(x) + 5 * sin(x)", true},
		{"0 * log(x) + y", "y + 0 * x", false},
	} {
		_, s := schemeOf(t, "x, y, z", "exp("+example.a+") > 0 or exp("+example.b+") > 0")
		assert.Equal(t, example.same, s.Gaps[0] == s.Gaps[1], example)
	}
}
