package smtlib

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// sort is the type of a term.
type sort string

const (
	realSort sort = "Real"
	boolSort sort = "Bool"
	sameSort sort = "of one sort" // either, for all the arguments of a function
)

func sortOf(t *term.Term) sort {
	if t.IsFormula() {
		return boolSort
	}
	return realSort
}

// operator is a built-in function.
type operator struct {
	takes       sort
	least, most int // arguments
	apply       func(s *term.Store, args []*term.Term) *term.Term
}

const many = math.MaxInt

// standard holds the functions of the theories Core and Reals, but for "ite". No script can redefine them.
var standard = map[string]operator{
	"true":  constant(func(*term.Store) *term.Term { return term.True }),
	"false": constant(func(*term.Store) *term.Term { return term.False }),
	"not":   {boolSort, 1, 1, func(s *term.Store, args []*term.Term) *term.Term { return s.Not(args[0]) }},
	"and":   {boolSort, 0, many, func(s *term.Store, args []*term.Term) *term.Term { return s.And(args...) }},
	"or":    {boolSort, 0, many, func(s *term.Store, args []*term.Term) *term.Term { return s.Or(args...) }},
	"=>":    {boolSort, 2, many, implication},
	"xor":   {boolSort, 2, many, fromTheLeft(differ)},

	"=":        {sameSort, 2, many, chained((*term.Store).Same)},
	"distinct": {sameSort, 2, many, distinct},
	"<":        comparison(term.Below),
	"<=":       comparison(term.AtMost),
	">":        comparison(term.Above),
	">=":       comparison(term.AtLeast),

	"+": {realSort, 1, many, func(s *term.Store, args []*term.Term) *term.Term { return s.Add(args...) }},
	"*": {realSort, 1, many, func(s *term.Store, args []*term.Term) *term.Term { return s.Mul(args...) }},
	"-": {realSort, 1, many, difference},
	"/": {realSort, 2, many, fromTheLeft((*term.Store).Divide)},
}

// extensions holds what dReal, cvc5 and z3 add. A script may give these names its own meaning.
var extensions = map[string]operator{
	"real.pi": constant(pi),
	"pi":      constant(pi),
	"to_real": unary(func(_ *term.Store, x *term.Term) *term.Term { return x }),
	"^":       {realSort, 2, 2, fromTheLeft((*term.Store).Power)},
	"pow":     {realSort, 2, 2, fromTheLeft((*term.Store).Power)},
	"atan2":   {realSort, 2, 2, fromTheLeft((*term.Store).Angle)},
	"min":     extremum(expr.Min),
	"max":     extremum(expr.Max),
	"abs":     elementary(expr.Abs),
	"sqrt":    elementary(expr.Sqrt),
	"exp":     elementary(expr.Exp),
	"log":     elementary(expr.Log),
	"sin":     elementary(expr.Sin),
	"cos":     elementary(expr.Cos),
	"tan":     unary((*term.Store).Tangent),
	"csc":     unary(func(s *term.Store, x *term.Term) *term.Term { return s.Divide(s.Int(1), s.Call(expr.Sin, x)) }),
	"sec":     unary(func(s *term.Store, x *term.Term) *term.Term { return s.Divide(s.Int(1), s.Call(expr.Cos, x)) }),
	"cot":     unary(cotangent),
	"asin":    elementary(expr.Asin),
	"acos":    elementary(expr.Acos),
	"atan":    elementary(expr.Atan),
	"acsc":    unary(func(s *term.Store, x *term.Term) *term.Term { return s.OfReciprocal(expr.Asin, x) }),
	"asec":    unary(func(s *term.Store, x *term.Term) *term.Term { return s.OfReciprocal(expr.Acos, x) }),
	"acot":    unary(arccotangent),
	"sinh":    elementary(expr.Sinh),
	"cosh":    elementary(expr.Cosh),
	"tanh":    elementary(expr.Tanh),
	"asinh":   elementary(expr.Asinh),
	"acosh":   elementary(expr.Acosh),
	"atanh":   elementary(expr.Atanh),
}

// builtIn looks a function up. "arcsin" is another name of "asin", and so on.
func builtIn(name string) (operator, bool) {
	if o, found := standard[name]; found {
		return o, true
	}
	if rest, isInverse := strings.CutPrefix(name, "arc"); isInverse && rest != "bs" {
		name = "a" + rest
	}
	o, found := extensions[name]
	return o, found
}

type (
	binary = func(s *term.Store, a, b *term.Term) *term.Term
	nary   = func(s *term.Store, args []*term.Term) *term.Term
)

