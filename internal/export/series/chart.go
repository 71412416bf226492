package series

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// direction names an end of a cell, as Coq does.
type direction string

const lower, upper direction = "Lower", "Upper"

// chartKind is a constructor of Series.v's charts. It says how far inward from an end the variable is.
type chartKind string

const (
	finite      chartKind = "Finite"      // tⁿ
	pole        chartKind = "Pole"        // −1/tⁿ
	logarithmic chartKind = "Logarithmic" // n·ln t
)

// method is a way to write the variable in a small number t, and to expand in that.
type method struct {
	kind      chartKind
	n, degree int
	// exact keeps the variable's coefficients exact, so that terms can cancel.
	exact bool
	// smallLogarithm counts ln t as small beside 1/t, and not as below every constant.
	smallLogarithm bool
}

// anchor is the end of a cell that a chart starts from. Its place is nil at infinity.
type anchor struct {
	direction
	place *term.Term
}

// qualified is needed since a claim may hide the short names.
func qualified(name string) string { return "Tricover.checker.Series." + name }

func (m method) data(d direction, reach *big.Rat) *data.Node {
	truth := func(b bool) string { return fmt.Sprint("Coq.Init.Datatypes.", b) }
	settings := data.Make(qualified("Method"),
		data.Fraction(reach), fmt.Sprint(m.degree), truth(m.exact), truth(m.smallLogarithm))
	return data.Make(qualified("Expand"), string(d), data.Make(qualified(string(m.kind)), fmt.Sprint(m.n)), settings)
}

func (f *finder) inward(d direction, t *term.Term) *term.Term {
	if d == upper {
		return f.Graph.Unary(term.Neg, t)
	}
	return t
}

func (f *finder) origin(a anchor) *term.Term {
	if a.place == nil {
		return f.Graph.Zero
	}
	return a.place
}

func (f *finder) distance(m method, t *term.Term) *term.Term {
	switch g := f.Graph; m.kind {
	case finite:
		return g.Power(t, m.n)
	case pole:
		return g.Unary(term.Neg, g.Power(g.Unary(term.Inv, t), m.n))
	default:
		return g.Binary(term.Mul, g.Fraction(int64(m.n), 1), g.Unary(term.Ln, t))
	}
}

// leastReach is where a method is tried first. One that fails there is of no use.
const leastReach = 0x1p-200

// reach returns a t at which a chart has passed the far end of its cell, or nil.
func (f *finder) reach(a anchor, m method, far *term.Term) *big.Rat {
	g := f.Graph
	width := f.inward(a.direction, g.Binary(term.Sub, far, f.origin(a)))
	var t float64
	switch w, n := f.estimate(width), float64(m.n); m.kind {
	case finite:
		t = math.Pow(w, 1/n)
	case pole:
		t = math.Pow(-w, -1/n)
	case logarithmic:
		t = math.Exp(w / n)
	}
	if !(0 <= t && t < 1/leastReach) {
		return nil
	}
	// So few bits are the same on any processor, but for a rare tie, and are quick to read.
	const bits = 10
	fraction, exponent := math.Frexp(max(t, leastReach))
	reach := new(big.Rat).SetFloat64(math.Ldexp(math.Round(math.Ldexp(fraction, bits))+1, exponent-bits))
	spare := g.Binary(term.Sub, f.distance(m, g.Rat(reach)), width)
	if !wide.Signs(f.Rehearsal.Constant(spare)).Within(nonnegative) {
		return nil
	}
	return reach
}

// estimate returns a double near a constant, or NaN.
func (f *finder) estimate(t *term.Term) float64 {
	x := f.Rehearsal.Constant(t)
	if x.Hi == nil {
		return math.NaN()
	}
	near, _ := x.Hi.Float64()
	return near
}

func newCalculus(m method, reach *big.Rat) *calculus {
	t, inverse := wide.Rational(reach), wide.Unary(term.Inv, wide.Rational(reach))
	c := &calculus{degree: m.degree, span: t.Hull(mp.Zero), large: mp.Span{Lo: inverse.Lo, Hi: mp.WholeLine.Hi}}
	if m.smallLogarithm {
		least := wide.Binary(term.Mul, wide.Rational(big.NewRat(-2, 1)), wide.Unary(term.Sqrt, t))
		c.logarithm = laurent{-1, polynomial{rough(least.Hull(mp.Zero))}}
	} else {
		c.logarithm = plain(rough(mp.Span{Lo: mp.WholeLine.Lo, Hi: wide.Unary(term.Ln, t).Hi}))
	}
	return c
}

// holdsFrom reports whether Coq shows the goal on a chart, up to a reach.
func (f *finder) holdsFrom(a anchor, m method, reach *big.Rat) bool {
	offset := f.inward(a.direction, f.distance(m, f.Graph.Var(f.variable)))
	return f.holdsAt(f.Graph.Binary(term.Add, f.origin(a), offset), m, reach)
}

// holdsAt is Coq's holds_at. The variable in place stands for t.
func (f *finder) holdsAt(place *term.Term, m method, reach *big.Rat) bool {
	f.work += (m.degree + 1) * (m.degree + 1)
	if m.smallLogarithm && reach.Cmp(unit.q) > 0 {
		return false
	}
	c := newCalculus(m, reach)
	x := c.expander(func(int) *expansion { return withoutLogarithm(laurent{1, polynomial{unit}}) }).expand(place)
	if x == nil {
		return false
	}
	if !m.exact {
		blurred := x.series.p.each(func(a coefficient) coefficient { return rough(a.enclosure) })
		x = &expansion{x.logarithmic, laurent{x.series.k, blurred}}
	}
	e := c.expander(func(v int) *expansion {
		if v == f.variable {
			return x
		}
		return withoutLogarithm(plain(rough(mp.WholeLine)))
	})
	return f.shows(e, f.Goal)
}

func (f *finder) shows(e *expander, g *goal.Formula) bool {
	switch g.Kind {
	case goal.All:
		return !slices.ContainsFunc(g.Parts, func(part *goal.Formula) bool { return !f.shows(e, part) })
	case goal.Any:
		return slices.ContainsFunc(g.Parts, func(part *goal.Formula) bool { return f.shows(e, part) })
	}
	gap := e.expand(f.Gaps[g.Gap])
	return gap != nil && e.signsOf(e.flatten(gap).p).Within(g.Signs)
}
