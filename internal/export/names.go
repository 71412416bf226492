package export

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// keywords are the words that Coq, with the libraries that the checker loads, takes for no name.
var keywords = strings.Fields(`_ as at by cofix else end exists exists2 fix for forall fun if in is let match mod of
	return then using where with Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set
	Theorem Type Variable`)

// spell returns a name in the letters that Coq knows. A keyword gets the suffix.
func spell(name, suffix string) string {
	var out strings.Builder
	for _, c := range name {
		// Coq's tables of letters are older than Go's. These ranges are Latin, Greek and Cyrillic.
		if c < 0x80 || unicode.IsLetter(c) && (0xC0 <= c && c < 0x180 || 0x391 <= c && c <= 0x3C9 || 0x410 <= c && c < 0x450) {
			out.WriteRune(c)
		} else {
			fmt.Fprintf(&out, "u%X%s", c, suffix)
		}
	}
	if slices.Contains(keywords, name) {
		out.WriteString(suffix)
	}
	return out.String()
}

// TheoremName returns the name that a claim's theorem has.
func TheoremName(claim string) string { return spell(claim, "_") }

const vocabulary = "Tricover.checker.Vocabulary."

// libraryNames gives the full name of each word of a statement.
var libraryNames = map[string]string{
	"R": "Coq.Reals.Rdefinitions.RbaseSymbolsImpl.R", "pi": "Coq.Reals.Rtrigo1.PI", "sqrt": "Coq.Reals.R_sqrt.sqrt",
	"abs": "Coq.Reals.Rbasic_fun.Rabs", "min": "Coq.Reals.Rbasic_fun.Rmin", "max": "Coq.Reals.Rbasic_fun.Rmax",
	"sin": "Coq.Reals.Rtrigo_def.sin", "cos": "Coq.Reals.Rtrigo_def.cos", "tan": "Coq.Reals.Rtrigo1.tan",
	"asin": "Coq.Reals.Ratan.asin", "acos": "Coq.Reals.Ratan.acos", "atan": "Coq.Reals.Ratan.atan",
	"exp": "Coq.Reals.Rtrigo_def.exp", "log": "Coq.Reals.Rpower.ln", "asinh": "Coq.Reals.Rpower.arcsinh",
	"sinh": "Coq.Reals.Rtrigo_def.sinh", "cosh": "Coq.Reals.Rtrigo_def.cosh", "tanh": "Coq.Reals.Rtrigo_def.tanh",
	"diff": "Coquelicot.Derive.Derive", "if": vocabulary + "ite",
	"^": vocabulary + "power", "cbrt": vocabulary + "cbrt",
	"acosh": vocabulary + "arccosh", "atanh": vocabulary + "arctanh",
	"atanc_sqrt": vocabulary + "atanc_sqrt", "atan2": vocabulary + "atan2",
}
