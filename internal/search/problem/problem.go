// Package problem holds what is fixed for a claim while it is searched: its
// tests, the functions that they are about, and the boxes that steps lead to.
//
// The step taken on a box depends on that box alone, never on the kernel, the
// other boxes of its batch or the order of work. So the tree is the same on any
// machine, and any subtree can be rebuilt from the path that leads to it. For
// that, the search never lets a product be fused into a sum: hence the float64
// conversions here and in the packages above.
package problem

import (
	"iter"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// Problem is a goal, prepared for any number of goroutines to work on.
type Problem struct {
	Goal      *goal.Goal
	Kernel    asm.Kernel
	Version   int       // of the format that its steps must keep to
	Slack     bool      // its Taylor models must leave room for those of the checker in Coq
	Without   Arguments // that the search must not use, since the checker in Coq lacks them
	Codec     *certificate.Codec
	Constants tape.Constants
	Domain    []Range
	// Terms is the "or" of all routines, in preorder. Routine r starts at Routines[r].
	Terms    []Term
	Routines []int32
	Gaps     []*Function
	// DistinctTests counts the different tests among the terms.
	DistinctTests int

	// AlgebraFails is set once algebra has been tried on the whole domain in vain, which it would be again.
	AlgebraFails atomic.Bool

	mutex     sync.Mutex
	functions map[*expr.Node]*Function

	schemeMutex sync.Mutex
	scheme      *scheme.Scheme
	order       int
}

// Arguments is a set of those that a search can do without.
type Arguments uint8

// The arguments.
const (
	Series Arguments = 1 << iota
	Implications
)

// MayUse reports whether the search may use an argument. Format 1 has neither.
func (p *Problem) MayUse(a Arguments) bool { return p.Version > 1 && p.Without&a == 0 }

// Range encloses the ends of a variable's range.
type Range struct {
	Low, High Span
	radius    float64 // positive and finite, to compare widths by
	octaves   float64 // 0 unless it spans many scales
}

func newRange(low, high Span) Range {
	whole := Span{low.Lo, high.Hi}
	r := Range{Low: low, High: high, radius: max(whole.halfWidth(), 0x1p-1000)}
	if whole.spansScales() {
		r.octaves = whole.octaves()
	}
	return r
}

// Term is a formula; its parts follow it, up to End.
type Term struct {
	Kind              goal.Kind
	Signs             goal.Signs
	Gap, End, Routine int32
	// Distinct numbers its test among the different ones. Cases that are multiplied out repeat each many times.
	Distinct int32
}

// WholeClaim is the term that is the "or" of all routines.
const WholeClaim int32 = 0

// NonZero is the signs of a test that only excludes 0.
const NonZero = goal.Negative | goal.Positive

// Parts yields the parts of a term that is an "and" or an "or".
func (p *Problem) Parts(at int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for part, end := at+1, p.Terms[at].End; part < end; part = p.Terms[part].End {
			if !yield(part) {
				return
			}
		}
	}
}

// Test is what a term that is a single test says.
func (t *Term) Test() goal.Test { return goal.Test{Gap: int(t.Gap), Signs: t.Signs} }

// New prepares a goal.
func New(g *goal.Goal, kernel asm.Kernel) *Problem {
	p := &Problem{
		Goal:      g,
		Kernel:    kernel,
		Version:   certificate.Version,
		Codec:     certificate.NewCodec(g),
		functions: map[*expr.Node]*Function{},
	}
	for _, v := range g.Variables {
		p.Domain = append(p.Domain, newRange(Span{v.Low.Down, v.Low.Up}, Span{v.High.Down, v.High.Up}))
	}
	for i, gap := range g.Gaps {
		p.Gaps = append(p.Gaps, p.function(gap.Node))
		p.Gaps[i].Gap = i
	}
	p.Terms = []Term{{Kind: goal.Any}}
	for r, routine := range g.Routines {
		p.Routines = append(p.Routines, int32(len(p.Terms)))
		p.flatten(routine.Formula, int32(r))
	}
	p.Terms[WholeClaim].End = int32(len(p.Terms))
	p.numberDistinctTests()
	return p
}

func (p *Problem) numberDistinctTests() {
	numbers := map[goal.Test]int32{}
	for i := range p.Terms {
		t := &p.Terms[i]
		number, isKnown := numbers[t.Test()]
		if !isKnown {
			number = int32(len(numbers))
			numbers[t.Test()] = number
		}
		t.Distinct = number
	}
	p.DistinctTests = len(numbers)
}

// Variables returns the set of all variables.
func (p *Problem) Variables() expr.VarSet { return expr.VarSet(1)<<len(p.Domain) - 1 }

// IsBounded reports whether every range is.
func (p *Problem) IsBounded() bool { return !slices.ContainsFunc(p.Domain, Range.isUnbounded) }

func (r Range) isUnbounded() bool { return math.IsInf(r.Low.Lo, 0) || math.IsInf(r.High.Hi, 0) }

// GapOf returns the function of a test, which is named by its place in Terms.
func (p *Problem) GapOf(test int32) *Function { return p.Gaps[p.Terms[test].Gap] }

// flatten appends the terms of a formula, in preorder.
func (p *Problem) flatten(f *goal.Formula, routine int32) {
	at := len(p.Terms)
	p.Terms = append(p.Terms, Term{Kind: f.Kind, Signs: f.Signs, Gap: int32(f.Gap), Routine: routine})
	for _, part := range f.Parts {
		p.flatten(part, routine)
	}
	p.Terms[at].End = int32(len(p.Terms))
}
