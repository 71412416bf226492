package mp

import "math/big"

const (
	// relationPrecision is that to which a proposed relation has been seen to hold.
	relationPrecision = 4 * basePrecision
	// relationBits bounds the size of its integers.
	relationBits = 14
)

// Relation looks for small integers n, the last of them positive, such that
// Σ n[i]·values[i] is 0. It guarantees only that the sum is below 1 in size, so
// the caller must prove the rest. It returns nil if it finds none.
func (c *Calculator) Relation(values []*Real) []int {
	approx := newApproximation(relationPrecision, c.base.done)
	defer approx.free()
	balls := make([]ball, len(values))
	for i, x := range values {
		balls[i] = approx.of(x)
		if balls[i].unbounded() {
			return nil
		}
	}
	rows := approx.latticeOf(balls)
	if rows == nil {
		return nil
	}
	// The lattice only proposes. The guarantee rests on nearlyCancels alone.
	reduceLattice(rows, c.Stopped)
	for _, row := range rows {
		if n := asRelation(row[:len(values)]); n != nil && approx.nearlyCancels(n, balls) {
			return n
		}
	}
	return nil
}

// latticeOf returns rows such that only a relation makes a combination of them short. Row i is the i-th
// unit vector, followed by the i-th value in very small units. It returns nil if a value is too large for that.
func (c *context) latticeOf(balls []ball) [][]*big.Int {
	unit := -basePrecision
	if last := balls[len(balls)-1]; last.sign() != 0 {
		// Small integers can cancel about relationBits bits each by chance. The rest is a margin.
		unit = min(0, last.top()) - (relationBits+2)*len(balls) - 16
	}
	rows := make([][]*big.Int, len(balls))
	for i, b := range balls {
		if b.top()-unit > relationPrecision {
			return nil
		}
		for range balls {
			rows[i] = append(rows[i], new(big.Int))
		}
		rows[i][i].SetInt64(1)
		rows[i] = append(rows[i], toBig(c.rescale(b, unit).mid))
	}
	return rows
}

// asRelation returns the integers or their negatives, so that the last is positive.
// It is nil if that is 0, or if one of them is large.
func asRelation(integers []*big.Int) (relation []int) {
	sign := integers[len(integers)-1].Sign()
	for _, n := range integers {
		if sign == 0 || n.BitLen() > relationBits {
			return nil
		}
		relation = append(relation, sign*int(n.Int64()))
	}
	return relation
}

// nearlyCancels reports whether Σ n[i]·balls[i] may be 0, and is surely below 1/2 in size.
func (c *context) nearlyCancels(n []int, balls []ball) bool {
	sum := c.whole(0)
	for i, b := range balls {
		sum = c.add(sum, c.mul(c.whole(n[i]), b))
	}
	return sum.isBelow(-1) && sum.sign() == 0
}
