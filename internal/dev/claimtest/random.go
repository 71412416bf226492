package claimtest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

var shapes = []string{
	"(@ + @)", "(@ + @)", "(@ - @)", "(@ - @)", "(@ * @)", "(@ * @)", "(@ * @)", "(@ / (2 + @^2))", "(@)^2", "(@)^3", "(-@)",
	"sin(@)", "cos(@)", "atan(@)", "exp(sin(@))", "log(1 + @^2)", "sqrt(1 + @^2)", "sqrt(abs(@))", "abs(@)", "min(@, @)", "max(@, @)",
	"if(@ < @, @, @)", "tan(cos(@))", "asin(sin(@) / 2)", "acos(cos(@) / 2)",
	"cbrt(@)", "sinh(atan(@))", "cosh(sin(@))", "tanh(@)", "asinh(@)", "acosh(2 + @^2)", "atanh(sin(@) / 2)", "atanc_sqrt(@^2 - 1/2)",
	"(1 + @^2)^sin(@)", "abs(@)^0.7", "atan2(1 + @^2, @)", "atan2(@, cos(@) - 2)",
}

var partialShapes = []string{
	"sqrt(@)", "(@ / @)", "log(@)", "tan(@)", "asin(@)", "(@)^-2", "diff(@, x)",
	"acosh(@)", "atanh(@)", "atanc_sqrt(@)", "atan2(@, @)", "(@)^(@ + x)", "(@)^1.5", "(@)^(4/3)",
}

// Expression returns a random expression in x and y. Unless partial is set, it is defined everywhere.
func Expression(rng *rand.Rand, depth int, partial bool) string {
	if depth == 0 {
		return []string{"x", "x", "y", "y", fmt.Sprintf("(%d/%d)", rng.IntN(9)-3, 1+rng.IntN(4))}[rng.IntN(5)]
	}
	shape := shapes[rng.IntN(len(shapes))]
	if partial && rng.IntN(5) == 0 {
		shape = partialShapes[rng.IntN(len(partialShapes))]
	}
	for strings.Contains(shape, "@") {
		shape = strings.Replace(shape, "@", "("+Expression(rng, max(0, depth-1-rng.IntN(3)/2), partial)+")", 1)
	}
	return shape
}

// Formula returns a random truth value in x and y, which may be undefined.
func Formula(rng *rand.Rand) string {
	comparison := func() string {
		return Expression(rng, rng.IntN(3), true) + []string{" < ", " <= ", " == "}[rng.IntN(3)] + Expression(rng, rng.IntN(2), true)
	}
	return fmt.Sprintf([]string{"%s and %s", "%s or %s", "not (%s and not %s)", "if(%s, %s, x < y)"}[rng.IntN(4)], comparison(), comparison())
}
