package term

// Kind is a constructor of Coq's formulas, with the sign if it is Is.
type Kind uint8

// The tests of a term, and then the connectives.
const (
	Positive Kind = iota
	Nonnegative
	Zero
	Defined
	And
	Or
)

// Formula is the twin of Coq's.
type Formula struct {
	Kind Kind
	Term *Term    // of a test
	A, B *Formula // of a connective
}

// Is returns a test.
func Is(kind Kind, t *Term) *Formula { return &Formula{Kind: kind, Term: t} }

// Join returns a conjunction or a disjunction.
func Join(kind Kind, a, b *Formula) *Formula { return &Formula{Kind: kind, A: a, B: b} }

// Tests calls visit for each test, until it returns false.
func (f *Formula) Tests(visit func(*Formula) bool) bool {
	if f.Term != nil {
		return visit(f)
	}
	return f.A.Tests(visit) && f.B.Tests(visit)
}

// ShownBy reports whether an enclosure of its term proves a test.
func (f *Formula) ShownBy(x Interval) bool {
	switch f.Kind {
	case Positive:
		return x.IsDefined() && x.Lo > 0
	case Nonnegative:
		return x.IsDefined() && x.Lo >= 0
	case Zero:
		return x == Interval{}
	}
	return x.IsDefined()
}

// RefutedBy reports whether a test fails wherever its term lies in x.
func (f *Formula) RefutedBy(x Interval) bool {
	switch f.Kind {
	case Positive:
		return x.Hi <= 0
	case Nonnegative:
		return x.Hi < 0
	case Zero:
		return x.Hi < 0 || x.Lo > 0
	}
	return false
}

// Branch is one way past a kink, and the condition under which it is the right one.
type Branch struct {
	Value     *Term
	Condition *Formula
}

// Branches is Coq's branches.
func (g *Graph) Branches(kink *Term) (first, second Branch) {
	a, b := kink.A, kink.B
	switch kink.Op {
	case Abs:
		return Branch{a, Is(Nonnegative, a)}, Branch{g.Neg(a), Is(Nonnegative, g.Neg(a))}
	case Step:
		return Branch{g.One, Is(Nonnegative, a)}, Branch{g.Zero, Is(Positive, g.Neg(a))}
	case Min:
		return Branch{a, Is(Nonnegative, g.Sub(b, a))}, Branch{b, Is(Nonnegative, g.Sub(a, b))}
	}
	return Branch{a, Is(Nonnegative, g.Sub(a, b))}, Branch{b, Is(Nonnegative, g.Sub(b, a))}
}
