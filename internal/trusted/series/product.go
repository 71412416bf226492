package series

import (
	"math"
	"math/big"
	"slices"
)

func (c *Calculus) mul(a, b *form) *form { return c.mulFrom(a, b, math.Inf(1)) }

// mulFrom returns a·b. Of the terms with one growth, it keeps those within the
// order of the lowest, or of the base if that is lower and they have no growth.
// The rest are folded into those. No choice here loses anything but sharpness.
func (c *Calculus) mulFrom(a, b *form, base float64) *form {
	if a == nil || b == nil || !c.charge(len(a.terms)*len(b.terms)/2) {
		return nil
	}
	// start is the degree from which the order is counted.
	start := map[*monomial]float64{c.unit: base}
	for _, x := range a.lowest() {
		for _, y := range b.lowest() {
			m := c.times(x, y)
			if old, ok := start[m.growth]; !ok || m.degree < old {
				start[m.growth] = m.degree
			}
		}
	}
	kept, rounded := c.newTally(), c.newTally()
	for _, x := range a.terms {
		loose := &coefficient{values: c.spanOf(x.coefficient)}
		for _, y := range b.terms {
			if m := c.times(x.m, y.m); m.degree-start[m.growth] < float64(c.exact) {
				kept.put(c.by(x.coefficient, y.coefficient), m)
			} else {
				rounded.put(c.by(loose, y.coefficient), m)
			}
		}
		if !c.charge(0) {
			return nil
		}
	}
	for _, t := range rounded.terms {
		excess := t.m.degree - start[t.m.growth] - float64(c.order)
		if folded := c.fold(t.m, int(max(0, min(excess, maxPower)))); folded.m != t.m {
			t = term{c.by(t.coefficient, folded.coefficient), folded.m}
		}
		kept.put(t.coefficient, t.m)
	}
	return kept.form()
}

// lowest returns, for each growth in a, a monomial of the lowest degree.
func (a *form) lowest() (lowest []*monomial) {
	for _, t := range a.terms {
		if i := slices.IndexFunc(lowest, func(m *monomial) bool { return m.growth == t.m.growth }); i < 0 {
			lowest = append(lowest, t.m)
		} else if t.m.degree < lowest[i].degree {
			lowest[i] = t.m
		}
	}
	return lowest
}

// fold writes m as a span times a monomial whose degree is lower by some steps.
// The factors that are mere numbers to it go into the span too.
func (c *Calculus) fold(m *monomial, steps int) term {
	folded, known := m.folds[steps]
	if known {
		return folded
	}
	matters := func(f factor) bool { return f.moving || f.isScale() || f.cases != nil }
	kept, dropped := c.part(m, matters), c.part(m, func(f factor) bool { return !matters(f) })
	for range steps {
		// Lowering the highest power keeps a factor that vanishes on each face.
		var top factor
		for _, f := range kept.factors {
			if f.expanded && (top.atom == nil || f.power.Cmp(top.power) > 0) {
				top = f
			}
		}
		if top.atom == nil || !c.charge(1) {
			break
		}
		kept = c.monomial(replaced(kept, top.atom, new(big.Rat).Sub(top.power, ratOne)))
		dropped = c.times(dropped, c.single(top.atom))
	}
	if m.folds == nil {
		m.folds = map[int]term{}
	}
	m.folds[steps] = term{&coefficient{values: c.valuesOf(dropped)}, kept}
	return m.folds[steps]
}

// pow returns a^n, for n ≥ 1.
func (c *Calculus) pow(a *form, n int) *form {
	if n == 1 {
		return a
	}
	even := c.pow(c.mul(a, a), n/2)
	if n%2 == 1 {
		return c.mul(even, a)
	}
	return even
}
