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

var kinds = []string{Holds: "holds", Cut: "cut", At: "at", Invert: "invert", Ratio: "ratio", Sort: "sort", Period: "period"}

// operator is a word of an expression, which is written with each operator before its operands.
type operator struct {
	word     string
	op       expr.Op
	operands int
}

var operators = []operator{
	{"pi", expr.Pi, 0}, {"+", expr.Add, 2}, {"-", expr.Sub, 2}, {"*", expr.Mul, 2}, {"/", expr.Div, 2},
	{"sqrt", expr.Sqrt, 1}, {"exp", expr.Exp, 1}, {"log", expr.Log, 1},
}

// Text writes steps as a certificate has them.
func Text(steps []Step) string {
	parts := make([]string, len(steps))
	for i, step := range steps {
		parts[i] = step.String()
	}
	return strings.Join(parts, "; ")
}

func (s Step) String() string {
	switch s.Kind {
	case Holds:
		text := fmt.Sprintf("holds %d %d %d", s.Bits, s.Exact, s.Order)
		for v := range s.Expand.All {
			text += fmt.Sprintf(" x%d", v)
		}
		return text
	case Invert:
		return fmt.Sprintf("invert x%d", s.Var)
	case Ratio, Sort:
		return fmt.Sprintf("%s x%d x%d", kinds[s.Kind], s.Var, s.Other)
	}
	return fmt.Sprintf("%s x%d %s", kinds[s.Kind], s.Var, Spell(s.At))
}

// Spell writes an expression that holds only rationals, variables and the operators of a step.
func Spell(n *expr.Node) string {
	switch {
	case n == Low:
		return "lo"
	case n == High:
		return "hi"
	case n.Op == expr.Const:
		return n.Rat.RatString()
	case n.Op == expr.Var:
		return fmt.Sprintf("x%d", n.N)
	}
	o := operators[slices.IndexFunc(operators, func(o operator) bool { return o.op == n.Op })]
	text := o.word
	for _, operand := range []*expr.Node{n.A, n.B}[:o.operands] {
		text += " " + Spell(operand)
	}
	return text
}

// Parse reads the steps of a series in some number of variables.
func Parse(text string, variables int) ([]Step, error) {
	if len(text) > MaxText {
		return nil, fmt.Errorf("a series has at most %d characters", MaxText)
	}
	var steps []Step
	for i, part := range strings.Split(text, ";") {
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
	words     []string
	variables int
	failed    bool
}

func (p *parser) next() (word string) {
	if len(p.words) > 0 {
		word, p.words = p.words[0], p.words[1:]
	}
	return word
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
	p.failed = p.failed || !ok
	return p.integer(number, 0, p.variables-1)
}

func (p *parser) step() (s Step) {
	kind := slices.Index(kinds, p.next())
	if kind < 0 {
		p.failed = true
		return s
	}
	if s.Kind = Kind(kind); s.Kind == Holds {
		s.Bits = p.integer(p.next(), MinBits, MaxBits)
		s.Exact = p.integer(p.next(), 0, MaxOrder)
		s.Order = p.integer(p.next(), 0, MaxOrder)
		for len(p.words) > 0 {
			s.Expand |= 1 << p.variable(p.next())
		}
		return s
	}
	switch s.Var = p.variable(p.next()); {
	case s.Kind == Invert:
	case s.Kind == Ratio || s.Kind == Sort:
		s.Other = p.variable(p.next())
	case slices.Equal(p.words, []string{"lo"}):
		s.At, p.words = Low, nil
	case slices.Equal(p.words, []string{"hi"}):
		s.At, p.words = High, nil
	default:
		s.At = p.expression()
	}
	return s
}

var fraction = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(/[1-9][0-9]*)?$`)

func (p *parser) expression() *expr.Node {
	word := p.next()
	if fraction.MatchString(word) {
		r, _ := new(big.Rat).SetString(word)
		return expr.Literal(r)
	}
	i := slices.IndexFunc(operators, func(o operator) bool { return o.word == word })
	switch {
	case i < 0:
		return Var(p.variable(word))
	case operators[i].operands == 0:
		return Pi
	case operators[i].operands == 1:
		return Unary(operators[i].op, p.expression())
	}
	a := p.expression()
	return Binary(operators[i].op, a, p.expression())
}
