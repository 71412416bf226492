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

func index(words []string, word []byte) int {
	return slices.IndexFunc(words, func(w string) bool { return w == string(word) && w != "" })
}

// Parse reads a line into s, reusing the storage of its facts.
func (c *Codec) Parse(line []byte, s *Step) error {
	word, rest, _ := bytes.Cut(line, []byte(" "))
	kind := index(kindWords, word)
	if kind < 0 && string(line)+"\n" == End {
		return errors.New("the tree ends before it has covered the domain")
	}
	s.Reset()
	s.Kind = Kind(kind)
	ok := false
	switch s.Kind {
	case Split:
		name, number, _ := bytes.Cut(rest, []byte(" "))
		var err error
		s.Var = index(c.variables, name)
		s.At, err = strconv.ParseFloat(string(number), 64)
		ok = s.Var >= 0 && err == nil && math.Abs(s.At) <= math.MaxFloat64
	case Ends:
		s.Var = index(c.variables, rest)
		ok = s.Var >= 0
	case Face, Derive:
		s.Pattern, ok = c.parsePattern(rest)
		ok = ok && (s.Kind == Face || s.Moved().Len() == 1)
	case Holds:
		if ok = parseSeries(rest, s); !ok {
			s.Argument, ok = c.parseArgument(parseOrder(rest, s))
			ok = ok && s.Method != Below && (s.Method == Model) == (s.Order > 0)
		}
	case By:
		name, facts, more := bytes.Cut(rest, []byte(" "))
		if s.Routine, ok = c.routines[string(name)]; !ok {
			return fmt.Errorf("the claim has no routine %.40q", name)
		}
		ok = !more || s.Routine == AllRoutines && parseSeries(facts, s) || c.parseFacts(facts, s)
	}
	if !ok {
		return fmt.Errorf("%.60q is not a step of this claim's tree", line)
	}
	return nil
}

func parseSeries(text []byte, s *Step) bool {
	rest, ok := bytes.CutPrefix(text, []byte(seriesWord))
	if ok {
		s.Method, s.Text = Series, string(rest)
	}
	return ok
}

// parseOrder takes an order and the space after it off the start of a text, if they are there.
func parseOrder(text []byte, s *Step) []byte {
	if rest, ok := bytes.CutPrefix(text, []byte(orderWord)); ok && len(rest) > 1 && rest[0]-'1' < MaxOrder && rest[1] == ' ' {
		s.Order, text = int(rest[0]-'0'), rest[2:]
	}
	return text
}

// parseFacts reads what follows the routine: perhaps an order, then facts, implications and multiples.
func (c *Codec) parseFacts(text []byte, s *Step) bool {
	text = parseOrder(text, s)
	for more := true; more; {
		var word []byte
		word, text, more = bytes.Cut(text, []byte(" "))
		if !c.parseFact(word, s) && !c.parseImplication(word, s) && !c.parseMultiple(word, s) || len(s.Facts)+len(s.Implications)+len(s.Multiples) > 2*goal.MaxTests {
			return false
		}
	}
	return true
}

// parseGap reads the number of a gap from the start of a text.
func (c *Codec) parseGap(text []byte) (gap int, rest []byte, ok bool) {
	digits := 0
	for ; digits < min(len(text), 8) && text[digits]-'0' <= 9; digits++ {
		gap = 10*gap + int(text[digits]-'0')
	}
	return gap, text[digits:], digits > 0 && gap < len(c.goal.Gaps)
}

func (c *Codec) parseTest(text []byte) (goal.Test, bool) {
	gap, rest, ok := c.parseGap(text)
	signs := index(signWords, rest)
	return goal.Test{Gap: gap, Signs: goal.Signs(signs)}, ok && signs >= 0
}

func (c *Codec) parseImplication(word []byte, s *Step) bool {
	before, after, _ := bytes.Cut(word, []byte(impliesWord))
	condition, isTest := c.parseTest(before)
	test, ok := c.parseTest(after)
	if ok = ok && isTest && (condition.Signs == goal.Positive || condition.Signs == goal.Negative); ok {
		s.Implications = append(s.Implications, Implication{condition, test})
	}
	return ok
}

func (c *Codec) parseFact(word []byte, s *Step) bool {
	text, argument, hasArgument := bytes.Cut(word, []byte(":"))
	test, ok := c.parseTest(text)
	fact := Fact{Test: test}
	if ok && hasArgument {
		fact.Argument, ok = c.parseArgument(argument)
	}
	if ok = ok && (fact.Method != Model || s.Order > 0); ok {
		s.Facts = append(s.Facts, fact)
	}
	return ok
}

func (c *Codec) parseMultiple(word []byte, s *Step) bool {
	number, rest, _ := bytes.Cut(word, []byte("*"))
	weight, err := strconv.ParseFloat(string(number), 32)
	gap, rest, ok := c.parseGap(rest)
	s.Multiples = append(s.Multiples, Multiple{float32(weight), gap})
	return ok && len(rest) == 0 && s.Order > 0 && err == nil && weight != 0 && math.Abs(weight) <= math.MaxFloat32
}

func (c *Codec) parseArgument(text []byte) (a Argument, ok bool) {
	word, _, hasPattern := bytes.Cut(text, []byte("("))
	method := index(methodWords, word)
	if a.Method, ok = Method(method), method >= 0; ok && hasPattern {
		a.Pattern, ok = c.parsePattern(text[len(word):])
		ok = ok && a.Method == Slope
	}
	return a, ok
}

func (c *Codec) parsePattern(text []byte) (p Pattern, ok bool) {
	if len(text) != len(c.variables)+2 || text[0] != '(' || text[len(text)-1] != ')' {
		return p, false
	}
	for v, mark := range text[1 : len(text)-1] {
		switch mark {
		case '-':
			p.Low |= 1 << v
		case '+':
			p.High |= 1 << v
		case '.':
		default:
			return p, false
		}
	}
	return p, p.Moved() != 0
}
