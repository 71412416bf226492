package mp

import "math/big"

// relationPrecision is that to which a proposed relation has been seen to hold.
const relationPrecision = 4 * basePrecision

// Relation looks for small integers n, the last of them positive, such that
// Σ n[i]·values[i] is 0. It guarantees only that the sum is below 1 in size, so
// the caller must prove the rest. It returns nil if it finds none.
func (c *Calculator) Relation(values []*Real) []int {
	const coefficientBits = 14
	approx := newApproximation(relationPrecision, c.base.done)
	defer approx.free()
	last, balls := len(values)-1, make([]ball, len(values))
	for i, x := range values {
		if balls[i] = approx.of(x); balls[i].unbounded() {
			return nil
		}
	}
	// Row i is the i-th unit vector, followed by the value in units so small
	// that only a relation makes a combination of rows short.
	unit := min(0, balls[last].top()) - (coefficientBits+2)*len(values) - 16
	if balls[last].sign() == 0 {
		unit = -basePrecision
	}
	rows := make([][]*big.Int, len(values))
	for i, b := range balls {
		if b.top()-unit > relationPrecision {
			return nil
		}
		for j := range values {
			rows[i] = append(rows[i], big.NewInt(int64(1-min(1, (i-j)*(i-j)))))
		}
		rows[i] = append(rows[i], toBig(approx.rescale(b, unit).mid))
	}
	reduceLattice(rows, c.Stopped)
	for _, row := range rows {
		var relation []int
		sum := approx.whole(0)
		for i, n := range row[:len(values)] {
			if n.BitLen() <= coefficientBits {
				relation = append(relation, int(n.Int64())*row[last].Sign())
				sum = approx.add(sum, approx.mul(approx.whole(int(n.Int64())), balls[i]))
			}
		}
		if len(relation) == len(values) && relation[last] > 0 && !sum.unbounded() && sum.sign() == 0 && (sum.isZero() || sum.top() < 0) {
			return relation
		}
	}
	return nil
}

// reduceLattice makes independent rows short by integer row operations. It is
// the algorithm of Lenstra, Lenstra and Lovász, in de Weger's form without
// fractions: gram[i] is the Gram determinant of the first i rows, and
// mu[i][j]/gram[j+1] the Gram–Schmidt coefficient of row i along row j.
func reduceLattice(rows [][]*big.Int, stopped func() bool) {
	product := func(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
	// combined returns (a·b + sign·c·d)/e, which is whole wherever it is used.
	combined := func(a, b *big.Int, sign int64, c, d, e *big.Int) *big.Int {
		sum := product(product(c, d), big.NewInt(sign))
		return sum.Quo(sum.Add(sum, product(a, b)), e)
	}
	gram, mu := []*big.Int{big.NewInt(1)}, make([][]*big.Int, len(rows))
	for i, row := range rows {
		for j := range i + 1 {
			dot := new(big.Int)
			for k := range row {
				dot.Add(dot, product(row[k], rows[j][k]))
			}
			for k := range j {
				dot = combined(gram[k+1], dot, -1, mu[i][k], mu[j][k], gram[k])
			}
			mu[i] = append(mu[i], dot)
		}
		gram = append(gram, mu[i][i])
	}
	for k := 1; k < len(rows) && !stopped(); {
		for j := k - 1; j >= 0; j-- {
			nearest := new(big.Int).Lsh(mu[k][j], 1)
			nearest.Div(nearest.Add(nearest, gram[j+1]), new(big.Int).Lsh(gram[j+1], 1))
			for i := range rows[k] {
				rows[k][i].Sub(rows[k][i], product(nearest, rows[j][i]))
			}
			for i := range j {
				mu[k][i].Sub(mu[k][i], product(nearest, mu[j][i]))
			}
			mu[k][j].Sub(mu[k][j], product(nearest, gram[j+1]))
		}
		// Rows are exchanged if that lowers a determinant by a quarter.
		along := mu[k][k-1]
		exchanged := combined(gram[k-1], gram[k+1], 1, along, along, gram[k])
		if product(exchanged, big.NewInt(4)).Cmp(product(gram[k], big.NewInt(3))) >= 0 {
			k++
			continue
		}
		rows[k], rows[k-1] = rows[k-1], rows[k]
		for j := range k - 1 {
			mu[k][j], mu[k-1][j] = mu[k-1][j], mu[k][j]
		}
		for i := k + 1; i < len(rows); i++ {
			old := mu[i][k]
			mu[i][k] = combined(gram[k+1], mu[i][k-1], -1, along, old, gram[k])
			mu[i][k-1] = combined(exchanged, old, 1, along, mu[i][k], gram[k+1])
		}
		gram[k], k = exchanged, max(1, k-1)
	}
}
