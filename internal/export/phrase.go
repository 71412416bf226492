package export

import (
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/export/source"
)

// level is a precedence of Coq's notations. A lower one binds more tightly.
type level int

const (
	atom level = iota
	application
	power
	prefix
	product
	sum
	comparison
	negation
	conjunction
	disjunction
)

// phrase is an expression in Coq's notation.
type phrase struct {
	text  string
	level level
	truth bool
}

// below returns the text, in parentheses unless it binds more tightly than l.
func (p phrase) below(l level) string {
	if p.level < l {
		return p.text
	}
	return "(" + p.text + ")"
}

// upTo returns the text, in parentheses if it binds more loosely than l.
func (p phrase) upTo(l level) string {
	if p.level == l {
		return p.text
	}
	return p.below(l)
}

var infixes = map[string]struct {
	symbol string
	level  level
}{
	"*": {"*", product}, "/": {"/", product}, "+": {"+", sum}, "-": {"-", sum},
	"<": {"<", comparison}, "<=": {"<=", comparison}, ">": {">", comparison}, ">=": {">=", comparison},
	"==":  {"=", comparison},
	"and": {`/\`, conjunction}, "or": {`\/`, disjunction},
}

func call(function string, truth bool, arguments ...phrase) phrase {
	if len(arguments) == 0 {
		return phrase{function, atom, truth}
	}
	for _, argument := range arguments {
		function += " " + argument.below(application)
	}
	return phrase{function, application, truth}
}

func (p *printer) phrase(t *tree, s scope) phrase {
	stopIfDone(p.ctx)
	switch t = reshape(t); {
	case t.Number != nil:
		text, _ := decimal(t.Number)
		if t.Number.Sign() < 0 {
			return phrase{text: text, level: prefix}
		}
		return phrase{text: text}
	case t.Local != nil:
		return phrase{text: localName(t.Local), truth: s[t.Local]}
	case t.Operator == "diff":
		return p.derivative(t.Operands[0], t.Operands[1].Local, s)
	case t.Operator == "^":
		if n, written := writtenExponent(t); written {
			return phrase{text: fmt.Sprint(p.phrase(t.Operands[0], s).below(power), " ^ ", n), level: power}
		}
	case t.Operator == "not" && t.Operands[0].Operator == "==":
		sides := t.Operands[0].Operands
		return phrase{p.phrase(sides[0], s).text + " <> " + p.phrase(sides[1], s).text, comparison, true}
	case t.Operator == "and" && isChain(t.Operands[0], t.Operands[1]):
		last := t.Operands[1]
		start, end := p.phrase(t.Operands[0], s), p.phrase(last.Operands[1], s)
		return phrase{start.text + " " + last.Operator + " " + end.text, comparison, true}
	}
	operands := make([]phrase, len(t.Operands))
	for i, operand := range t.Operands {
		operands[i] = p.phrase(operand, s)
	}
	if t.Callee != nil {
		function := p.instance(t.Callee, operands)
		return call(function.text, function.truth, operands...)
	}
	return p.operation(t.Operator, operands...)
}

// isChain reports whether Coq can write two comparisons as a < b < c.
func isChain(first, second *tree) bool {
	rises := func(t *tree) bool { return t.Operator == "<" || t.Operator == "<=" }
	if !rises(first) || !rises(second) {
		return false
	}
	middle := first.Operands[1].Local
	return middle != nil && middle == second.Operands[0].Local
}

func (p *printer) operation(operator string, operands ...phrase) phrase {
	infix, isInfix := infixes[operator]
	switch {
	case isInfix && len(operands) == 1:
		return phrase{text: operator + " " + operands[0].below(prefix), level: prefix}
	case isInfix && infix.level >= conjunction:
		left, right := operands[0].below(infix.level), operands[1].upTo(infix.level)
		return phrase{left + " " + infix.symbol + " " + right, infix.level, true}
	case isInfix:
		left, right := operands[0].upTo(infix.level), operands[1].below(infix.level)
		return phrase{left + " " + infix.symbol + " " + right, infix.level, infix.level == comparison}
	case operator == "not":
		return phrase{"~ " + operands[0].below(comparison), negation, true}
	case operator == "if" && operands[1].truth:
		condition, yes, no := operands[0], operands[1], operands[2]
		otherwise := p.operation("and", p.operation("not", condition), no)
		choice := p.operation("or", p.operation("and", condition, yes), otherwise)
		return phrase{"(" + choice.text + ")", atom, true}
	}
	return call(p.library(operator), false, operands...)
}

// derivative binds the variable anew, and so repeats the lets that body reads.
func (p *printer) derivative(body *tree, variable *source.Local, s scope) phrase {
	name := localName(variable)
	words := []string{"fun", name, ":", p.typeName(false), "=>"}
	seen := map[*source.Local]bool{}
	var visit func(*tree)
	visit = func(t *tree) {
		if t.Local != nil && t.Local.Value != nil && !seen[t.Local] {
			seen[t.Local] = true
			walk(t.Local.Value, visit)
			words = append(words, p.let(t.Local, s))
		}
	}
	walk(body, visit)
	words = append(words, p.phrase(body, s).text)
	return call(p.library("diff"), false, phrase{text: "(" + strings.Join(words, " ") + ")"}, phrase{text: name})
}
