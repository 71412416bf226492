package expr

// Anchors returns the largest polynomial parts of f, other than f itself, in
// which a variable occurs more than once and a product of variables occurs.
// Plain interval evaluation overestimates them, and a root or quotient of one
// magnifies that. So both prover and checker enclose them, and their slopes,
// by Taylor's formula as well.
func Anchors(f *Node) (anchors []*Node) {
	type shape struct{ polynomial, repeats, curved bool }
	shapes := map[*Node]shape{}
	var shapeOf func(*Node) shape
	shapeOf = func(n *Node) shape {
		if n == nil || n.Vars == 0 || n.Op == Var {
			return shape{polynomial: true}
		}
		s, known := shapes[n]
		if !known {
			a, b := shapeOf(n.A), shapeOf(n.B)
			ring := n.Op == Add || n.Op == Sub || n.Op == Mul || n.Op == Neg || n.Op == Pow || n.Op == Div && n.B.Vars == 0
			s = shape{
				polynomial: ring && a.polynomial && b.polynomial,
				repeats:    a.repeats || b.repeats || n.B != nil && n.A.Vars&n.B.Vars != 0,
				curved:     a.curved || b.curved || n.Op == Pow || n.Op == Mul && n.A.Vars != 0 && n.B.Vars != 0,
			}
			shapes[n] = s
		}
		return s
	}
	f.Walk(func(n *Node) bool {
		s := shapeOf(n)
		if s == (shape{true, true, true}) && n != f {
			anchors = append(anchors, n)
		}
		return !s.polynomial
	})
	return anchors
}
