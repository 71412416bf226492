package exact

import (
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// monomial holds the exponent of symbol i in byte i, without trailing zeros.
type monomial string

// unit is the monomial 1.
const unit monomial = ""

// polynomial maps monomials to non-zero coefficients. It never changes once made.
type polynomial map[monomial]*big.Rat

// tooHard is what the algebra panics with when it gives up.
type tooHard struct{}

// algebra bounds the work spent on polynomials.
type algebra struct {
	work    int // that is left
	stopped func() bool
}

func (al *algebra) spend(work int) {
	al.work -= work
	if al.work < 0 || al.stopped() {
		panic(tooHard{})
	}
}

const (
	littleWork = 300       // for a first try
	maxWork    = 4_000_000 // for the second
	maxDegree  = 255       // what a byte holds
)

func constant(r *big.Rat) polynomial {
	if r.Sign() == 0 {
		return polynomial{}
	}
	return polynomial{unit: r}
}

func whole(n int64) polynomial { return constant(big.NewRat(n, 1)) }

// symbolic returns the polynomial that is just one symbol.
func symbolic(symbol int) polynomial {
	exponents := make([]byte, symbol+1)
	exponents[symbol] = 1
	return polynomial{monomial(exponents): big.NewRat(1, 1)}
}

func (m monomial) times(n monomial) monomial {
	if len(m) < len(n) {
		m, n = n, m
	}
	product := []byte(m)
	for i := range len(n) {
		if int(product[i])+int(n[i]) > maxDegree {
			panic(tooHard{})
		}
		product[i] += n[i]
	}
	return monomial(product)
}

// without returns the exponent of a symbol, and m with that symbol taken out.
func (m monomial) without(symbol int) (int, monomial) {
	if symbol >= len(m) {
		return 0, m
	}
	const zeroExponent = "\x00"
	rest := string(m[:symbol] + zeroExponent + m[symbol+1:])
	return int(m[symbol]), monomial(strings.TrimRight(rest, zeroExponent))
}

// accumulate adds a·b to sum, which is still being made.
func (al *algebra) accumulate(sum, a, b polynomial) {
	if len(a)*len(b) > al.work { // each pair of terms costs at least 1
		panic(tooHard{})
	}
	for m, x := range a {
		for n, y := range b {
			term, coefficient := m.times(n), ratProduct(x, y)
			al.spend(costOfTerm(term, coefficient))
			if old := sum[term]; old != nil {
				ratAddTo(coefficient, old)
			}
			if coefficient.Sign() == 0 {
				delete(sum, term)
			} else {
				sum[term] = coefficient
			}
		}
	}
}

// costOfTerm looks at one product and not at the sum so far. So the total is the same in whatever order maps are read.
func costOfTerm(m monomial, coefficient *big.Rat) int {
	limbs := (coefficient.Num().BitLen() + coefficient.Denom().BitLen()) / 256
	return 1 + len(m)/32 + limbs*limbs
}

// ratProduct returns x·y. Most coefficients are integers, for which big.Rat would look for a common divisor in vain.
func ratProduct(x, y *big.Rat) *big.Rat {
	z := new(big.Rat)
	if x.IsInt() && y.IsInt() {
		z.Num().Mul(x.Num(), y.Num()) // Num refers to the numerator itself
		return z
	}
	return z.Mul(x, y)
}

// ratAddTo adds x to z, with the same short cut.
func ratAddTo(z, x *big.Rat) {
	if z.IsInt() && x.IsInt() {
		z.Num().Add(z.Num(), x.Num())
		return
	}
	z.Add(z, x)
}

func (al *algebra) mul(a, b polynomial) polynomial {
	product := polynomial{}
	al.accumulate(product, a, b)
	return product
}

func (al *algebra) add(a, b polynomial) polynomial { return al.plusMultiple(a, 1, b) }
func (al *algebra) sub(a, b polynomial) polynomial { return al.plusMultiple(a, -1, b) }

// plusMultiple returns a + factor·b.
func (al *algebra) plusMultiple(a polynomial, factor int64, b polynomial) polynomial {
	sum := al.mul(a, whole(1)) // a copy, with its charge
	al.accumulate(sum, b, whole(factor))
	return sum
}

func (al *algebra) pow(a polynomial, n int) polynomial {
	power := whole(1)
	for range n {
		power = al.mul(power, a)
	}
	return power
}

// byPower returns the coefficients of p as a polynomial in one symbol.
func (p polynomial) byPower(symbol int) []polynomial {
	var parts []polynomial
	for m, x := range p {
		exponent, rest := m.without(symbol)
		for len(parts) <= exponent {
			parts = append(parts, polynomial{})
		}
		parts[exponent][rest] = x
	}
	return parts
}

// key is equal for equal polynomials only.
func (p polynomial) key() string {
	var text strings.Builder
	for _, m := range slices.Sorted(maps.Keys(p)) {
		text.WriteString(strconv.Quote(string(m)) + p[m].String())
	}
	return text.String()
}