func constant(value func(*term.Store) *term.Term) operator {
	return operator{apply: func(s *term.Store, _ []*term.Term) *term.Term { return value(s) }}
}

func unary(f func(*term.Store, *term.Term) *term.Term) operator {
	return operator{realSort, 1, 1, func(s *term.Store, args []*term.Term) *term.Term { return f(s, args[0]) }}
}

func elementary(op expr.Op) operator {
	return unary(func(s *term.Store, x *term.Term) *term.Term { return s.Elementary(op, x) })
}

func extremum(op expr.Op) operator {
	ofTwo := func(s *term.Store, a, b *term.Term) *term.Term { return s.Call(op, a, b) }
	return operator{realSort, 1, many, fromTheLeft(ofTwo)}
}

func comparison(signs term.Signs) operator {
	ofTwo := func(s *term.Store, a, b *term.Term) *term.Term { return s.Compare(a, signs, b) }
	return operator{realSort, 2, many, chained(ofTwo)}
}

func fromTheLeft(f binary) nary {
	return func(s *term.Store, args []*term.Term) *term.Term {
		result := args[0]
		for _, arg := range args[1:] {
			result = f(s, result, arg)
		}
		return result
	}
}

func chained(relation binary) nary {
	return func(s *term.Store, args []*term.Term) *term.Term {
		var links []*term.Term
		for i, arg := range args[1:] {
			links = append(links, relation(s, args[i], arg))
		}
		return s.And(links...)
	}
}

func differ(s *term.Store, a, b *term.Term) *term.Term { return s.Not(s.Same(a, b)) }

func distinct(s *term.Store, args []*term.Term) *term.Term {
	var rows []*term.Term
	for i, a := range args {
		var row []*term.Term
		for _, b := range args[:i] {
			row = append(row, differ(s, b, a))
		}
		rows = append(rows, s.And(row...))
		if rows[i] == term.False {
			break
		}
	}
	return s.And(rows...)
}

func implication(s *term.Store, args []*term.Term) *term.Term {
	last := len(args) - 1
	return s.Or(s.Not(s.And(args[:last]...)), args[last])
}

func difference(s *term.Store, args []*term.Term) *term.Term {
	if len(args) == 1 {
		return s.Neg(args[0])
	}
	return s.Sub(args[0], s.Add(args[1:]...))
}

func pi(s *term.Store) *term.Term { return s.Call(expr.Pi) }

func cotangent(s *term.Store, x *term.Term) *term.Term {
	return s.Divide(s.Call(expr.Cos, x), s.Call(expr.Sin, x))
}

// arccotangent has its values between 0 and π, as in cvc5.
func arccotangent(s *term.Store, x *term.Term) *term.Term {
	return s.Sub(s.Scale(big.NewRat(1, 2), pi(s)), s.Call(expr.Atan, x))
}

// otherTheory is one that is not supported.
type otherTheory struct {
	name     string
	words    string // its sorts and functions
	prefixes string // of more of them
}

var otherTheories = []otherTheory{
	{"integers", "Int to_int is_int div mod rem divisible iand int2bv", "int."},
	{"arrays", "Array select store const", ""},
	{"bit-vectors", "BitVec concat extract repeat zero_extend sign_extend rotate_left rotate_right", "bv #x #b"},
	{"floating-point numbers", "FloatingPoint RoundingMode fp to_fp NaN RNE RNA RTP RTN RTZ", "fp. Float"},
	{"strings", "String RegLan", "str. re."},
	{"sequences and sets", "Seq Set", "seq. set."},
	{"quantifiers", "forall exists forall_t", ""},
	{"higher-order functions", "lambda ->", ""},
	{"datatypes", "match declare-datatype declare-datatypes declare-codatatypes", ""},
	{"uninterpreted sorts", "declare-sort", ""},
	{"recursive definitions", "define-fun-rec define-funs-rec", ""},
	{"differential equations", "define-ode integral", "d/dt"},
	{"objectives", "minimize maximize assert-soft", ""},
}

// refuseTheory returns an error if the name at e belongs to a theory that is not supported, and else nil.
func refuseTheory(e *sexpr) error {
	for _, theory := range otherTheories {
		starts := func(prefix string) bool { return strings.HasPrefix(e.text, prefix) }
		if slices.Contains(strings.Fields(theory.words), e.text) ||
			slices.ContainsFunc(strings.Fields(theory.prefixes), starts) {
			return unsupported(e, "%s are not supported: %s", theory.name, brief(e))
		}
	}
	return nil
}

// brief returns the start of an expression, for a message.
func brief(e *sexpr) string {
	const most = 60
	text := e.String()
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "..."
	}
	return text
}
