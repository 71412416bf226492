package solve

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// claimText returns the claim that no point meets the facts, in which nothing may be
// unspecified. It also returns the variables, in the claim's order.
func (s system) claimText(name string) (string, []*term.Term) {
	variables := term.Variables(s.facts...)
	slices.SortFunc(variables, byAge)
	w := &writer{names: map[*term.Term]string{}, taken: map[string]int{}}
	fmt.Fprintf(w, "claim %s {\n", name)
	known := spansOf(s.facts)
	for _, v := range variables {
		w.names[v] = w.newName(v.Name)
		fmt.Fprintf(w, "  var %s in %s\n", w.names[v], rangeText(known.of(v)))
	}
	// A range must hold a number, so ends that are out of order remain as assumptions.
	formulas := s.keeping(func(fact *term.Term) bool { return !isEnd(fact) || known[fact.Args[0]].isNarrow() }).facts
	conclusion := s.store.Not(s.largestInequality(formulas))
	formulas = slices.DeleteFunc(formulas, func(f *term.Term) bool { return s.store.Not(f) == conclusion })

	w.nameSharedParts(append(slices.Clip(formulas), conclusion))
	for _, f := range formulas {
		fmt.Fprintf(w, "  assume %s\n", w.text(f, loosest))
	}
	fmt.Fprintf(w, "  show %s\n}\n", w.text(conclusion, loosest))
	return w.String(), variables
}

// isEnd reports whether a fact gives an end of a variable's range.
func isEnd(fact *term.Term) bool { return isBound(fact) && fact.Signs != term.Unequal }

// largestInequality returns the fact whose negation reads best as what is to be shown, or true if there is none.
func (s system) largestInequality(facts []*term.Term) *term.Term {
	largest, size := term.True, 0
	for _, fact := range facts {
		if parts := s.size(fact); !fact.IsEquation() && parts > size {
			largest, size = fact, parts
		}
	}
	return largest
}

func rangeText(s *span) string {
	if s.isNarrow() {
		return "(-inf, inf)"
	}
	return endText(s.lo, "(-inf", "(%s", "[%s") + ", " + endText(s.hi, "inf)", "%s)", "%s]")
}

func endText(e end, infinite, openFormat, closedFormat string) string {
	switch {
	case e.at == nil:
		return infinite
	case e.open:
		return fmt.Sprintf(openFormat, numberText(e.at))
	}
	return fmt.Sprintf(closedFormat, numberText(e.at))
}

// numberText writes a decimal if that is exact and no longer than the fraction.
func numberText(r *big.Rat) string {
	fraction := r.RatString()
	if digits, exact := r.FloatPrec(); exact && digits < len(fraction) {
		return r.FloatString(digits)
	}
	return fraction
}

// writer writes terms in the claim language.
type writer struct {
	strings.Builder
	names map[*term.Term]string
	taken map[string]int // how often each name has been asked for
}

var notInName = regexp.MustCompile(`[^A-Za-z0-9_]+`)

// Identifier returns a name of the claim language that resembles a text, and that means nothing there.
func Identifier(text string) string {
	const maxBytes = 100
	name := strings.Trim(notInName.ReplaceAllString(text, "_"), "_")
	name = name[:min(len(name), maxBytes)]
	isBuiltIn := syntax.Keywords[name] || slices.Contains([]string{"inf", "implies", "if", "pi", "diff"}, name)
	for op := range expr.Operations {
		isBuiltIn = isBuiltIn || op.String() == name
	}
	if isBuiltIn || name == "" || '0' <= name[0] && name[0] <= '9' {
		return "v_" + name
	}
	return name
}

func (w *writer) newName(wish string) string {
	stem := Identifier(wish)
	name := stem
	for w.taken[name] > 0 {
		w.taken[stem]++
		name = fmt.Sprint(stem, "_", w.taken[stem])
	}
	w.taken[name]++
	return name
}

// maxInline is how many levels of a term are written in one piece.
const maxInline = 40

