package replay

import "github.com/tricover/tricover/internal/trusted/expr"

// anchor makes v.whole tighter for a function, by enclosing some of its
// polynomial parts u, and their slopes, in a second way. With d the box less its
// centre c, and t_i = Σ_j u_ij(box)·d_j, the mean-value theorem and Taylor's give
//
//	u_i(box) ⊆ u_i(c) + t_i    and    u(box) ⊆ u(c) + Σ_i (u_i(c) + t_i/2)·d_i.
func (v *verifier) anchor(b box, f *expr.Node) {
	if v.whole.batch != nil {
		return
	}
	anchors, known := v.anchors[f]
	if !known {
		anchors = expr.Anchors(f)
		v.anchors[f] = anchors
	}
	free := b.free(f)
	if len(anchors) == 0 || !v.moveCentre(b, free) {
		return
	}
	v.whole.reset()
	v.plain.reset()
	v.plain.inputs = v.whole.inputs
	for _, u := range anchors {
		sum := v.centre.value(u)
		for i := range (u.Vars & free).All {
			var drift span
			for j := range (u.Vars & free).All {
				drift = drift.add(v.plain.value(v.second(u, max(i, j), min(i, j))).mul(v.offsets[j]))
			}
			slope := v.centre.value(v.first(u, i))
			v.tighten(v.first(u, i), slope.add(drift))
			sum = sum.add(slope.add(drift.mul(point(0.5))).mul(v.offsets[i]))
		}
		v.tighten(u, sum)
	}
}

// tighten records another enclosure of n on the box.
func (v *verifier) tighten(n *expr.Node, enclosure span) {
	if n.Op == expr.Neg {
		n, enclosure = n.A, enclosure.neg()
	}
	if n.Vars == 0 {
		return
	}
	m := v.whole.slot(n)
	if m.until < v.whole.round {
		*m = memo{v.plain.value(n), v.whole.round}
	}
	m.value = span{max(m.value.lo, enclosure.lo), min(m.value.hi, enclosure.hi)}
}
