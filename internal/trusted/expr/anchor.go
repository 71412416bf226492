package expr

// Anchors returns the largest polynomial parts of f, other than f itself, in
// which a variable occurs more than once and a product of variables occurs.
// Plain interval evaluation overestimates them, and a root or quotient of one
// magnifies that. Certificates of format 1 rely on the checker to enclose them,
// and their slopes, by Taylor's formula as well.
func Anchors(f *Node) (anchors []*Node) {
	known := shapes{}
	f.Walk(func(n *Node) bool {
		s := known.of(n)
		if s.polynomial && s.repeats && s.curved && n != f {
			anchors = append(anchors, n)
		}
		return !s.polynomial
	})
	return anchors
}

type shape struct {
	polynomial bool
	repeats    bool // both operands of some operation hold the same variable
	curved     bool // it has a power or a product of variables
}

type shapes map[*Node]shape

func (known shapes) of(n *Node) shape {
	if n == nil || n.Vars == 0 || n.Op == Var {
		return shape{polynomial: true}
	}
	if s, ok := known[n]; ok {
		return s
	}
	a, b := known.of(n.A), known.of(n.B)
	sharesVariable := n.B != nil && n.A.Vars&n.B.Vars != 0
	multipliesVariables := n.Op == Pow || n.Op == Mul && n.A.Vars != 0 && n.B.Vars != 0
	known[n] = shape{
		polynomial: keepsPolynomials(n) && a.polynomial && b.polynomial,
		repeats:    sharesVariable || a.repeats || b.repeats,
		curved:     multipliesVariables || a.curved || b.curved,
	}
	return known[n]
}

// keepsPolynomials reports whether n is a polynomial if its operands are.
func keepsPolynomials(n *Node) bool {
	switch n.Op {
	case Add, Sub, Mul, Neg, Pow:
		return true
	case Div:
		return n.B.Vars == 0
	}
	return false
}