// nameSharedParts writes a "let" for each part that would be repeated at length, or nested too deeply.
func (w *writer) nameSharedParts(formulas []*term.Term) {
	uses, height := term.Uses(formulas...), map[*term.Term]int{}
	for _, part := range term.Parts(formulas...) {
		for _, arg := range part.Args {
			height[part] = max(height[part], height[arg]+1)
		}
		isShort := height[part] <= 1 && len(part.Args) <= 2
		if uses[part] > 1 && !isShort || height[part] > maxInline {
			name := w.newName("part")
			fmt.Fprintf(w, "  let %s = %s\n", name, w.text(part, loosest))
			w.names[part], height[part] = name, 0
		}
	}
}

// binding is how tightly the outermost operator of a text holds its operands.
type binding int

const (
	loosest binding = iota
	comparing
	adding
	multiplying
	tightest
)

// text writes a term, in brackets if it binds less tightly than its place needs.
func (w *writer) text(t *term.Term, needed binding) string {
	if name, named := w.names[t]; named {
		return name
	}
	text, binds := w.bare(t)
	if binds < needed {
		return "(" + text + ")"
	}
	return text
}

var operators = map[term.Signs]string{
	term.Below: "<", term.AtMost: "<=", term.Equal: "==", term.Unequal: "!=", term.AtLeast: ">=", term.Above: ">",
}

func (w *writer) bare(t *term.Term) (string, binding) {
	switch {
	case t == term.True:
		return "0 < 1", comparing
	case t == term.False:
		return "1 < 0", comparing
	}
	switch t.Kind {
	case term.Number:
		return numberText(t.Constant), adding
	case term.Sum:
		return w.sum(t), adding
	case term.Product:
		return w.product(t), multiplying
	case term.Function:
		return w.call(t)
	case term.Choice:
		return "if(" + w.join(t.Args, ", ", loosest) + ")", tightest
	case term.Comparison:
		return w.text(t.Args[0], adding) + " " + operators[t.Signs] + " " + numberText(t.Constant), comparing
	case term.And:
		return w.join(t.Args, " and ", comparing), loosest
	case term.Or:
		return w.join(t.Args, " or ", comparing), loosest
	}
	panic("a claim has no way to write " + t.Name)
}

func (w *writer) join(terms []*term.Term, separator string, needed binding) string {
	var texts []string
	for _, t := range terms {
		texts = append(texts, w.text(t, needed))
	}
	return strings.Join(texts, separator)
}

func (w *writer) call(t *term.Term) (string, binding) {
	switch t.Op {
	case expr.Pi:
		return "pi", tightest
	case expr.RealPow:
		return w.join(t.Args, "^", tightest), multiplying
	}
	return t.Op.String() + "(" + w.join(t.Args, ", ", loosest) + ")", tightest
}

func (w *writer) sum(t *term.Term) string {
	var text strings.Builder
	add := func(coefficient *big.Rat, factor string) {
		switch isFirst := text.Len() == 0; {
		case coefficient.Sign() < 0 && isFirst:
			text.WriteString("-")
		case coefficient.Sign() < 0:
			text.WriteString(" - ")
		case !isFirst:
			text.WriteString(" + ")
		}
		text.WriteString(strings.TrimPrefix(numberText(new(big.Rat).Abs(coefficient))+factor, "1 * "))
	}
	for i, arg := range t.Args {
		add(t.Coefficients[i], " * "+w.text(arg, multiplying))
	}
	if t.Constant.Sign() != 0 {
		add(t.Constant, "")
	}
	return text.String()
}

func (w *writer) product(t *term.Term) string {
	var above, below []string
	for i, arg := range t.Args {
		factor, exponent := w.text(arg, tightest), t.Exponents[i]
		if size := max(exponent, -exponent); size > 1 {
			factor = fmt.Sprint(factor, "^", size)
		}
		if exponent > 0 {
			above = append(above, factor)
		} else {
			below = append(below, factor)
		}
	}
	if above == nil {
		above = []string{"1"}
	}
	return strings.Join(slices.Insert(below, 0, strings.Join(above, " * ")), " / ")
}
