package exact

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/mp"
)

// symbol stands for a part of an expression that is not a polynomial. At most
// one of its fields is set, and they name earlier symbols only.
type symbol struct {
	value     *mp.Real   // it is this constant
	square    polynomial // its square is this
	inverseOf polynomial // it is 1 over this
}

type expansion struct {
	algebra
	*Evaluator
	free      expr.VarSet
	radicands bool
	symbols   []symbol
	index     map[any]int
	expanded  map[*expr.Node]polynomial
}

// Vanishes reports whether n is surely 0 wherever it is defined, as a function
// of the variables to which the point gives no value. If radicands is set, the
// caller has shown that no Root in n has a negative argument.
//
// It expands n into a polynomial in symbols, removes the symbols' relations
// from the last to the first, and asks that every coefficient be zero. For a
// rational function that is a decision; for anything else it is sufficient.
func (e *Evaluator) Vanishes(n *expr.Node, radicands bool) (vanishes bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (tooHard{}) {
			panic(cause)
		}
	}()
	x := &expansion{Evaluator: e, radicands: radicands, index: map[any]int{}, expanded: map[*expr.Node]polynomial{}}
	for v := range n.Vars.All {
		if e.point[v] == nil {
			x.free |= 1 << v
		}
	}
	p := x.expand(n)
	for s := len(x.symbols) - 1; s >= 0; s-- {
		p = x.eliminate(p, s)
	}
	return x.coefficientsVanish(p)
}

func (x *expansion) symbol(name any, s symbol) polynomial {
	i, known := x.index[name]
	if !known {
		i = len(x.symbols)
		x.index[name], x.symbols = i, append(x.symbols, s)
	}
	return symbolic(i)
}

// function names op(arguments) by their expansions, so sin(2x) is sin(x + x).
func (x *expansion) function(op expr.Op, s symbol, arguments ...polynomial) polynomial {
	name := fmt.Sprint(op)
	for _, argument := range arguments {
		name += "(" + argument.key() + ")"
	}
	return x.symbol(name, s)
}

func (x *expansion) expand(n *expr.Node) polynomial {
	p, known := x.expanded[n]
	if !known {
		p = x.expandOnce(n)
		x.expanded[n] = p
	}
	return p
}

func (x *expansion) expandOnce(n *expr.Node) polynomial {
	if n.Vars&x.free == 0 {
		value := x.number(n)
		if value.status != Defined {
			panic(tooHard{})
		}
		if r := value.real.Rat(); r != nil {
			return constant(r)
		}
		return x.symbol(value.real, symbol{value: value.real})
	}
	if n.Op == expr.Var {
		return x.symbol(n, symbol{})
	}
	a := x.expand(n.A)
	sin := func() polynomial { return x.function(expr.Sin, symbol{}, a) }
	cos := func() polynomial {
		return x.function(expr.Cos, symbol{square: x.combine(whole(1), -1, x.pow(sin(), 2))}, a)
	}
	over := func(p, q polynomial) polynomial { return x.mul(p, x.function(expr.Div, symbol{inverseOf: q}, q)) }
	switch n.Op {
	case expr.Add:
		return x.combine(a, 1, x.expand(n.B))
	case expr.Sub:
		return x.combine(a, -1, x.expand(n.B))
	case expr.Neg:
		return x.mul(a, whole(-1))
	case expr.Mul:
		return x.mul(a, x.expand(n.B))
	case expr.Pow:
		return x.pow(a, n.N)
	case expr.Div:
		return over(a, x.expand(n.B))
	case expr.Sin:
		return sin()
	case expr.Cos:
		return cos()
	case expr.Tan:
		return over(sin(), cos())
	case expr.Abs:
		return x.function(n.Op, symbol{square: x.pow(a, 2)}, a)
	case expr.Min, expr.Max:
		return x.function(n.Op, symbol{}, a, x.expand(n.B))
	case expr.Root:
		if x.radicands {
			return x.function(n.Op, symbol{square: a}, a)
		}
		fallthrough
	case expr.Asin, expr.Acos, expr.Atan, expr.Exp, expr.Log, expr.Step:
		return x.function(n.Op, symbol{}, a)
	}
	panic(tooHard{})
}

// eliminate returns a polynomial that is zero only where p is, and holds an
// inverse no more and a root at most to the first power.
func (x *expansion) eliminate(p polynomial, s int) polynomial {
	relation, result := x.symbols[s], polynomial{}
	switch parts := p.byPower(s); {
	case relation.inverseOf != nil:
		// Σ p_k/q^k times q^degree, which is not zero where p is defined.
		for _, part := range parts {
			result = x.combine(x.mul(result, relation.inverseOf), 1, part)
		}
	case relation.square != nil:
		for k, part := range parts {
			x.accumulate(result, part, x.mul(x.pow(relation.square, k/2), x.pow(symbolic(s), k%2)))
		}
	default:
		return p
	}
	return result
}

// coefficientsVanish gathers the constant symbols into the coefficients.
func (x *expansion) coefficientsVanish(p polynomial) bool {
	sums := map[monomial]*mp.Real{}
	for _, m := range slices.Sorted(maps.Keys(p)) {
		term := x.calc.Rat(p[m])
		for s, symbol := range x.symbols {
			if exponent, rest := m.without(s); symbol.value != nil && exponent > 0 {
				m, term = rest, x.calc.Mul(term, x.power(symbol.value, exponent))
			}
		}
		if sums[m] != nil {
			term = x.calc.Add(sums[m], term)
		}
		sums[m] = term
	}
	for _, sum := range sums {
		if sign, ok := x.calc.Sign(sum); !ok || sign != 0 {
			return false
		}
	}
	return true
}
