package certificate

import (
	"strconv"

	"github.com/tricover/tricover/internal/trusted/goal"
)

var (
	kindWords   = []string{Split: "split", By: "by", Holds: "holds", Face: "face", Derive: "derive", Ends: "ends"}
	methodWords = []string{Value: "value", Slope: "slope", Taylor: "taylor", Exact: "exact", Below: "below", Model: "model"}
	signWords   = []string{1: "<0", 2: "=0", 3: "<=0", 4: ">0", 5: "!=0", 6: ">=0", 7: "?"}
)

const seriesWord, orderWord, impliesWord = "series ", "order=", "=>"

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
	out = append(append(out, kindWords[s.Kind]...), ' ')
	switch s.Kind {
	case Split:
		out = strconv.AppendFloat(append(append(out, c.variables[s.Var]...), ' '), s.At, 'g', -1, 64)
	case Ends:
		out = append(out, c.variables[s.Var]...)
	case Face, Derive:
		out = c.appendPattern(out, s.Pattern)
	case Holds:
		if s.Method == Series {
			out = append(append(out, seriesWord...), s.Text...)
		} else {
			out = c.appendArgument(appendOrder(out, s), s.Argument)
		}
	case By:
		out = c.appendFacts(append(out, c.routineName(s.Routine)...), s)
	}
	return append(out, '\n')
}

func (c *Codec) appendFacts(out []byte, s *Step) []byte {
	if s.Method == Series {
		return append(append(append(out, ' '), seriesWord...), s.Text...)
	}
	out = appendOrder(append(out, ' '), s)
	out = out[:len(out)-1]
	for _, fact := range s.Facts {
		out = appendTest(append(out, ' '), fact.Test)
		if fact.Method != Value {
			out = c.appendArgument(append(out, ':'), fact.Argument)
		}
	}
	for _, i := range s.Implications {
		out = appendTest(append(appendTest(append(out, ' '), i.If), impliesWord...), i.Then)
	}
	for _, m := range s.Multiples {
		out = strconv.AppendFloat(append(out, ' '), float64(m.Weight), 'g', -1, 32)
		out = strconv.AppendInt(append(out, '*'), int64(m.Gap), 10)
	}
	return out
}

func appendTest(out []byte, t goal.Test) []byte {
	return append(strconv.AppendInt(out, int64(t.Gap), 10), signWords[t.Signs]...)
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

// appendOrder appends the order, if the step has one, and a space.
func appendOrder(out []byte, s *Step) []byte {
	if s.Order == 0 {
		return out
	}
	return append(append(out, orderWord...), '0'+byte(s.Order), ' ')
}
