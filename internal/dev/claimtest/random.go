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

// Binder returns a random number in x and y that is written with a binder, a list
// and an index, and the same number as one would write it without them.
func Binder(rng *rand.Rand) (short, byHand string) {
	var elements []string
	for range 1 + rng.IntN(4) {
		elements = append(elements, "(x + "+Expression(rng, rng.IntN(2), false)+")")
	}
	const index, element = "INDEX", "ELEMENT"
	term := []string{"ELEMENT", "ELEMENT^INDEX", "sin(INDEX * y) / ELEMENT", "max(ELEMENT, INDEX - 2)"}[rng.IntN(4)]
	joins := [][2]string{{"sum", "(%s + %s)"}, {"product", "(%s * %s)"}, {"min", "min(%s, %s)"}, {"max", "max(%s, %s)"}}
	join := joins[rng.IntN(len(joins))]
	first := 1 + rng.IntN(len(elements))
	for i := first; i <= len(elements); i++ {
		written := "(" + strings.NewReplacer(index, fmt.Sprint(i), element, elements[i-1]).Replace(term) + ")"
		if i > first {
			written = fmt.Sprintf(join[1], byHand, written)
		}
		byHand = written
	}
	list := "[" + strings.Join(elements, ", ") + "]"
	term = strings.NewReplacer(index, "i", element, list+"[i]").Replace(term)
	return fmt.Sprintf("%s(i in %d..len(%s): %s)", join[0], first, list, term), byHand
}
