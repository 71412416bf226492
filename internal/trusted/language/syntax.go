package language

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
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
	name           token
	slot           int
	value          *syntax // of a let
	lo, hi         *syntax // of a variable
	loOpen, hiOpen bool
	// free marks a variable of an expression or a range that stands alone.
	free bool
	// differentiated marks a parameter that diff takes as its variable.
	differentiated bool
}

// item is a param, a definition or a claim.
type item struct {
	name           string
	file           *file
	keyword, title token     // its first two tokens
	end            int       // of its text
	words          string    // all its tokens, in their plainest spelling
	refs           []mention // of other items, in order
	builtins       []string  // the built-in names in it that a file could hide
	warnings       []warning
	bindings       []*binding
	parameters     int // the first bindings
	assumptions    []*syntax
	result         *syntax
	validity       *item  // the range of a definition, if it states one
	setting        string // what replaced a param's value
}

// mention is a name that means an item.
type mention struct {
	token
	word int // its position among the words of the item that holds it
	item *item
}

func (it *item) ownName() mention { return mention{it.title, 1, it} }

// builtin is a function of the language. A variadic one takes at least its arity.
type builtin struct {
	op       expr.Op
	arity    int
	variadic bool
}

// builtins are the rows of the table of operations that have a name in the language.
var builtins = func() map[string]builtin {
	named := map[string]builtin{}
	for op := range expr.Operations {
		if row := op.Operation(); row.Notation == expr.Reserved || row.Notation == expr.Hideable {
			named[row.Name] = builtin{op, row.Arity, op == expr.Min || op == expr.Max}
		}
	}
	named["diff"] = builtin{op: expr.Diff, arity: 2} // the node's other operands are made from these
	return named
}()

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
