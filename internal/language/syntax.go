package language

import (
	"math/big"
	"strings"

	"github.com/tricover/tricover/internal/expr"
)

// sort is what an expression gives. A parameter's is open until the call.
type sort uint8

const (
	open sort = iota
	number
	truth
)

type form uint8

const (
	literal   form = iota
	local          // a parameter, variable or let
	call           // of a definition or param
	operation      // op of the operands
)

// syntax is an expression with its names resolved.
type syntax struct {
	place
	end      int
	form     form
	sort     sort
	op       expr.Op
	operands []*syntax
	value    *big.Rat
	binding  *binding
	item     *item
}

// binding is a name inside a definition or claim.
type binding struct {
	name   token
	slot   int
	value  *syntax // of a let
	lo, hi *syntax // of a variable
	// differentiated marks a parameter that diff takes as its variable.
	differentiated bool
}

// item is a param, a definition or a claim.
type item struct {
	name           string
	file           *file
	keyword, title token   // its first two tokens
	end            int     // of its text
	words          string  // all its tokens, in their plainest spelling
	refs           []*item // the items that its names mean, in order
	bindings       []*binding
	parameters     int // the first bindings
	assumptions    []*syntax
	result         *syntax
	setting        string // what replaced a param's value
}

func (it *item) finish(tokens []token) {
	var words strings.Builder
	words.Grow(4 * len(tokens))
	for _, t := range tokens {
		words.WriteString(t.text)
		words.WriteByte(' ')
	}
	it.keyword, it.title, it.end, it.words = tokens[0], tokens[1], tokens[len(tokens)-1].end, words.String()
}

// builtin is a function of the language. A variadic one takes at least its arity.
type builtin struct {
	op       expr.Op
	arity    int
	variadic bool
}

var builtins = map[string]builtin{
	"pi": {op: expr.Pi}, "min": {expr.Min, 2, true}, "max": {expr.Max, 2, true},
	"if": {op: expr.If, arity: 3}, "diff": {op: expr.Diff, arity: 2},
	"sqrt": {op: expr.Sqrt, arity: 1}, "abs": {op: expr.Abs, arity: 1},
	"sin": {op: expr.Sin, arity: 1}, "cos": {op: expr.Cos, arity: 1}, "tan": {op: expr.Tan, arity: 1},
	"asin": {op: expr.Asin, arity: 1}, "acos": {op: expr.Acos, arity: 1}, "atan": {op: expr.Atan, arity: 1},
	"exp": {op: expr.Exp, arity: 1}, "log": {op: expr.Log, arity: 1},
}

// operandSort returns what operand i of an operation must be.
func operandSort(op expr.Op, i int) sort {
	switch {
	case op.IsConnective() || op == expr.If && i == 0:
		return truth
	case op == expr.If:
		return open
	}
	return number
}

// require fails unless s, which gives have, can be used as want.
func (s *syntax) require(have, want sort, user string) {
	switch {
	case have == number && want == truth:
		s.fail("%s needs a comparison (a truth value), but this is a number", user)
	case have == truth && want == number:
		s.fail("%s needs a number, but this is a truth value", user)
	}
}

func (s *syntax) written() string { return s.file.text[s.start:s.end] }
