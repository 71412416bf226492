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
	if al.work -= work; al.work < 0 || al.stopped() {
		panic(tooHard{})
	}
}

const (
	littleWork = 300
	maxWork    = 4_000_000
	maxDegree  = 255
)

func constant(r *big.Rat) polynomial {
	if r.Sign() == 0 {
		return polynomial{}
	}
	return polynomial{"": r}
}

func whole(n int64) polynomial { return constant(big.NewRat(n, 1)) }

func symbolic(symbol int) polynomial {
	return polynomial{monomial(make([]byte, symbol)) + "\x01": big.NewRat(1, 1)}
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
	return int(m[symbol]), monomial(strings.TrimRight(string(m[:symbol]+"\x00"+m[symbol+1:]), "\x00"))
}

// accumulate adds a·b to sum, which is still being made.
func (al *algebra) accumulate(sum, a, b polynomial) polynomial {
	for m, x := range a {
		for n, y := range b {
			term, product := m.times(n), new(big.Rat).Mul(x, y)
			// The charge is the same in whatever order the maps are read.
			words := (product.Num().BitLen() + product.Denom().BitLen()) / 256
			al.spend(1 + len(term)/32 + words*words)
			if old := sum[term]; old != nil {
				product.Add(product, old)
			}
			if sum[term] = product; product.Sign() == 0 {
				delete(sum, term)
			}
		}
	}
	return sum
}

func (al *algebra) mul(a, b polynomial) polynomial { return al.accumulate(polynomial{}, a, b) }

// combine returns a + factor·b.
func (al *algebra) combine(a polynomial, factor int64, b polynomial) polynomial {
	return al.accumulate(al.mul(a, whole(1)), b, whole(factor))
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
