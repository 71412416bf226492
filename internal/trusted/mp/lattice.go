package mp

import "math/big"

// lattice is a basis of integer rows, with its Gram–Schmidt data in de Weger's form, which has no fractions.
type lattice struct {
	rows [][]*big.Int
	gram []*big.Int   // gram[i] is the Gram determinant of the first i rows
	mu   [][]*big.Int // mu[i][j]/gram[j+1] is the Gram–Schmidt coefficient of row i along row j
}

// reduceLattice makes independent rows short by integer row operations, in place.
// It is the algorithm of Lenstra, Lenstra and Lovász.
func reduceLattice(rows [][]*big.Int, stopped func() bool) {
	l := newLattice(rows)
	for k := 1; k < len(rows) && !stopped(); {
		l.shorten(k)
		// Rows are exchanged if that lowers a determinant by a quarter.
		exchanged := l.gramIfExchanged(k)
		if product(exchanged, big.NewInt(4)).Cmp(product(l.gram[k], big.NewInt(3))) >= 0 {
			k++
			continue
		}
		l.exchange(k, exchanged)
		k = max(1, k-1)
	}
}

func newLattice(rows [][]*big.Int) *lattice {
	l := &lattice{rows: rows, gram: []*big.Int{big.NewInt(1)}, mu: make([][]*big.Int, len(rows))}
	for i := range rows {
		for j := range i + 1 {
			// Take the parts along the earlier rows out of the dot product.
			along := dot(rows[i], rows[j])
			for k := range j {
				along = differenceOver(product(l.gram[k+1], along), product(l.mu[i][k], l.mu[j][k]), l.gram[k])
			}
			l.mu[i] = append(l.mu[i], along)
		}
		l.gram = append(l.gram, l.mu[i][i])
	}
	return l
}

// shorten subtracts from row k the nearest whole multiple of each earlier row.
func (l *lattice) shorten(k int) {
	for j := k - 1; j >= 0; j-- {
		multiple := nearestQuotient(l.mu[k][j], l.gram[j+1])
		for i, entry := range l.rows[k] {
			entry.Sub(entry, product(multiple, l.rows[j][i]))
		}
		for i := range j {
			l.mu[k][i].Sub(l.mu[k][i], product(multiple, l.mu[j][i]))
		}
		l.mu[k][j].Sub(l.mu[k][j], product(multiple, l.gram[j+1]))
	}
}

// gramIfExchanged returns what gram[k] becomes if rows k − 1 and k change places. No other determinant changes.
func (l *lattice) gramIfExchanged(k int) *big.Int {
	along := l.mu[k][k-1]
	return sumOver(product(l.gram[k-1], l.gram[k+1]), product(along, along), l.gram[k])
}

// exchange makes rows k − 1 and k change places.
func (l *lattice) exchange(k int, newGram *big.Int) {
	l.rows[k], l.rows[k-1] = l.rows[k-1], l.rows[k]
	for j := range k - 1 {
		l.mu[k][j], l.mu[k-1][j] = l.mu[k-1][j], l.mu[k][j]
	}
	along := l.mu[k][k-1]
	for _, later := range l.mu[k+1:] {
		old := later[k]
		later[k] = differenceOver(product(l.gram[k+1], later[k-1]), product(along, old), l.gram[k])
		later[k-1] = sumOver(product(newGram, old), product(along, later[k]), l.gram[k+1])
	}
	l.gram[k] = newGram
}

func product(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func dot(a, b []*big.Int) *big.Int {
	sum := new(big.Int)
	for i := range a {
		sum.Add(sum, product(a[i], b[i]))
	}
	return sum
}

// sumOver returns (a + b)/c, which is whole wherever it is used.
func sumOver(a, b, c *big.Int) *big.Int {
	sum := new(big.Int).Add(a, b)
	return sum.Quo(sum, c)
}

// differenceOver returns (a − b)/c, which is whole wherever it is used.
func differenceOver(a, b, c *big.Int) *big.Int {
	difference := new(big.Int).Sub(a, b)
	return difference.Quo(difference, c)
}

// nearestQuotient returns ⌊a/b + 1/2⌋ = ⌊(2a + b)/(2b)⌋, for b > 0.
func nearestQuotient(a, b *big.Int) *big.Int {
	two := big.NewInt(2)
	numerator := product(two, a)
	numerator.Add(numerator, b)
	return numerator.Div(numerator, product(two, b))
}
