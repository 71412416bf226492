package certificate

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/tricover/tricover/internal/goal"
)

var (
	kindWords   = []string{Split: "split", By: "by", Holds: "holds", Face: "face", Derive: "derive", Ends: "ends"}
	methodWords = []string{Value: "value", Slope: "slope", Taylor: "taylor", Exact: "exact", Below: "below"}
	signWords   = []string{1: "<0", 2: "=0", 3: "<=0", 4: ">0", 5: "!=0", 6: ">=0", 7: "?"}
)

// SignText returns a set of signs as a certificate writes it.
func SignText(signs goal.Signs) string { return signWords[signs] }

// Codec turns the steps of one claim's tree into lines and back.
type Codec struct {
	goal      *goal.Goal
	variables []string
	routines  map[string]int
}

// NewCodec returns the codec for a goal.
func NewCodec(g *goal.Goal) *Codec {
	c := &Codec{goal: g, routines: map[string]int{goal.Cases: AllRoutines}}
	for _, variable := range g.Variables {
		c.variables = append(c.variables, variable.Name)
	}
	for i, routine := range g.Routines {
		c.routines[routine.Name] = i
	}
	return c
}

// routineName returns the name of a step's Routine.
func (c *Codec) routineName(routine int) string {
	if routine == AllRoutines {
		return goal.Cases
	}
	return c.goal.Routines[routine].Name
}

// Append appends the line of a step, with its line break.
func (c *Codec) Append(out []byte, s *Step) []byte {
	out = append(append(out, kindWords[s.Kind]...), ' ')
	switch s.Kind {
	case Split:
		out = strconv.AppendFloat(append(append(out, c.variables[s.Var]...), ' '), s.At, 'g', -1, 64)
	case Ends:
		out = append(out, c.variables[s.Var]...)
	case Face, Derive:
		out = c.appendPattern(out, s.Pattern)
	case Holds:
		out = c.appendArgument(out, s.Argument)
	case By:
		out = append(out, c.routineName(s.Routine)...)
		for _, fact := range s.Facts {
			out = append(strconv.AppendInt(append(out, ' '), int64(fact.Gap), 10), signWords[fact.Signs]...)
			if fact.Method != Value {
				out = c.appendArgument(append(out, ':'), fact.Argument)
			}
		}
	}
	return append(out, '\n')
}

func (c *Codec) appendArgument(out []byte, a Argument) []byte {
	if out = append(out, methodWords[a.Method]...); a.Moved() != 0 {
		out = c.appendPattern(out, a.Pattern)
	}
	return out
}

func (c *Codec) appendPattern(out []byte, p Pattern) []byte {
	out = append(out, '(')
	for v := range c.variables {
		out = append(out, ".-+"[p.Low>>v&1+2*(p.High>>v&1)])
	}
	return append(out, ')')
}

func index(words []string, word []byte) int {
	for i := range words {
		if words[i] == string(word) && len(word) > 0 {
			return i
		}
	}
	return -1
}

func cut(text []byte, separator byte) (before, after []byte, found bool) {
	if i := bytes.IndexByte(text, separator); i >= 0 {
		return text[:i], text[i+1:], true
	}
	return text, nil, false
}

// Parse reads a line into s, reusing the storage of its facts.
func (c *Codec) Parse(line []byte, s *Step) error {
	word, rest, _ := cut(line, ' ')
	kind := index(kindWords, word)
	if kind < 0 && string(line)+"\n" == End {
		return errors.New("the tree ends before it has covered the domain")
	}
	*s = Step{Kind: Kind(kind), Facts: s.Facts[:0]}
	ok := false
	switch s.Kind {
	case Split:
		name, number, _ := cut(rest, ' ')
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
		s.Argument, ok = c.parseArgument(rest)
		ok = ok && s.Method != Below
	case By:
		name, facts, more := cut(rest, ' ')
		if s.Routine, ok = c.routines[string(name)]; !ok {
			return fmt.Errorf("the claim has no routine %.40q", name)
		}
		for ok && more {
			var fact Fact
			word, facts, more = cut(facts, ' ')
			fact, ok = c.parseFact(word)
			s.Facts = append(s.Facts, fact)
			ok = ok && len(s.Facts) <= 2*goal.MaxTests
		}
	}
	if !ok {
		return fmt.Errorf("%.60q is not a step of this claim's tree", line)
	}
	return nil
}

func (c *Codec) parseFact(word []byte) (fact Fact, ok bool) {
	test, argument, hasArgument := cut(word, ':')
	digits := 0
	for ; digits < min(len(test), 8) && test[digits]-'0' <= 9; digits++ {
		fact.Gap = 10*fact.Gap + int(test[digits]-'0')
	}
	signs := index(signWords, test[digits:])
	if digits == 0 || signs < 0 || fact.Gap >= len(c.goal.Gaps) {
		return fact, false
	}
	if fact.Signs, ok = goal.Signs(signs), true; hasArgument {
		fact.Argument, ok = c.parseArgument(argument)
	}
	return fact, ok
}

func (c *Codec) parseArgument(text []byte) (a Argument, ok bool) {
	word, _, hasPattern := cut(text, '(')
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
