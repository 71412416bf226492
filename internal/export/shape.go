package export

import (
	"math/big"
	"strings"

	"github.com/tricover/tricover/internal/export/source"
)

// The printer and the reifier must give an expression the same shape, and take it from here.

type tree = source.Tree

func operation(operator string, operands ...*tree) *tree {
	return &tree{Operator: operator, Operands: operands}
}

// reshape returns t in the form that it has in Coq, where connectives group to the right,
// min and max take two operands, and a minus sign is part of a number.
func reshape(t *tree) *tree {
	if t.Operator == "exists" {
		panic(unsupported("'exists'"))
	}
	switch operands := t.Operands; {
	case (t.Operator == "and" || t.Operator == "or") && operands[0].Operator == t.Operator:
		return reshape(operation(t.Operator, operands[0].Operands[0], operation(t.Operator, operands[0].Operands[1], operands[1])))
	case (t.Operator == "min" || t.Operator == "max") && len(operands) > 2:
		return operation(t.Operator, operands[0], operation(t.Operator, operands[1:]...))
	case t.Operator == "-" && len(operands) == 1 && operands[0].Number != nil:
		return &tree{Number: new(big.Rat).Neg(operands[0].Number)}
	case t.Operator == "^":
		if n, written := writtenExponent(t); written && n < 0 {
			return operation("/", operation("^", operands[0], &tree{Number: big.NewRat(int64(-n), 1)}))
		}
	}
	return t
}

// writtenExponent returns the exponent of a power, if it is written as an integer.
func writtenExponent(power *tree) (n int, written bool) {
	q := reshape(power.Operands[1]).Number
	if q == nil || !q.IsInt() || q.Num().BitLen() > 16 {
		return 0, false
	}
	return int(q.Num().Int64()), true
}

// decimal spells a number of the language, which has finitely many decimals, and counts them.
func decimal(q *big.Rat) (text string, places int) {
	places, _ = q.FloatPrec()
	return q.FloatString(places), places
}

// decimalFraction spells q as the fraction that Coq reads from its decimals, which is not reduced.
func decimalFraction(q *big.Rat) string {
	text, places := decimal(q)
	digits, _ := new(big.Int).SetString(strings.Replace(text, ".", "", 1), 10)
	return "(" + digits.String() + " # 1" + strings.Repeat("0", places) + ")"
}

// inRange returns the hypothesis that a variable's range stands for, or nil if it has no end.
func inRange(variable *source.Local) (hypothesis *tree) {
	x, symbol := &tree{Local: variable}, map[bool]string{false: "<=", true: "<"}
	if variable.Lo != nil {
		hypothesis = operation(symbol[variable.LoOpen], variable.Lo, x)
	}
	if variable.Hi == nil {
		return hypothesis
	}
	below := operation(symbol[variable.HiOpen], x, variable.Hi)
	if hypothesis == nil {
		return below
	}
	return operation("and", hypothesis, below)
}
