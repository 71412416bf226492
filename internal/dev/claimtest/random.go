package claimtest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// oneOf returns a random one of the choices. One that is listed twice is twice as likely.
func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// shapes are defined everywhere. Each @ stands for an expression of its own.
var shapes = []string{
	"(@ + @)", "(@ + @)", "(@ - @)", "(@ - @)", "(@ * @)", "(@ * @)", "(@ * @)",
	"(@ / (2 + @^2))", "(@)^2", "(@)^3", "(-@)",
	"sin(@)", "cos(@)", "atan(@)", "exp(sin(@))", "log(1 + @^2)", "sqrt(1 + @^2)",
	"sqrt(abs(@))", "abs(@)", "min(@, @)", "max(@, @)", "if(@ < @, @, @)",
	"tan(cos(@))", "asin(sin(@) / 2)", "acos(cos(@) / 2)", "cbrt(@)",
	"sinh(atan(@))", "cosh(sin(@))", "tanh(@)", "asinh(@)", "acosh(2 + @^2)", "atanh(sin(@) / 2)",
	"atanc_sqrt(@^2 - 1/2)", "(1 + @^2)^sin(@)", "abs(@)^0.7", "atan2(1 + @^2, @)", "atan2(@, cos(@) - 2)",
}

var partialShapes = []string{
	"sqrt(@)", "(@ / @)", "log(@)", "tan(@)", "asin(@)", "(@)^-2", "diff(@, x)",
	"acosh(@)", "atanh(@)", "atanc_sqrt(@)", "atan2(@, @)", "(@)^(@ + x)", "(@)^1.5", "(@)^(4/3)",
}

// Expression returns a random expression in x and y. Unless partial is set, it is defined everywhere.
func Expression(rng *rand.Rand, depth int, partial bool) string {
	if depth == 0 {
		fraction := fmt.Sprintf("(%d/%d)", rng.IntN(9)-3, 1+rng.IntN(4))
		return oneOf(rng, "x", "x", "y", "y", fraction)
	}
	shape := oneOf(rng, shapes...)
	if partial && rng.IntN(5) == 0 {
		shape = oneOf(rng, partialShapes...)
	}
	for strings.Contains(shape, "@") {
		operandDepth := max(0, depth-oneOf(rng, 1, 1, 2))
		shape = strings.Replace(shape, "@", "("+Expression(rng, operandDepth, partial)+")", 1)
	}
	return shape
}

// Formula returns a random truth value in x and y, which may be undefined.
func Formula(rng *rand.Rand) string {
	comparison := func() string {
		left := Expression(rng, rng.IntN(3), true)
		relation := oneOf(rng, " < ", " <= ", " == ")
		return left + relation + Expression(rng, rng.IntN(2), true)
	}
	shape := oneOf(rng, "%s and %s", "%s or %s", "not (%s and not %s)", "if(%s, %s, x < y)")
	return fmt.Sprintf(shape, comparison(), comparison())
}

// Binder returns a random number in x and y that is written with a binder, a list
// and an index, and the same number as one would write it without them.
func Binder(rng *rand.Rand) (short, byHand string) {
	var elements []string
	for range 1 + rng.IntN(4) {
		elements = append(elements, "(x + "+Expression(rng, rng.IntN(2), false)+")")
	}
	const index, element = "INDEX", "ELEMENT"
	term := oneOf(rng, "ELEMENT", "ELEMENT^INDEX", "sin(INDEX * y) / ELEMENT", "max(ELEMENT, INDEX - 2)")
	joins := []struct{ binder, byHand string }{
		{"sum", "(%s + %s)"}, {"product", "(%s * %s)"}, {"min", "min(%s, %s)"}, {"max", "max(%s, %s)"},
	}
	join := oneOf(rng, joins...)
	first := 1 + rng.IntN(len(elements))
	for i := first; i <= len(elements); i++ {
		written := "(" + strings.NewReplacer(index, fmt.Sprint(i), element, elements[i-1]).Replace(term) + ")"
		if i > first {
			written = fmt.Sprintf(join.byHand, byHand, written)
		}
		byHand = written
	}
	list := "[" + strings.Join(elements, ", ") + "]"
	term = strings.NewReplacer(index, "i", element, list+"[i]").Replace(term)
	return fmt.Sprintf("%s(i in %d..len(%s): %s)", join.binder, first, list, term), byHand
}
