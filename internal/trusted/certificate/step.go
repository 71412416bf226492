package certificate

import (
	"errors"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Kind says what a step does with its box.
type Kind uint8

// Split serves anywhere. By proves the claim on its box; the others prove one
// test, in the subtree of a fact whose method is Below.
const (
	Split  Kind = iota // cut Var at At
	By                 // the Facts hold, and they make the Routine true
	Holds              // the Argument shows the test
	Face               // by monotonicity, the test on the Argument's face is enough
	Derive             // as Face, with a subtree to show the sign of the derivative
	Ends               // by concavity in Var, the test on its two faces is enough
)

// Method is a way to bound a gap on a box.
type Method uint8

// The methods.
const (
	Value   Method = iota // interval evaluation
	Slope                 // the mean-value form
	Taylor                // the second-order form
	Exact                 // an exact sign, or an identity
	Below                 // a subtree
	Model                 // a Taylor model of the step's Order
	Series                // the step's Text; for a whole step, and never for one fact
	Algebra               // likewise, and only for a By
)

// Pattern moves some variables to an end of their range in the box.
type Pattern struct{ Low, High expr.VarSet }

// Moved returns the variables that the pattern moves.
func (p Pattern) Moved() expr.VarSet { return p.Low | p.High }

// Argument is a method. Slope may apply on a face toward which the gap is monotone.
type Argument struct {
	Method Method
	Pattern
}

// Fact is a test that holds on a whole box, and why.
type Fact struct {
	goal.Test
	Argument
}

// AllRoutines is the Routine of a leaf that uses every routine, case by case.
const AllRoutines = -1

// Step is one line of the tree. Its subtrees follow it in order.
type Step struct {
	Kind Kind
	Var  int     // of a Split or Ends
	At   float64 // of a Split
	// Argument is that of a Holds, and the pattern of a Face or Derive. A By has none but Series or Algebra.
	Argument
	Text  string // for package series, or algebra
	Order int    // of the step's Taylor models; 0 if it has none

	// The rest is for a By.
	Routine      int
	Coefficients Coefficients // of the witnesses, on its box and in its subtrees
	Facts        []Fact
	Implications []Implication
	// Multiples say that their sum is positive, by a Taylor model.
	// If the step has Cases, each arm takes the next few for a sum of its own.
	Multiples []Multiple
	Cases     []Case // in preorder; none means a single arm with all the multiples
}

// Implication says that a test holds at the points of a box where a gap is positive, or where it is negative.
type Implication struct{ If, Then goal.Test }

// Multiple is a gap times a finite number other than 0.
type Multiple struct {
	Weight float32
	Gap    int
}

// Case is a node of a tree of cases within one step. A fork has a test, and is followed by
// the cases where that is true and then by those where it is false. An arm has no test.
type Case struct {
	If        goal.Test
	Multiples int // how many of the step's an arm takes
}

// IsFork reports whether the case has a test.
func (c Case) IsFork() bool { return c.If.Signs != 0 }

// The limits of one step.
const (
	MaxOrder     = 6   // of its Taylor models
	MaxArms      = 256 // of its cases
	MaxMultiples = 64  // in one sum
)

// ErrLaterFormat is the fault of a step that its certificate's format does not have.
var ErrLaterFormat = errors.New("this step is of a later format than the header states")

// Version returns the first format that has the step.
func (s *Step) Version() int {
	switch {
	case len(s.Cases) > 0 || len(s.Coefficients) > 0 || s.Method == Algebra:
		return 3
	case s.Order > 0 || s.Method == Series || len(s.Implications) > 0:
		return 2
	}
	return 1
}

// Reset empties the step, and keeps its storage.
func (s *Step) Reset() {
	*s = Step{
		Coefficients: s.Coefficients[:0],
		Facts:        s.Facts[:0],
		Implications: s.Implications[:0],
		Multiples:    s.Multiples[:0],
		Cases:        s.Cases[:0],
	}
}

// Subtrees returns how many subtrees the step has.
func (s *Step) Subtrees() int {
	switch s.Kind {
	case Split, Derive, Ends:
		return 2
	case Face:
		return 1
	case Holds:
		return 0
	}
	count := 0
	for _, fact := range s.Facts {
		if fact.Method == Below {
			count++
		}
	}
	return count
}

// Turn is a step on the way down from the root, and which subtree is taken.
type Turn struct {
	Line    string `json:"line"`
	Subtree int    `json:"subtree"`
}
