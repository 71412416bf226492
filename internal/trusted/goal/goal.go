// Package goal puts a statement into the form that certificates speak of: a
// list of routines, each made by "and" and "or" from tests on the signs of
// numbered expressions, the gaps.
//
// The statement holds at a point if one of the routines does. A test is true
// where its gap is defined and has one of the test's signs. A gap holds no
// Guard, Diff, Atan2 or Sqrt outside its constants. Nor does it hold an If, and so
// it is continuous wherever it is defined, unless the statement has too many cases
// to multiply out. Then it may hold Ifs whose condition is 0 < u, and it is
// continuous along a variable wherever its derivative by that is defined.
//
// A gap may hold the coefficients of witnesses. What is said here is true for any values of those.
package goal

import "github.com/tricover/tricover/internal/trusted/expr"

// Signs is a set of signs.
type Signs uint8

// The signs. A test for AnySign only asks that its gap be defined.
const (
	Negative Signs = 1 << iota
	Zero
	Positive

	AnySign = Negative | Zero | Positive
)

// Sign returns the set that holds just the sign of n.
func Sign(n int) Signs {
	switch {
	case n < 0:
		return Negative
	case n > 0:
		return Positive
	}
	return Zero
}

// Flip returns the signs of the negated numbers.
func (s Signs) Flip() Signs {
	flipped := s & Zero
	if s&Positive != 0 {
		flipped |= Negative
	}
	if s&Negative != 0 {
		flipped |= Positive
	}
	return flipped
}

// Within reports whether every sign of s is in t.
func (s Signs) Within(t Signs) bool { return s&^t == 0 }

// Direction returns +1 if s is a lower bound (> 0 or ≥ 0), −1 if it is an
// upper bound, and 0 otherwise.
func (s Signs) Direction() int {
	switch s &^ Zero {
	case Positive:
		return 1
	case Negative:
		return -1
	}
	return 0
}

// Test says that a gap is defined and has one of some signs.
type Test struct {
	Gap   int
	Signs Signs
}

// Kind tells the forms of a formula apart.
type Kind uint8

// A formula is a single test, or needs all or any of its parts.
const (
	Single Kind = iota
	All
	Any
)

// Formula is a positive combination of tests.
type Formula struct {
	Kind Kind
	Test
	Parts []*Formula
	size  int // its tests, each counted as often as it occurs
}

// Gap is the difference of the two sides of a comparison.
type Gap struct {
	Node *expr.Node
	// Radicands say that no Root in the gap has a negative argument.
	Radicands []Test
	// Origin is the comparison that first needed the gap, and Role what for.
	Origin expr.Origin
	Role   string
}

// Routine is one way for the statement to hold at a point.
type Routine struct {
	Name       string
	Formula    *Formula
	Assumption bool       // it says that an assumption is false
	Source     *expr.Node // the assumption, or the alternative of "show"
}

// Cases is the name under which a leaf uses all routines at once.
const Cases = "cases"

// Goal is a statement in normal form.
type Goal struct {
	*expr.Statement
	Gaps     []Gap
	Routines []Routine
	// Groups names the calls whose members are routines. In a certificate, such a name means [Cases].
	Groups []string
	// Witnesses come each before those inside it. Coefficients is how many they have in all.
	Witnesses    []Witness
	Coefficients int
}
