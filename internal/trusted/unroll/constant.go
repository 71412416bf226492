package unroll

import (
	"math/big"
	"strconv"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// constant is the value of a scalar that has one everywhere, and that rational arithmetic finds.
// The zero constant says nothing. Which are found decides how a claim is written out, and so is part of the format
// of certificates: docs/language.md specifies it.
type constant struct {
	number         *big.Rat
	isTruth, holds bool
}

// maxBits is the size, numerator and denominator together, of the operands from which a constant is worked out.
const maxBits = 4096

func truthOf(holds bool) constant { return constant{isTruth: true, holds: holds} }

func (c constant) isKnown() bool { return c.number != nil || c.isTruth }

// settles reports whether the constant is the result of op, whatever its other operand is.
func (c constant) settles(op expr.Op) bool {
	return c.isTruth && (op == expr.Or && c.holds || op == expr.And && !c.holds)
}

func (c constant) String() string {
	if c.isTruth {
		return strconv.FormatBool(c.holds)
	}
	return c.number.RatString()
}

func bitsOf(n *big.Rat) int { return n.Num().BitLen() + n.Denom().BitLen() }

// cost is the steps that making or writing the constant counts as: one for each word beyond its first.
func (c constant) cost() int {
	if c.number == nil {
		return 0
	}
	return bitsOf(c.number) / 64
}

// fold returns the constant that an operation gives, if it is known. The operation is not "if", "and" or "or".
func fold(op expr.Op, operands []value) constant {
	if op == expr.Not && operands[0].isTruth {
		return truthOf(!operands[0].holds)
	}
	for _, operand := range operands {
		if operand.number == nil || bitsOf(operand.number) > maxBits {
			return constant{}
		}
	}
	switch op {
	case expr.Neg:
		return constant{number: new(big.Rat).Neg(operands[0].number)}
	case expr.Abs:
		return constant{number: new(big.Rat).Abs(operands[0].number)}
	case expr.Min, expr.Max:
		return constant{number: extreme(op, operands)}
	}
	if len(operands) != 2 {
		return constant{}
	}
	return foldPair(op, operands[0].number, operands[1].number)
}

func foldPair(op expr.Op, a, b *big.Rat) constant {
	switch op {
	case expr.Add:
		return constant{number: new(big.Rat).Add(a, b)}
	case expr.Sub:
		return constant{number: new(big.Rat).Sub(a, b)}
	case expr.Mul:
		return constant{number: new(big.Rat).Mul(a, b)}
	case expr.Div:
		return constant{number: quotient(a, b)}
	case expr.Pow:
		return constant{number: power(a, b)}
	case expr.Less:
		return truthOf(a.Cmp(b) < 0)
	case expr.LessEq:
		return truthOf(a.Cmp(b) <= 0)
	case expr.Equal:
		return truthOf(a.Cmp(b) == 0)
	}
	return constant{}
}

func extreme(op expr.Op, operands []value) *big.Rat {
	best := operands[0].number
	for _, operand := range operands[1:] {
		order := operand.number.Cmp(best)
		if op == expr.Min && order < 0 || op == expr.Max && order > 0 {
			best = operand.number
		}
	}
	return best
}

func quotient(a, b *big.Rat) *big.Rat {
	if b.Sign() == 0 {
		return nil
	}
	return new(big.Rat).Quo(a, b)
}

// power returns nil unless the exponent is an integer, and the result is defined and short.
func power(base, exponent *big.Rat) *big.Rat {
	n := new(big.Int).Abs(exponent.Num())
	if !exponent.IsInt() || n.Cmp(big.NewInt(int64(maxBits/bitsOf(base)))) > 0 {
		return nil
	}
	result := new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), n, nil), new(big.Int).Exp(base.Denom(), n, nil))
	if exponent.Sign() < 0 {
		return quotient(big.NewRat(1, 1), result)
	}
	return result
}
