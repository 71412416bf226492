package certificate

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// Parse reads a line, as a [Reader] gives it, into s, reusing the storage of its lists.
func (c *Codec) Parse(line []byte, s *Step) error {
	if endsInBlank(line) {
		return errManyBlanks
	}
	if isEnd(line) {
		return errors.New("the tree ends before it has covered the domain")
	}
	s.Reset()
	w := words{rest: line}
	kind, ok := lookUp(kindWords, w.take())
	s.Kind = Kind(kind)
	switch {
	case !ok:
	case s.Kind == Split:
		ok = c.parseSplit(&w, s)
	case s.Kind == Ends:
		s.Var, ok = lookUp(c.variables, w.take())
	case s.Kind == Face:
		s.Pattern, ok = c.parsePattern(w.take())
	case s.Kind == Derive:
		s.Pattern, ok = c.parsePattern(w.take())
		ok = ok && s.Moved().Len() == 1
	case s.Kind == Holds:
		ok = c.parseHolds(&w, s)
	case s.Kind == By:
		name := w.take()
		s.Routine, ok = c.routines[string(name)]
		if !ok {
			return fmt.Errorf("the claim has no routine %.40q", name)
		}
		ok = c.parseBy(&w, s)
	}
	if !ok || !w.ended {
		return fmt.Errorf("%.60q is not a step of this claim's tree", line)
	}
	return nil
}

// words is what is left of a line. Single spaces divide it, so two in a row enclose an empty word.
type words struct {
	rest  []byte
	ended bool // the last word has been taken
}

// take removes the next word. After the last, it returns empty ones.
func (w *words) take() []byte {
	word, rest, more := bytes.Cut(w.rest, []byte(" "))
	w.rest, w.ended = rest, !more
	return word
}

func (w *words) takeAll() []byte {
	all := w.rest
	w.rest, w.ended = nil, true
	return all
}

func (w *words) startsWith(prefix string) bool { return bytes.HasPrefix(w.rest, []byte(prefix)) }

// lookUp returns the place of a word in a table. The empty word is in none.
func lookUp(table []string, word []byte) (int, bool) {
	i := slices.IndexFunc(table, func(entry string) bool { return entry == string(word) })
	return i, i >= 0 && len(word) > 0
}

func (c *Codec) parseSplit(w *words, s *Step) bool {
	v, isVariable := lookUp(c.variables, w.take())
	at, isNumber := parseFinite(w.take(), 64)
	s.Var, s.At = v, at
	return isVariable && isNumber
}

// parseFinite returns the nearest floating-point number of 32 or 64 bits.
func parseFinite(word []byte, bits int) (float64, bool) {
	x, err := strconv.ParseFloat(string(word), bits)
	return x, err == nil && len(word) <= maxNumberBytes && !math.IsNaN(x) && !math.IsInf(x, 0)
}

func (c *Codec) parseHolds(w *words, s *Step) bool {
	if w.startsWith(seriesWord) {
		takeSeries(w, s)
		return true
	}
	order, isOrder := parseOrder(w)
	argument, isArgument := c.parseArgument(w.take())
	s.Order, s.Argument = order, argument
	hasOrder, needsOrder := order > 0, argument.Method == Model
	return isOrder && isArgument && argument.Method != Below && hasOrder == needsOrder
}

func takeSeries(w *words, s *Step) {
	w.take()
	s.Method, s.Text = Series, string(w.takeAll())
}

// parseOrder takes the order of a step's models, and gives 0 if none is stated. Something must follow it.
func parseOrder(w *words) (order int, ok bool) {
	if !w.startsWith(orderWord) {
		return 0, true
	}
	digits := w.take()[len(orderWord):]
	order, err := strconv.Atoi(string(digits))
	return order, err == nil && len(digits) == 1 && 1 <= order && order <= MaxOrder && !w.ended
}

// itemsPerGap bounds the facts and implications of a step. A gap has 7 tests, and the search
// takes each at most once as a fact, and as the conclusion of a few implications.
const itemsPerGap = 64

// parseBy reads what follows the routine.
func (c *Codec) parseBy(w *words, s *Step) (ok bool) {
	for w.startsWith(witnessWord) {
		if !c.parseWitness(w.take(), s) {
			return false
		}
	}
	if w.startsWith(seriesWord) {
		takeSeries(w, s)
		return s.Routine == AllRoutines
	}
	if w.startsWith(algebraWord) {
		w.take()
		s.Method, s.Text = Algebra, string(w.takeAll())
		return s.Routine == AllRoutines
	}
	s.Order, ok = parseOrder(w)
	for ok && !w.ended && !w.startsWith(ifWord+" ") {
		ok = c.parseItem(w.take(), s)
	}
	if !ok || w.ended {
		return ok
	}
	return len(s.Multiples) == 0 && c.parseCases(w, s)
}

