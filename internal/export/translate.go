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
	// formulas imply that a statement is false, and that it is true.
	formulas [2]*term.Formula
}

// make applies a constructor to values and to Coq text.
func (r *reifier) make(t *term.Term, constructor string, arguments ...any) *value {
	r.values++
	v := &value{id: r.values, data: data.Make(constructor, arguments...), size: 1, term: t}
	for i, argument := range arguments {
		if operand, isValue := argument.(*value); isValue {
			v.data.Arguments[i], v.size, v.needs = operand.data, v.size+operand.size, slices.Concat(v.needs, operand.needs)
			v.depth = max(v.depth, operand.depth+1)
		}
	}
	if max(v.size, r.values) > maxStatementSize || t.Size > maxStatementSize || v.depth > maxDepth || len(v.needs) > maxNeeds {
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
	if yes.formulas[0] != nil {
		return r.operate("or", r.operate("and", condition, yes), r.operate("and", r.operate("not", condition), no))
	}
	c := condition.term
	v := r.make(r.Add(r.Mul(c, yes.term), r.Mul(r.Sub(r.One, c), no.term)), "Choice", condition, yes, no)
	v.needs = slices.Concat(condition.needs, yes.needs, condition.needs, no.needs)
	return v
}

func (r *reifier) compare(relation string, x, y *value) *value {
	above, below := r.Sub(x.term, y.term), r.Sub(y.term, x.term)
	var indicator *term.Term
	var formulas [2]*term.Formula
	switch relation {
	case "Less":
		indicator = r.Sub(r.One, r.Unary(term.Step, above))
		formulas = [2]*term.Formula{term.Is(term.Nonnegative, above), term.Is(term.Positive, below)}
	case "AtMost":
		indicator = r.Unary(term.Step, below)
		formulas = [2]*term.Formula{term.Is(term.Positive, above), term.Is(term.Nonnegative, below)}
	case "AtLeast":
		indicator = r.Unary(term.Step, above)
		formulas = [2]*term.Formula{term.Is(term.Positive, below), term.Is(term.Nonnegative, above)}
	case "Equal":
		indicator = r.Mul(r.Unary(term.Step, below), r.Unary(term.Step, above))
		formulas = [2]*term.Formula{term.Join(term.Or, term.Is(term.Positive, above), term.Is(term.Positive, below)), term.Is(term.Zero, above)}
	}
	v := r.make(indicator, "Compare", relation, x, y)
	for truth, f := range formulas {
		for _, need := range slices.Backward(v.needs) {
			f = term.Join(term.And, term.Is(term.Defined, need), f)
		}
		v.formulas[truth] = f
	}
	return v
}

// connect makes a statement that is true by the given kind of formula, and false by the other kind.
func (r *reifier) connect(constructor string, indicator *term.Term, kind term.Kind, p, q *value, first [2]*term.Formula) *value {
	v := r.make(indicator, constructor, p, q)
	v.formulas = [2]*term.Formula{term.Join(term.And+term.Or-kind, first[0], q.formulas[0]), term.Join(kind, first[1], q.formulas[1])}
	return v
}

func (v *value) opposite() [2]*term.Formula { return [2]*term.Formula{v.formulas[1], v.formulas[0]} }

func (r *reifier) implication(p, q *value) *value {
	return r.connect("Implication", r.Sub(r.One, r.Mul(p.term, r.Sub(r.One, q.term))), term.Or, p, q, p.opposite())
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
		v := r.make(r.Sub(r.One, a.term), "Not", a)
		v.formulas = a.opposite()
		return v
	case "and":
		return r.connect("Conjunction", r.Mul(a.term, b.term), term.And, a, b, a.formulas)
	case "or":
		return r.connect("Disjunction", r.Sub(r.One, r.Mul(r.Sub(r.One, a.term), r.Sub(r.One, b.term))), term.Or, a, b, a.formulas)
	}
	return r.unfold(operator, a, b)
}
