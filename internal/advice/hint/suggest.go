package hint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/tricover/tricover/internal/trusted/syntax"
)

// foreignWords are other languages' words for parts of the grammar.
var foreignWords = map[string]string{"degrees": "deg", "prove": "show", "assert": "show", "import": "use"}

// foreignNames are other languages' names for what is built in.
var foreignNames = map[string]string{
	"ln": "log", "tg": "tan", "fabs": "abs", "e": "exp(1)", "pow": "x^y",
	"arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctan2": "atan2",
	"arsinh": "asinh", "arcosh": "acosh", "artanh": "atanh", "arcsinh": "asinh", "arccosh": "acosh", "arctanh": "atanh",
	"length": "len", "prod": "product", "forall": "all",
}

// missingFunctions are not built in, though many look like a slip for one that
// is. Each has a way to write it, or "" if there is none.
var missingFunctions = map[string]string{
	"log10": "log(x) / log(10)", "log2": "log(x) / log(2)", "lg": "log(x) / log(base)", "logb": "log(x) / log(base)",
	"log1p": "log(1 + x)", "exp2": "2^x", "exp10": "10^x", "expm1": "exp(x) - 1",
	"sqr": "x^2", "rsqrt": "1 / sqrt(x)", "hypot": "sqrt(x^2 + y^2)", "root": "x^(1/n)",
	"cot": "cos(x) / sin(x)", "sec": "1 / cos(x)", "csc": "1 / sin(x)", "cosec": "1 / sin(x)",
	"acot": "pi/2 - atan(x)", "asec": "acos(1 / x)", "acsc": "asin(1 / x)",
	"coth": "1 / tanh(x)", "sech": "1 / cosh(x)", "csch": "1 / sinh(x)", "acoth": "atanh(1 / x)",
	"sinc": "if(x == 0, 1, sin(x) / x)", "sind": "sin(x deg)", "cosd": "cos(x deg)", "tand": "tan(x deg)",
	"sign": "if(x < 0, -1, if(x > 0, 1, 0))", "sgn": "if(x < 0, -1, if(x > 0, 1, 0))",
	"floor": "", "ceil": "", "round": "", "mod": "", "erf": "", "int": "",
}

// suggestName is [Suggest] for a name in an expression, which may be a function that others have.
func suggestName(name string, isCalled bool, known []string) string {
	switch formula, isMissing := missingFunctions[strings.ToLower(name)]; {
	case !isMissing || !isCalled:
		return Suggest(name, known)
	case formula == "":
		return "; there is no such function"
	default:
		return "; it is not built in, so write " + formula
	}
}

// Suggest returns a hint for a name that is not among the known ones, or "".
func Suggest(name string, known []string) string {
	if strings.ContainsAny(name, "ÂÏÎâ") {
		return "; the file looks like UTF-8 that was read as Windows-1252 and saved again"
	}
	lower := strings.ToLower(name)
	if best := cmp.Or(foreignNames[lower], foreignWords[lower], nearest(lower, known)); best != "" {
		return fmt.Sprintf("; did you mean '%s'?", best)
	}
	return ""
}

// nearest returns the known name that is fewest slips from one in lower case, or "" if none is near.
func nearest(lower string, known []string) (best string) {
	stem := strings.TrimRight(lower, "0123456789_")
	isNumberedBuiltin := stem != lower && isBuiltin(stem)
	least := allowedSlips(lower) + 1
	for _, candidate := range slices.Sorted(slices.Values(known)) {
		if isNumberedBuiltin && isBuiltin(candidate) && candidate != lower {
			continue // log3 or sin2 is some other function
		}
		slips := levenshtein.ComputeDistance(lower, strings.ToLower(candidate))
		// A swap is the commonest slip, and only another case is likelier.
		if slips < least || isSwap(lower, candidate) && least > 0 {
			best, least = candidate, min(slips, 1)
		}
	}
	return best
}

func isBuiltin(name string) bool {
	_, found := syntax.Builtins[name]
	return found
}

// allowedSlips is how many letters may be wrong, so that a short name is not taken for any other.
func allowedSlips(name string) int {
	switch length := utf8.RuneCountInString(name); {
	case length < 3:
		return 0
	case length < 5:
		return 1
	}
	return 2
}

// isSwap reports whether b is a with two neighbouring letters exchanged.
func isSwap(a, b string) bool {
	for i := 0; i+1 < len(a) && len(a) == len(b); i++ {
		if a[:i]+a[i+1:i+2]+a[i:i+1]+a[i+2:] == b {
			return true
		}
	}
	return false
}