// parseItem adds a fact, an implication or a multiple to the step.
func (c *Codec) parseItem(word []byte, s *Step) bool {
	switch {
	case bytes.IndexByte(word, '*') >= 0:
		return len(s.Multiples) < MaxMultiples && c.parseMultiple(word, s)
	case len(s.Facts)+len(s.Implications) >= itemsPerGap*len(c.goal.Gaps):
		return false
	case bytes.Contains(word, []byte(impliesWord)):
		return c.parseImplication(word, s)
	}
	return c.parseFact(word, s)
}

// parseCases reads "if TEST CASES else CASES", or the multiples of an arm.
func (c *Codec) parseCases(w *words, s *Step) bool {
	if len(s.Cases) >= 2*MaxArms-1 { // the nodes of a tree with that many leaves
		return false
	}
	if !w.startsWith(ifWord + " ") {
		return c.parseArm(w, s)
	}
	w.take()
	test, isTest := c.parseTest(w.take())
	s.Cases = append(s.Cases, Case{If: test})
	if !isTest || !c.parseCases(w, s) {
		return false
	}
	separator := w.take()
	return string(separator) == elseWord && c.parseCases(w, s)
}

func (c *Codec) parseArm(w *words, s *Step) bool {
	count := 0
	for ; !w.ended && !w.startsWith(elseWord); count++ {
		if count == MaxMultiples || !c.parseMultiple(w.take(), s) {
			return false
		}
	}
	s.Cases = append(s.Cases, Case{Multiples: count})
	return true
}

// parseIndex reads a number below a limit from the start of a text.
func parseIndex(text []byte, limit int) (index int, rest []byte, ok bool) {
	const maxDigits = 8 // more than any index has, and too few to overflow
	digits := 0
	for digits < min(len(text), maxDigits) && '0' <= text[digits] && text[digits] <= '9' {
		index = 10*index + int(text[digits]-'0')
		digits++
	}
	return index, text[digits:], digits > 0 && index < limit
}

func (c *Codec) parseTest(text []byte) (goal.Test, bool) {
	gap, rest, isGap := parseIndex(text, len(c.goal.Gaps))
	signs, areSigns := lookUp(signWords, rest)
	return goal.Test{Gap: gap, Signs: goal.Signs(signs)}, isGap && areSigns
}

func (c *Codec) parseImplication(word []byte, s *Step) bool {
	before, after, _ := bytes.Cut(word, []byte(impliesWord))
	condition, isCondition := c.parseTest(before)
	consequence, isConsequence := c.parseTest(after)
	s.Implications = append(s.Implications, Implication{condition, consequence})
	isStrict := condition.Signs == goal.Positive || condition.Signs == goal.Negative
	return isCondition && isConsequence && isStrict
}

func (c *Codec) parseFact(word []byte, s *Step) bool {
	before, after, hasArgument := bytes.Cut(word, []byte(":"))
	test, ok := c.parseTest(before)
	fact := Fact{Test: test}
	if ok && hasArgument {
		fact.Argument, ok = c.parseArgument(after)
	}
	s.Facts = append(s.Facts, fact)
	return ok && (fact.Method != Model || s.Order > 0)
}

func (c *Codec) parseMultiple(word []byte, s *Step) bool {
	before, after, _ := bytes.Cut(word, []byte("*"))
	weight, isWeight := parseFinite(before, 32)
	gap, rest, isGap := parseIndex(after, len(c.goal.Gaps))
	s.Multiples = append(s.Multiples, Multiple{float32(weight), gap})
	return isWeight && weight != 0 && isGap && len(rest) == 0 && s.Order > 0
}

func (c *Codec) parseArgument(text []byte) (Argument, bool) {
	word, _, hasPattern := bytes.Cut(text, []byte("("))
	method, isMethod := lookUp(methodWords, word)
	if !hasPattern {
		return Argument{Method: Method(method)}, isMethod
	}
	pattern, isPattern := c.parsePattern(text[len(word):])
	return Argument{Slope, pattern}, isMethod && Method(method) == Slope && isPattern
}

// parsePattern reads a mark for each variable, in parentheses. Some variable must move.
func (c *Codec) parsePattern(text []byte) (p Pattern, ok bool) {
	if len(text) != len(c.variables)+2 || text[0] != '(' || text[len(text)-1] != ')' {
		return p, false
	}
	for v, mark := range text[1 : len(text)-1] {
		switch mark {
		case lowMark:
			p.Low |= 1 << v
		case highMark:
			p.High |= 1 << v
		case freeMark:
		default:
			return p, false
		}
	}
	return p, p.Moved() != 0
}
