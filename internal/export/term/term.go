// Package term is the twin of the terms in coq/checker: it builds the same terms as Coq
// does, and encloses them a little more widely. So a step that succeeds here succeeds there.
// Nothing in it is believed.
package term

import "math/big"

// Op is a constructor of Term.v, or one of its operators.
type Op uint8

// The leaves, the unary operators and the binary ones, in that order.
const (
	Num Op = iota
	Pi
	Var
	Neg
	Inv
	Pow
	Sqrt
	Abs
	Step
	Sin
	Cos
	Atan
	Exp
	Ln
	Atanc // the N-th of the functions whose first is atanc_sqrt
	Add
	Sub
	Mul
	Min
	Max
)

// String returns the name in Coq.
func (op Op) String() string {
	return [...]string{
		"Num", "Pi", "Var",
		"Neg", "Inv", "Pow", "Sqrt", "Abs", "Step", "Sin", "Cos", "Atan", "Exp", "Ln", "Atanc",
		"Add", "Sub", "Mul", "Min", "Max",
	}[op]
}

// MaxVariables is how many variables a term can tell apart.
const MaxVariables = 64

// Term is an expression. Equal terms of one [Graph] are the same pointer.
type Term struct {
	Op   Op
	A, B *Term
	N    int      // the variable, from 0, the exponent, or the number of an Atanc
	Q    *big.Rat // of a Num
	ID   int
	// Size counts the nodes of the term as a tree, which is how Coq walks it.
	Size float64
	// Kink is an innermost subterm that stands in the way of a derivative, if any does.
	Kink *Term

	variables  uint64
	slopes     []*Term // by variable, as far as they are made
	remembered [slots]remembered
}

// Has reports whether variable v occurs in t.
func (t *Term) Has(v int) bool { return t.variables>>v&1 != 0 }

// SharesVariable reports whether some variable occurs in both terms.
func (t *Term) SharesVariable(u *Term) bool { return t.variables&u.variables != 0 }

// IsClosed reports whether no variable occurs in t.
func (t *Term) IsClosed() bool { return t.variables == 0 }

// Subterms returns the distinct subterms of t, each after its operands.
func (t *Term) Subterms() (all []*Term) {
	seen := map[*Term]bool{nil: true}
	var visit func(*Term)
	visit = func(t *Term) {
		if !seen[t] {
			seen[t] = true
			visit(t.A)
			visit(t.B)
			all = append(all, t)
		}
	}
	visit(t)
	return all
}

type key struct {
	op     Op
	a, b   *Term
	n      int
	number string
}

// Graph makes terms. It is for one goroutine.
type Graph struct {
	Zero, One, Two, Half, Pi *Term

	terms       map[key]*Term
	polynomials map[*Term]Polynomial
	unwieldy    map[*Term]bool // those whose polynomials are too large
	replaced    map[[3]*Term]*Term
	evaluators  int
}

// NewGraph returns a graph that holds only constants.
func NewGraph() *Graph {
	g := &Graph{
		terms: map[key]*Term{}, polynomials: map[*Term]Polynomial{}, unwieldy: map[*Term]bool{},
		replaced: map[[3]*Term]*Term{},
	}
	g.Zero, g.One, g.Two, g.Half = g.Fraction(0, 1), g.Fraction(1, 1), g.Fraction(2, 1), g.Fraction(1, 2)
	g.Pi = g.intern(key{op: Pi}, nil)
	return g
}

// maxTerms keeps a graph under a gigabyte.
const maxTerms = 1_000_000

func (g *Graph) intern(k key, q *big.Rat) *Term {
	if t := g.terms[k]; t != nil {
		return t
	}
	if len(g.terms) == maxTerms {
		panic(TooLarge{"the search for a proof, with its derivatives,"})
	}
	t := &Term{Op: k.op, A: k.a, B: k.b, N: k.n, Q: q, ID: len(g.terms), Size: 1}
	if k.op == Var {
		t.variables = 1 << k.n
	}
	for _, operand := range [...]*Term{k.b, k.a} {
		if operand != nil {
			t.variables, t.Size = t.variables|operand.variables, t.Size+operand.Size
			if operand.Kink != nil {
				t.Kink = operand.Kink
			}
		}
	}
	if t.Kink == nil && (k.op == Step || !t.IsClosed() && (k.op == Abs || k.op == Min || k.op == Max)) {
		t.Kink = t
	}
	g.terms[k] = t
	return t
}

// Rat returns the number q, and keeps q.
func (g *Graph) Rat(q *big.Rat) *Term { return g.intern(key{op: Num, number: q.String()}, q) }

// Fraction returns the number n/d.
func (g *Graph) Fraction(n, d int64) *Term { return g.Rat(big.NewRat(n, d)) }

// Var returns variable v.
func (g *Graph) Var(v int) *Term { return g.intern(key{op: Var, n: v}, nil) }

// Unary is the constructor of that name, for an operator other than Pow.
func (g *Graph) Unary(op Op, a *Term) *Term { return g.intern(key{op: op, a: a}, nil) }

// Power is the constructor Unary for Pow n.
func (g *Graph) Power(a *Term, n int) *Term { return g.intern(key{op: Pow, a: a, n: n}, nil) }

// Atanc is the constructor Unary for Atanc k.
func (g *Graph) Atanc(a *Term, k int) *Term { return g.intern(key{op: Atanc, a: a, n: k}, nil) }

// Binary is the constructor of that name.
func (g *Graph) Binary(op Op, a, b *Term) *Term { return g.intern(key{op: op, a: a, b: b}, nil) }
