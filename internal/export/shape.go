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
// min and max take two operands, a minus sign is part of a number, and a number has finitely many decimals.
func reshape(t *tree) *tree {
	if t.Operator == "exists" {
		panic(unsupported("'exists'"))
	}
	switch operands := t.Operands; {
	case (t.Operator == "and" || t.Operator == "or") && operands[0].Operator == t.Operator:
		first, second := operands[0].Operands[0], operands[0].Operands[1]
		return reshape(operation(t.Operator, first, operation(t.Operator, second, operands[1])))
	case t.Number != nil && !isDecimal(t.Number):
		whole := func(n *big.Int) *tree { return &tree{Number: new(big.Rat).SetInt(n)} }
		return operation("/", whole(t.Number.Num()), whole(t.Number.Denom()))
	case (t.Operator == "min" || t.Operator == "max") && len(operands) > 2:
		return operation(t.Operator, operands[0], operation(t.Operator, operands[1:]...))
	case t.Operator == "-" && len(operands) == 1 && operands[0].Number != nil:
		return reshape(&tree{Number: new(big.Rat).Neg(operands[0].Number)})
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

func isDecimal(q *big.Rat) bool {
	_, exact := q.FloatPrec()
	return exact
}

// decimal spells a number that has finitely many decimals, and counts them.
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
	x := &tree{Local: variable}
	symbol := func(isOpen bool) string {
		if isOpen {
			return "<"
		}
		return "<="
	}
	if variable.Lo != nil {
		hypothesis = operation(symbol(variable.LoOpen), variable.Lo, x)
	}
	if variable.Hi == nil {
		return hypothesis
	}
	below := operation(symbol(variable.HiOpen), x, variable.Hi)
	if hypothesis == nil {
		return below
	}
	return operation("and", hypothesis, below)
}
