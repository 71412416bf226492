package replay

import "github.com/tricover/tricover/internal/trusted/expr"

// anchor makes v.whole tighter for a function, by enclosing some of its
// polynomial parts u, and their slopes, in a second way. With d the box less its
// centre c, and t_i = Σ_j u_ij(box)·d_j, the mean-value theorem and Taylor's give
//
//	u_i(box) ⊆ u_i(c) + t_i    and    u(box) ⊆ u(c) + Σ_i (u_i(c) + t_i/2)·d_i.
func (v *verifier) anchor(b box, f *expr.Node) {
	if v.whole.batch != nil { // it is left to the second try
		return
	}
	anchors, known := v.anchors[f]
	if !known {
		anchors = expr.Anchors(f)
		v.anchors[f] = anchors
	}
	if len(anchors) == 0 {
		return
	}
	free := b.free(f)
	if centred := v.moveCentre(b, free); !centred {
		return
	}
	v.whole.reset()
	v.plain.moveTo(b, v.coefficients)
	for _, u := range anchors {
		v.anchorPart(u, u.Vars&free)
	}
}

func (v *verifier) anchorPart(u *expr.Node, free expr.VarSet) {
	sum := v.centre.value(u)
	for i := range free.All {
		drift := point(0) // t_i
		for j := range free.All {
			drift = drift.add(v.plain.value(v.second(u, i, j)).mul(v.offsets[j]))
		}
		slope := v.centre.value(v.first(u, i))
		v.tighten(v.first(u, i), slope.add(drift))
		meanSlope := slope.add(drift.mul(point(0.5)))
		sum = sum.add(meanSlope.mul(v.offsets[i]))
	}
	v.tighten(u, sum)
}

// tighten records another enclosure of n on the box.
func (v *verifier) tighten(n *expr.Node, enclosure span) {
	if n.Op == expr.Neg { // a minus moves out of products, so it is the operand that other nodes hold
		n, enclosure = n.A, enclosure.neg()
	}
	if n.Vars == 0 {
		return
	}
	m := v.whole.slot(n)
	if !v.whole.remembers(m) {
		*m = memo{v.plain.value(n), v.whole.round}
	}
	m.value = m.value.intersect(enclosure)
}
