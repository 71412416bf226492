package certificate

import (
	"strconv"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// The words of the format.
var (
	kindWords = []string{Split: "split", By: "by", Holds: "holds", Face: "face", Derive: "derive", Ends: "ends"}

	methodWords = []string{
		Value: "value", Slope: "slope", Taylor: "taylor", Exact: "exact", Below: "below", Model: "model",
	}

	signWords = []string{
		goal.Negative:                 "<0",
		goal.Negative | goal.Zero:     "<=0",
		goal.Zero:                     "=0",
		goal.Negative | goal.Positive: "!=0",
		goal.Zero | goal.Positive:     ">=0",
		goal.Positive:                 ">0",
		goal.AnySign:                  "?",
	}
)

const (
	seriesWord  = "series "
	algebraWord = "algebra "
	orderWord   = "order="
	impliesWord = "=>"
	ifWord      = "if"
	elseWord    = "else"
)

// The marks of a pattern.
const (
	lowMark  = '-'
	freeMark = '.'
	highMark = '+'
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
	for _, group := range g.Groups {
		c.routines[group] = AllRoutines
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
	out = append(out, kindWords[s.Kind]...)
	switch s.Kind {
	case Split:
		out = appendWord(out, c.variables[s.Var])
		out = strconv.AppendFloat(append(out, ' '), s.At, 'g', -1, 64)
	case Ends:
		out = appendWord(out, c.variables[s.Var])
	case Face, Derive:
		out = c.appendPattern(append(out, ' '), s.Pattern)
	case Holds:
		out = c.appendHolds(out, s)
	case By:
		out = c.appendBy(out, s)
	}
	return append(out, '\n')
}

func appendWord(out []byte, word string) []byte { return append(append(out, ' '), word...) }

func (c *Codec) appendHolds(out []byte, s *Step) []byte {
	if s.Method == Series {
		return append(appendWord(out, seriesWord), s.Text...)
	}
	out = appendOrder(out, s.Order)
	return c.appendArgument(append(out, ' '), s.Argument)
}

func (c *Codec) appendBy(out []byte, s *Step) []byte {
	out = appendWord(out, c.routineName(s.Routine))
	out = c.appendWitnesses(out, s.Coefficients)
	if s.Method == Algebra {
		return append(appendWord(out, algebraWord), s.Text...)
	}
	if s.Method == Series {
		return append(appendWord(out, seriesWord), s.Text...)
	}
	out = appendOrder(out, s.Order)
	for _, fact := range s.Facts {
		out = appendTest(append(out, ' '), fact.Test)
		if fact.Method != Value {
			out = c.appendArgument(append(out, ':'), fact.Argument)
		}
	}
	for _, implication := range s.Implications {
		out = appendTest(append(out, ' '), implication.If)
		out = appendTest(append(out, impliesWord...), implication.Then)
	}
	if len(s.Cases) == 0 {
		return appendMultiples(out, s.Multiples)
	}
	return appendCases(out, s.Cases, s.Multiples)
}

// appendCases writes a tree of cases. In preorder, what follows an arm is the second part of some fork.
func appendCases(out []byte, cases []Case, multiples []Multiple) []byte {
	for i, c := range cases {
		if i > 0 && !cases[i-1].IsFork() {
			out = appendWord(out, elseWord)
		}
		if c.IsFork() {
			out = appendWord(out, ifWord)
			out = appendTest(append(out, ' '), c.If)
			continue
		}
		out = appendMultiples(out, multiples[:c.Multiples])
		multiples = multiples[c.Multiples:]
	}
	return out
}

func appendMultiples(out []byte, multiples []Multiple) []byte {
	for _, m := range multiples {
		out = strconv.AppendFloat(append(out, ' '), float64(m.Weight), 'g', -1, 32)
		out = strconv.AppendInt(append(out, '*'), int64(m.Gap), 10)
	}
	return out
}

func appendTest(out []byte, t goal.Test) []byte {
	out = strconv.AppendInt(out, int64(t.Gap), 10)
	return append(out, signWords[t.Signs]...)
}

func (c *Codec) appendArgument(out []byte, a Argument) []byte {
	out = append(out, methodWords[a.Method]...)
	if a.Moved() != 0 {
		out = c.appendPattern(out, a.Pattern)
	}
	return out
}

func (c *Codec) appendPattern(out []byte, p Pattern) []byte {
	out = append(out, '(')
	for v := range c.variables {
		switch {
		case p.Low.Has(v):
			out = append(out, lowMark)
		case p.High.Has(v):
			out = append(out, highMark)
		default:
			out = append(out, freeMark)
		}
	}
	return append(out, ')')
}

// appendOrder appends the order of a step's models, if it has any.
func appendOrder(out []byte, order int) []byte {
	if order == 0 {
		return out
	}
	return strconv.AppendInt(appendWord(out, orderWord), int64(order), 10)
}
