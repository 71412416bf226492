package exact

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// symbol stands for a part of an expression that is not a polynomial. It has
// at most one relation, which names earlier symbols only.
type symbol struct {
	value     *mp.Real   // it is this constant
	power     polynomial // its power of that degree is this
	degree    int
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
func (e *Evaluator) Vanishes(n *expr.Node, radicands bool) bool {
	// Most identities are small, and most large expressions are no identities.
	return e.expandsToZero(n, radicands, littleWork) || !e.hasNonZeroSample(n, radicands) && e.expandsToZero(n, radicands, maxWork)
}

// hasNonZeroSample tries a few points, of different sizes and with no pattern.
func (e *Evaluator) hasNonZeroSample(n *expr.Node, radicands bool) bool {
	for _, scale := range []int64{1, 8, -1} {
		point := slices.Clone(e.point)
		for v := range point {
			if point[v] == nil {
				point[v] = expr.Literal(big.NewRat(scale*int64(521+(v+1)*(v+3)*37%211), 1009))
			}
		}
		sample := newEvaluator(e.calc, point)
		sign, counts := sample.Sign(n)
		n.Walk(func(part *expr.Node) bool {
			if radicands && part.Op == expr.Root && counts {
				side, ok := sample.Sign(part.A)
				counts = ok && side >= 0
			}
			return counts
		})
		if counts {
			return sign != 0
		}
	}
	return false
}

func (e *Evaluator) expandsToZero(n *expr.Node, radicands bool, work int) bool {
	defer func() {
		if cause := recover(); cause != nil && cause != (tooHard{}) {
			panic(cause)
		}
	}()
	x := &expansion{
		algebra: algebra{work: work, stopped: e.calc.Stopped}, Evaluator: e, radicands: radicands,
		index: map[any]int{}, expanded: map[*expr.Node]polynomial{},
	}
	for v := range n.Vars.All {
		if e.point[v] == nil {
			x.free |= 1 << v
		}
	}
	p := x.expand(n)
	for s := len(x.symbols) - 1; s >= 0; s-- {
		p = x.eliminate(p, s)
	}
	for _, coefficient := range x.coefficients(p) {
		if sign, ok := x.calc.Sign(coefficient); !ok || sign != 0 {
			return false
		}
	}
	return true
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
	name := op.String()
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

func (x *expansion) constant(value number) polynomial {
	if value.status != Defined {
		panic(tooHard{})
	}
	if r := value.real.Rat(); r != nil {
		return constant(r)
	}
	return x.symbol(value.real, symbol{value: value.real})
}

func (x *expansion) expandOnce(n *expr.Node) polynomial {
	if n.Vars&x.free == 0 {
		return x.constant(x.number(n))
	}
	if n.Op == expr.Var {
		return x.symbol(n, symbol{})
	}
	a, b := x.expand(n.A), polynomial{}
	if n.B != nil {
		b = x.expand(n.B)
	}
	// The variables may have cancelled, as in 0·t on a face.
	if p, q := x.value(a), x.value(b); p != nil && q != nil {
		return x.constant(x.apply(n, p, q))
	}
	over := func(p, q polynomial) polynomial { return x.mul(p, x.function(expr.Div, symbol{inverseOf: q}, q)) }
	switch n.Op {
	case expr.Add:
		return x.combine(a, 1, b)
	case expr.Sub:
		return x.combine(a, -1, b)
	case expr.Neg:
		return x.mul(a, whole(-1))
	case expr.Mul:
		return x.mul(a, b)
	case expr.Pow:
		return x.pow(a, n.N)
	case expr.Div:
		if divisor := b[""]; divisor != nil && len(b) == 1 {
			return x.mul(a, constant(new(big.Rat).Inv(divisor)))
		}
		return over(a, b)
	case expr.Sin:
		return x.turn(a).sin
	case expr.Cos:
		return x.turn(a).cos
	case expr.Tan:
		return over(x.turn(a).sin, x.turn(a).cos)
	case expr.Abs:
		return x.function(n.Op, symbol{power: x.pow(a, 2), degree: 2}, a)
	case expr.Root:
		if x.radicands {
			return x.function(n.Op, symbol{power: a, degree: 2}, a)
		}
	case expr.Cbrt:
		return x.function(n.Op, symbol{power: a, degree: 3}, a)
	case expr.Sinh, expr.Cosh, expr.Tanh:
		grown := x.function(expr.Exp, symbol{}, a, b)
		shrunk := over(whole(1), grown)
		sinh, cosh := x.combine(grown, -1, shrunk), x.combine(grown, 1, shrunk)
		switch half := constant(big.NewRat(1, 2)); n.Op {
		case expr.Sinh:
			return x.mul(sinh, half)
		case expr.Cosh:
			return x.mul(cosh, half)
		}
		return over(sinh, cosh)
	case expr.If, expr.Guard, expr.Diff, expr.Sqrt, expr.RootSlope:
		panic(tooHard{})
	}
	return x.function(n.Op, symbol{}, a, b)
}

// eliminate returns a polynomial that is zero only where p is, and holds an
// inverse no more and a root only below its degree.
func (x *expansion) eliminate(p polynomial, s int) polynomial {
	relation, result := x.symbols[s], polynomial{}
	switch parts := p.byPower(s); {
	case relation.inverseOf != nil:
		// Σ p_k/q^k times q^degree, which is not zero where p is defined.
		for _, part := range parts {
			result = x.combine(x.mul(result, relation.inverseOf), 1, part)
		}
	case relation.power != nil:
		for k, part := range parts {
			x.accumulate(result, part, x.mul(x.pow(relation.power, k/relation.degree), x.pow(symbolic(s), k%relation.degree)))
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
	return cmp.Or(x.coefficients(p)[""], x.calc.Int(0))
}

// coefficients gathers the constant symbols into the coefficients.
func (x *expansion) coefficients(p polynomial) map[monomial]*mp.Real {
	sums := map[monomial]*mp.Real{}
	for _, m := range slices.Sorted(maps.Keys(p)) {
		x.spend(0)
		term := x.calc.Rat(p[m])
		for s, symbol := range x.symbols[:len(m)] {
			if exponent, rest := m.without(s); symbol.value != nil && exponent > 0 {
				m, term = rest, x.calc.Mul(term, x.calc.Pow(symbol.value, exponent))
			}
		}
		if sums[m] != nil {
			term = x.calc.Add(sums[m], term)
		}
		sums[m] = term
	}
	return sums
}
