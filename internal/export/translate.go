package export

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// value is an expression or a statement of Syntax.v, with what Checker.v translates it to.
type value struct {
	id          int
	data        *data.Node
	size, depth int // as a tree
	// term is the value of an expression, or the indicator of a statement, wherever the needs are defined.
	term  *term.Term
	needs []*term.Term
	// These imply that a statement is false, and that it is true. An expression has neither.
	ifFalse, ifTrue *term.Formula
}

// make applies a constructor to values and to Coq text.
func (r *reifier) make(t *term.Term, constructor string, arguments ...any) *value {
	r.values++
	v := &value{id: r.values, data: data.Make(constructor, arguments...), size: 1, term: t}
	for i, argument := range arguments {
		if operand, isValue := argument.(*value); isValue {
			v.data.Arguments[i], v.needs = operand.data, slices.Concat(v.needs, operand.needs)
			v.size, v.depth = v.size+operand.size, max(v.depth, operand.depth+1)
		}
	}
	isLong := max(v.size, r.values) > maxStatementSize || t.Size > maxStatementSize
	if isLong || v.depth > maxDepth || len(v.needs) > maxNeeds {
		panic(term.TooLarge{What: "the statement, with its definitions unfolded,"})
	}
	return v
}

func (r *reifier) number(q *big.Rat) *value {
	if q.IsInt() {
		return r.make(r.Rat(q), "Integer", "("+q.Num().String()+")")
	}
	return r.make(r.Rat(q), "Decimal", decimalFraction(q))
}

func (r *reifier) integerPower(a *term.Term, n int) *term.Term {
	switch {
	case n < 0:
		return r.Apply1(term.Inv, r.Raise(a, -n))
	case n > 0:
		return r.Raise(a, n)
	}
	return r.One
}

func (r *reifier) natural(a *value, n int) *value {
	return r.make(r.integerPower(a.term, n), "Natural", a, fmt.Sprint(n))
}

func (r *reifier) power(a, b *value) *value {
	if b.term.Op == term.Num && b.term.Q.IsInt() {
		if b.term.Q.Num().BitLen() > 16 {
			panic(term.TooLarge{What: "an exponent"})
		}
		return r.make(r.integerPower(a.term, int(b.term.Q.Num().Int64())), "Power", a, b)
	}
	logarithm := r.Unary(term.Ln, a.term)
	v := r.make(r.Unary(term.Exp, r.Mul(b.term, logarithm)), "Power", a, b)
	v.needs = append(v.needs, logarithm)
	return v
}

func (r *reifier) arcsine(a *term.Term) *term.Term {
	sine := r.Binary(term.Max, r.Fraction(-1, 1), r.Binary(term.Min, r.One, a))
	cosine := r.Unary(term.Sqrt, r.Sub(r.One, r.Power(sine, 2)))
	return r.Mul(r.Two, r.Unary(term.Atan, r.Div(sine, r.Add(r.One, cosine))))
}

func (r *reifier) slope(body *value, variable int, place *value) *value {
	at := func(t *term.Term) *term.Term { return r.Instantiate(variable, place.term, t) }
	v := r.make(at(r.Derivative(variable, body.term)), "Slope", body, data.Variable(variable), place)
	parts := slices.Concat([]*term.Term{body.term}, body.needs)
	v.needs = slices.Clone(place.needs)
	for _, part := range parts {
		v.needs = append(v.needs, at(part))
	}
	for _, part := range parts {
		v.needs = append(v.needs, at(r.Derivative(variable, part)))
	}
	if body.term.Kink != nil && body.term.Kink.Has(variable) {
		panic(unsupported("the derivative of abs, min, max, if, asin and acos"))
	}
	return v
}

func (r *reifier) choice(condition, yes, no *value) *value {
	if yes.ifTrue != nil {
		return r.disjunction(r.conjunction(condition, yes), r.conjunction(r.negation(condition), no))
	}
	c := condition.term
	v := r.make(r.Add(r.Mul(c, yes.term), r.Mul(r.Sub(r.One, c), no.term)), "Choice", condition, yes, no)
	v.needs = slices.Concat(condition.needs, yes.needs, condition.needs, no.needs)
	return v
}

