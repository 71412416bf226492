package series

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// The limits of a step, which are part of the format.
const (
	MaxOrder = 64
	MinBits  = 53
	MaxBits  = 4096
	MaxText  = 60_000
)

// Operator is a word of an expression, which is written with each operator before its operands.
type Operator struct {
	Word     string
	Op       expr.Op
	Operands int
}

// Operators lists those that a step may hold.
var Operators = []Operator{
	{"pi", expr.Pi, 0},
	{"sqrt", expr.Sqrt, 1}, {"exp", expr.Exp, 1}, {"log", expr.Log, 1},
	{"+", expr.Add, 2}, {"-", expr.Sub, 2}, {"*", expr.Mul, 2}, {"/", expr.Div, 2},
}

// partsOf returns the text of each step.
func partsOf(text string) []string { return strings.Split(text, ";") }

// Parse reads the steps of a series in some number of variables.
func Parse(text string, variables int) ([]Step, error) {
	if len(text) > MaxText {
		return nil, fmt.Errorf("a series has at most %d characters", MaxText)
	}
	var steps []Step
	for i, part := range partsOf(text) {
		p := parser{words: strings.Fields(part), variables: variables}
		steps = append(steps, p.step())
		if p.failed || len(p.words) > 0 {
			return nil, fmt.Errorf("part %d of the series cannot be read", i+1)
		}
	}
	return steps, nil
}

// parser reads one step. After a fault it goes on with harmless values.
type parser struct {
	words     []string // that are left
	variables int
	failed    bool
}

// next takes a word, which is empty if none is left.
func (p *parser) next() (word string) {
	if len(p.words) > 0 {
		word, p.words = p.words[0], p.words[1:]
	}
	return word
}

func (p *parser) step() Step {
	kind := slices.Index(kindWords, p.next())
	if kind < 0 {
		p.failed = true
		return Step{}
	}
	s := Step{Kind: Kind(kind)}
	switch s.Kind {
	case Holds:
		s.Method = p.method()
	case Invert:
		s.Var = p.variable(p.next())
	case Ratio, Sort:
		s.Var = p.variable(p.next())
		s.Other = p.variable(p.next())
	case Cut, At, Period:
		s.Var = p.variable(p.next())
		s.At = p.place()
	}
	return s
}

func (p *parser) method() (m Method) {
	m.Bits = p.integer(p.next(), MinBits, MaxBits)
	m.Exact = p.integer(p.next(), 0, MaxOrder)
	m.Order = p.integer(p.next(), 0, MaxOrder)
	for len(p.words) > 0 {
		m.Expand |= only(p.variable(p.next()))
	}
	return m
}

func (p *parser) integer(word string, least, most int) int {
	n, err := strconv.Atoi(word)
	if err != nil || n < least || n > most {
		p.failed = true
		return least
	}
	return n
}

func (p *parser) variable(word string) int {
	number, ok := strings.CutPrefix(word, "x")
	if !ok {
		p.failed = true
	}
	return p.integer(number, 0, p.variables-1)
}

// place reads "lo", "hi" or an expression.
func (p *parser) place() *expr.Node {
	switch word := p.next(); word {
	case "lo":
		return Low
	case "hi":
		return High
	default:
		return p.expression(word)
	}
}

var fraction = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(/[1-9][0-9]*)?$`)

// expression reads the one that starts with this word.
func (p *parser) expression(word string) *expr.Node {
	if fraction.MatchString(word) {
		r, _ := new(big.Rat).SetString(word)
		return expr.Literal(r)
	}
	i := slices.IndexFunc(Operators, func(o Operator) bool { return o.Word == word })
	if i < 0 {
		return Var(p.variable(word))
	}
	operator := Operators[i]
	if operator.Op == expr.Pi {
		return Pi
	}
	first := p.expression(p.next())
	if operator.Operands == 1 {
		return Unary(operator.Op, first)
	}
	second := p.expression(p.next())
	return Binary(operator.Op, first, second)
}
