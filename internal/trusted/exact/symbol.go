package exact

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// symbol stands for a variable, or for a part of an expression that is not a polynomial.
// It has at most one relation, which names earlier symbols only.
type symbol struct {
	value     *mp.Real   // it is this constant
	power     polynomial // its power of that degree is this
	degree    int
	inverseOf polynomial // it is 1 over this
}

// symbol returns the one of this name, which is s if it is new. A name is a variable's node, a constant, or a text.
func (x *expansion) symbol(name any, s symbol) polynomial {
	i, known := x.index[name]
	if !known {
		i = len(x.symbols)
		x.index[name] = i
		x.symbols = append(x.symbols, s)
	}
	return symbolic(i)
}

// function returns the symbol for op(arguments). It is named by their expansions, so sin(2x) is sin(x + x).
func (x *expansion) function(op expr.Op, s symbol, arguments ...polynomial) polynomial {
	name := op.String()
	for _, argument := range arguments {
		name += "(" + argument.key() + ")"
	}
	return x.symbol(name, s)
}

// constant returns a rational as itself, and any other number as a symbol.
func (x *expansion) constant(value number) polynomial {
	if value.status != Defined {
		panic(tooHard{})
	}
	if r := value.real.Rat(); r != nil {
		return constant(r)
	}
	return x.symbol(value.real, symbol{value: value.real})
}

// eliminate uses the relation of symbol s. It returns a polynomial that is zero only where p is,
// and that holds an inverse no more and a root only below its degree.
func (x *expansion) eliminate(p polynomial, s int) polynomial {
	relation, result := x.symbols[s], polynomial{}
	switch {
	case relation.inverseOf != nil:
		// For s = 1/q, p = Σ pₖ/qᵏ up to some k = n. By Horner's rule this is p·qⁿ, and q is not 0 where p is defined.
		for _, part := range p.byPower(s) {
			result = x.add(x.mul(result, relation.inverseOf), part)
		}
	case relation.power != nil:
		// For s^d = q, s^k = q^(k div d)·s^(k mod d).
		for k, part := range p.byPower(s) {
			sToTheK := x.mul(x.pow(relation.power, k/relation.degree), x.pow(symbolic(s), k%relation.degree))
			x.accumulate(result, part, sToTheK)
		}
	default:
		return p
	}
	return result
}

// value returns p if it holds constant symbols only, and nil otherwise.
func (x *expansion) value(p polynomial) *mp.Real {
	for m := range p {
		for s := range len(m) {
			if m[s] != 0 && x.symbols[s].value == nil {
				return nil
			}
		}
	}
	return cmp.Or(x.coefficients(p)[unit], x.calc.Int(0))
}

// coefficients gathers the constant symbols into the coefficients.
func (x *expansion) coefficients(p polynomial) map[monomial]*mp.Real {
	sums := map[monomial]*mp.Real{}
	for _, m := range slices.Sorted(maps.Keys(p)) { // in order, so that each sum is the same expression on every run
		x.spend(0) // to notice a stop
		factor, rest := x.splitOffConstants(x.calc.Rat(p[m]), m)
		if sums[rest] != nil {
			factor = x.calc.Add(sums[rest], factor)
		}
		sums[rest] = factor
	}
	return sums
}

// splitOffConstants moves the constant symbols of factor·m from the monomial into the factor.
func (x *expansion) splitOffConstants(factor *mp.Real, m monomial) (*mp.Real, monomial) {
	for s, symbol := range x.symbols[:len(m)] {
		if symbol.value == nil {
			continue
		}
		if exponent, rest := m.without(s); exponent > 0 {
			factor, m = x.calc.Mul(factor, x.calc.Pow(symbol.value, exponent)), rest
		}
	}
	return factor, m
}
