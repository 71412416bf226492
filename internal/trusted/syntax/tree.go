// Package syntax turns the text of a claim file into a tree in which every name is resolved.
// docs/language.md gives the grammar.
//
// It reads no file, and computes nothing. A fault in the text is a panic with an [*Error], which [Catch] stops.
package syntax

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Sort is what an expression gives.
type Sort uint8

// The sort of a parameter, or of an element of a list, is Unknown until there is a value.
const (
	Unknown Sort = iota
	Number
	Truth
	List
)

// Form is the kind of an expression, and says which of its fields count.
type Form uint8

// The core forms.
const (
	Literal   Form = iota // Value
	Infinity              // the end of a range, with the sign of Value
	Local                 // Binding
	Call                  // of Item, with the Operands
	Operation             // Op of the Operands
	Exists                // a value of Binding, in its range, at which the one operand is true

	// The forms that package unroll writes out in the core forms.

	Elements // the list of the Operands
	Index    // list[index]
	Slice    // list[first..] or list[first..last]
	Length   // len(list)
	Unpack   // the one operand, which must be a list of Value elements
	Binder   // the third operand for each integer Binding from the first to the second, joined by Op
)

// Spelling tells how a comparison was written, where the tree alone does not.
type Spelling uint8

// The spellings.
const (
	AsItStands Spelling = iota
	Reversed            // a > b, which stands as b < a, and likewise >=
	Unequal             // a != b, which stands as not a == b; both operations are marked
)

// Expr is an expression.
type Expr struct {
	Span
	Form     Form
	Sort     Sort
	Op       expr.Op
	Spelling Spelling
	Operands []*Expr
	Value    *big.Rat
	Binding  *Binding
	Item     *Item
	// Pass is set in a copy of a binder's body.
	Pass *Pass
}

// Is reports whether the expression is an operation with this operator.
func (e *Expr) Is(op expr.Op) bool { return e.Form == Operation && e.Op == op }

// Pass is the value that the index of a binder has in one copy of its body.
type Pass struct {
	Name  string
	Index int
	Outer *Pass // of the binder around that one, in the same item
}

// Text returns words such as " for i = 2, j = 3", or "" outside all binders.
func (p *Pass) Text() string {
	switch {
	case p == nil:
		return ""
	case p.Outer == nil:
		return fmt.Sprintf(" for %s = %d", p.Name, p.Index)
	}
	return fmt.Sprintf("%s, %s = %d", p.Outer.Text(), p.Name, p.Index)
}

// Role is what brought a name into a definition or claim.
type Role uint8

// The roles. A Bound name is that of a binder or of "exists", and is visible only inside it.
const (
	Parameter Role = iota
	Variable
	Let
	Bound
)

// Binding is a name inside a definition or claim.
type Binding struct {
	Name  Token
	Role  Role
	Slot  int   // its position among the bindings of its item
	Value *Expr // of a let
	Range       // of a variable, or of the name that "exists" binds
	// First and Last are the indices of a list of variables, and else nil.
	First, Last *Expr
	// Differentiated marks what diff takes as its variable.
	Differentiated bool
	// Counts marks a parameter k that its definition passes to itself as k + 1, k - 2 or the like.
	Counts bool
}

// Range is an interval. Its ends are nil for a variable of an expression that stands alone.
type Range struct {
	Lo, Hi         *Expr
	LoOpen, HiOpen bool
}

// Item is a param, a definition, the range of a definition, or a claim.
type Item struct {
	Span
	Keyword     string
	Name        string
	Title       Span // where its name stands
	Bindings    []*Binding
	Parameters  int // the first bindings
	Assumptions []*Expr
	Result      *Expr

	// Mentions are the names in it that mean items, in order.
	Mentions []Mention
	// Setting is the text that replaced a param's value, and Replaced the mentions in that value.
	Setting  string
	Replaced []Mention
	// Validity is the range of a definition, if it states one.
	Validity *Item
	// Extended is set if it, or anything that it mentions, has a list, a binder, recursion or "exists".
	Extended bool

	// Source is the item of which package unroll made this one, and else nil.
	Source *Item
	// Counter is then the value of the parameter by which a recursion counts, if there is one.
	Counter *big.Rat

	words    string   // all its tokens, in their plainest spelling
	builtins []string // the built-in names in it that a file could hide
}

// Bind adds a binding to the item, and returns it.
func (it *Item) Bind(b Binding) *Binding {
	b.Slot = len(it.Bindings)
	it.Bindings = append(it.Bindings, &b)
	return &b
}

// Has reports whether a word or symbol, in its plainest spelling, is among the item's tokens.
func (it *Item) Has(token string) bool { return strings.Contains(it.words, " "+token+" ") }

// Mention is a name that means an item.
type Mention struct {
	Span
	Item *Item
	// Through is the "use" that made the name visible, or nil if the item is of the same file.
	Through *Use
	word    int // its position among the words of the item that holds it
}

// OperandSort returns what operand i of an operation must be.
func OperandSort(op expr.Op, i int) Sort {
	switch {
	case op.IsConnective(), op == expr.If && i == 0:
		return Truth
	case op == expr.If:
		return Unknown
	}
	return Number
}

var (
	sortWanted = map[Sort]string{Number: "a number", Truth: "a comparison (a truth value)", List: "a list"}
	sortFound  = map[Sort]string{Number: "a number", Truth: "a truth value", List: "a list"}
)

// Require fails unless the expression, which gives have, may be what its user wants.
func (e *Expr) Require(have, want Sort, user string) {
	if have != want && have != Unknown && want != Unknown {
		e.Fail("%s needs %s, but this is %s", user, sortWanted[want], sortFound[have])
	}
}

// OtherBranch is the user of the last operand of "if", for [Expr.Require].
const OtherBranch = "to match the other branch, 'if'"
