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

// knownLetters are Latin, Greek and Cyrillic. Coq's tables of letters are older than Go's.
var knownLetters = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0xC0, Hi: 0x17F, Stride: 1}, {Lo: 0x391, Hi: 0x3C9, Stride: 1}, {Lo: 0x410, Hi: 0x44F, Stride: 1},
}}

// spell returns a name in the letters that Coq knows. A keyword gets the suffix, and r[2] becomes r'2.
func spell(name, suffix string) string {
	var out strings.Builder
	for _, c := range name {
		isPlain := c <= unicode.MaxASCII && (unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' || c == '\'')
		switch {
		case isPlain, unicode.IsLetter(c) && unicode.Is(knownLetters, c):
			out.WriteRune(c)
		case c == '[':
			out.WriteByte('\'')
		case c != ']':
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

const reals, vocabulary = "Coq.Reals.", "Tricover.checker.Vocabulary."

// libraryNames gives the full name of each word of a statement.
var libraryNames = map[string]string{
	"R":          reals + "Rdefinitions.RbaseSymbolsImpl.R",
	"pi":         reals + "Rtrigo1.PI",
	"sqrt":       reals + "R_sqrt.sqrt",
	"abs":        reals + "Rbasic_fun.Rabs",
	"min":        reals + "Rbasic_fun.Rmin",
	"max":        reals + "Rbasic_fun.Rmax",
	"sin":        reals + "Rtrigo_def.sin",
	"cos":        reals + "Rtrigo_def.cos",
	"tan":        reals + "Rtrigo1.tan",
	"asin":       reals + "Ratan.asin",
	"acos":       reals + "Ratan.acos",
	"atan":       reals + "Ratan.atan",
	"exp":        reals + "Rtrigo_def.exp",
	"log":        reals + "Rpower.ln",
	"sinh":       reals + "Rtrigo_def.sinh",
	"cosh":       reals + "Rtrigo_def.cosh",
	"tanh":       reals + "Rtrigo_def.tanh",
	"asinh":      reals + "Rpower.arcsinh",
	"diff":       "Coquelicot.Derive.Derive",
	"if":         vocabulary + "ite",
	"^":          vocabulary + "power",
	"cbrt":       vocabulary + "cbrt",
	"acosh":      vocabulary + "arccosh",
	"atanh":      vocabulary + "arctanh",
	"atanc_sqrt": vocabulary + "atanc_sqrt",
	"atan2":      vocabulary + "atan2",
}