func (r *reifier) compare(relation string, x, y *value) *value {
	above, below := r.Sub(x.term, y.term), r.Sub(y.term, x.term)
	var indicator *term.Term
	var ifFalse, ifTrue *term.Formula
	switch relation {
	case "Less":
		indicator = r.Sub(r.One, r.Unary(term.Step, above))
		ifFalse, ifTrue = term.Is(term.Nonnegative, above), term.Is(term.Positive, below)
	case "AtMost":
		indicator = r.Unary(term.Step, below)
		ifFalse, ifTrue = term.Is(term.Positive, above), term.Is(term.Nonnegative, below)
	case "AtLeast":
		indicator = r.Unary(term.Step, above)
		ifFalse, ifTrue = term.Is(term.Positive, below), term.Is(term.Nonnegative, above)
	case "Equal":
		indicator = r.Mul(r.Unary(term.Step, below), r.Unary(term.Step, above))
		unequal := term.Join(term.Or, term.Is(term.Positive, above), term.Is(term.Positive, below))
		ifFalse, ifTrue = unequal, term.Is(term.Zero, above)
	}
	v := r.make(indicator, "Compare", relation, x, y)
	for _, need := range slices.Backward(v.needs) {
		defined := term.Is(term.Defined, need)
		ifFalse, ifTrue = term.Join(term.And, defined, ifFalse), term.Join(term.And, defined, ifTrue)
	}
	v.ifFalse, v.ifTrue = ifFalse, ifTrue
	return v
}

func (r *reifier) negation(p *value) *value {
	v := r.make(r.Sub(r.One, p.term), "Not", p)
	v.ifFalse, v.ifTrue = p.ifTrue, p.ifFalse
	return v
}

func (r *reifier) conjunction(p, q *value) *value {
	v := r.make(r.Mul(p.term, q.term), "Conjunction", p, q)
	v.ifFalse, v.ifTrue = term.Join(term.Or, p.ifFalse, q.ifFalse), term.Join(term.And, p.ifTrue, q.ifTrue)
	return v
}

func (r *reifier) disjunction(p, q *value) *value {
	neither := r.Mul(r.Sub(r.One, p.term), r.Sub(r.One, q.term))
	v := r.make(r.Sub(r.One, neither), "Disjunction", p, q)
	v.ifFalse, v.ifTrue = term.Join(term.And, p.ifFalse, q.ifFalse), term.Join(term.Or, p.ifTrue, q.ifTrue)
	return v
}

func (r *reifier) implication(p, q *value) *value {
	broken := r.Mul(p.term, r.Sub(r.One, q.term))
	v := r.make(r.Sub(r.One, broken), "Implication", p, q)
	v.ifFalse, v.ifTrue = term.Join(term.And, p.ifTrue, q.ifFalse), term.Join(term.Or, p.ifFalse, q.ifTrue)
	return v
}

var (
	unaryOps = map[string]term.Op{
		"-": term.Neg, "/": term.Inv, "sqrt": term.Sqrt, "abs": term.Abs,
		"sin": term.Sin, "cos": term.Cos, "atan": term.Atan, "exp": term.Exp, "log": term.Ln,
	}
	binaryOps = map[string]term.Op{"+": term.Add, "-": term.Sub, "*": term.Mul, "min": term.Min, "max": term.Max}
	relations = map[string]string{"<": "Less", "<=": "AtMost", "==": "Equal", ">=": "AtLeast"}
)

func (r *reifier) operate(operator string, operands ...*value) *value {
	var a, b *value
	if len(operands) > 0 {
		a, b = operands[0], operands[len(operands)-1]
	}
	if op, found := unaryOps[operator]; found && len(operands) == 1 {
		return r.make(r.Apply1(op, a.term), "Call1", op.String(), a)
	}
	if op, found := binaryOps[operator]; found {
		return r.make(r.Apply2(op, a.term, b.term), "Call2", op.String(), a, b)
	}
	if relation, found := relations[operator]; found {
		return r.compare(relation, a, b)
	}
	switch operator {
	case "pi":
		return r.make(r.Pi, "HalfTurn")
	case "/":
		return r.make(r.Div(a.term, b.term), "Quotient", a, b)
	case "^":
		return r.power(a, b)
	case "asin":
		return r.make(r.arcsine(a.term), "Arcsine", a)
	case "acos":
		return r.make(r.Sub(r.Mul(r.Half, r.Pi), r.arcsine(a.term)), "Arccosine", a)
	case "if":
		return r.choice(a, operands[1], b)
	case ">":
		return r.compare("Less", b, a)
	case "not":
		return r.negation(a)
	case "and":
		return r.conjunction(a, b)
	case "or":
		return r.disjunction(a, b)
	}
	return r.unfold(operator, a, b)
}
