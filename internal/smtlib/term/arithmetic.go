package term

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

var zero, one, minusOne = big.NewRat(0, 1), big.NewRat(1, 1), big.NewRat(-1, 1)

// maxMerged is the most Args that a term hands up to a parent of its own kind.
// Without it, a long chain of sums or of "and"s would take quadratic time.
const maxMerged = 128

func byID(a, b *Term) int { return cmp.Compare(a.ID, b.ID) }

// Number returns the constant r, which must not change afterwards.
func (s *Store) Number(r *big.Rat) *Term { return s.intern(Term{Kind: Number, Constant: r}) }

// Int returns the constant k.
func (s *Store) Int(k int64) *Term { return s.Number(big.NewRat(k, 1)) }

// Add returns the sum of the terms.
func (s *Store) Add(terms ...*Term) *Term {
	return s.sum(zero, slices.Repeat([]*big.Rat{one}, len(terms)), terms)
}

// Sub returns a − b.
func (s *Store) Sub(a, b *Term) *Term { return s.sum(zero, []*big.Rat{one, minusOne}, []*Term{a, b}) }

// Neg returns −a.
func (s *Store) Neg(a *Term) *Term { return s.Scale(minusOne, a) }

// Scale returns factor·a.
func (s *Store) Scale(factor *big.Rat, a *Term) *Term {
	return s.sum(zero, []*big.Rat{factor}, []*Term{a})
}

// sum returns constant + Σ coefficients[i]·terms[i].
func (s *Store) sum(constant *big.Rat, coefficients []*big.Rat, terms []*Term) *Term {
	collected := map[*Term]*big.Rat{}
	for i, t := range terms {
		switch factor := coefficients[i]; {
		case t.Kind == Number:
			constant = plus(constant, times(factor, t.Constant))
		case t.Kind == Sum && len(t.Args) <= maxMerged:
			constant = plus(constant, times(factor, t.Constant))
			for j, arg := range t.Args {
				collected[arg] = plus(cmp.Or(collected[arg], zero), times(factor, t.Coefficients[j]))
			}
		default:
			collected[t] = plus(cmp.Or(collected[t], zero), factor)
		}
	}
	maps.DeleteFunc(collected, func(_ *Term, coefficient *big.Rat) bool { return coefficient.Sign() == 0 })
	sum := Term{Kind: Sum, Constant: constant, Args: slices.SortedFunc(maps.Keys(collected), byID)}
	for _, arg := range sum.Args {
		sum.Coefficients = append(sum.Coefficients, collected[arg])
	}
	switch {
	case len(sum.Args) == 0:
		return s.Number(constant)
	case sum.isMultiple() && isOne(sum.Coefficients[0]):
		return sum.Args[0]
	}
	return s.intern(sum)
}

// isMultiple reports whether t is a number times its only argument.
func (t *Term) isMultiple() bool { return t.Kind == Sum && len(t.Args) == 1 && t.Constant.Sign() == 0 }

// Mul returns the product of the terms.
func (s *Store) Mul(terms ...*Term) *Term {
	return s.product(terms, slices.Repeat([]int{1}, len(terms)))
}

// Quotient returns a/b, for where b is not 0.
func (s *Store) Quotient(a, b *Term) *Term { return s.product([]*Term{a, b}, []int{1, -1}) }

// IntegerPower returns a^n. If n is negative, it is for where a is not 0.
func (s *Store) IntegerPower(a *Term, n int) *Term { return s.product([]*Term{a}, []int{n}) }

// factors is a product in the making.
type factors struct {
	coefficient *big.Rat
	exponents   map[*Term]int
}

func (f *factors) include(t *Term, exponent int) {
	limitExponent(exponent)
	switch {
	case exponent == 0:
	case t.Kind == Number:
		f.coefficient = times(f.coefficient, raised(t.Constant, exponent))
	case t.isMultiple():
		f.coefficient = times(f.coefficient, raised(t.Coefficients[0], exponent))
		f.include(t.Args[0], exponent)
	case t.Kind == Product && len(t.Args) <= maxMerged:
		for i, arg := range t.Args {
			f.include(arg, exponent*t.Exponents[i])
		}
	case t.Kind == Function && t.Op == expr.Sqrt && (f.exponents[t]+exponent)%2 == 0:
		pairs := (f.exponents[t] + exponent) / 2
		delete(f.exponents, t)
		f.include(t.Args[0], pairs)
	default:
		f.exponents[t] += exponent
		limitExponent(f.exponents[t])
	}
}

func limitExponent(exponent int) {
	if max(exponent, -exponent) > MaxExponent {
		beyondLimit("for an exponent", MaxExponent)
	}
}

// product returns Π terms[i]^exponents[i].
func (s *Store) product(terms []*Term, exponents []int) *Term {
	f := factors{one, map[*Term]int{}}
	for i, t := range terms {
		f.include(t, exponents[i])
	}
	maps.DeleteFunc(f.exponents, func(_ *Term, exponent int) bool { return exponent == 0 })
	product := Term{Kind: Product, Args: slices.SortedFunc(maps.Keys(f.exponents), byID)}
	for _, arg := range product.Args {
		product.Exponents = append(product.Exponents, f.exponents[arg])
	}
	switch {
	case len(product.Args) == 0 || f.coefficient.Sign() == 0:
		return s.Number(f.coefficient)
	case len(product.Args) == 1 && product.Exponents[0] == 1:
		return s.Scale(f.coefficient, product.Args[0])
	}
	return s.Scale(f.coefficient, s.intern(product))
}

// Call returns op(args...), for where they are in its domain.
func (s *Store) Call(op expr.Op, args ...*Term) *Term {
	allNumbers := len(args) > 0 && !slices.ContainsFunc(args, func(t *Term) bool { return t.Kind != Number })
	if allNumbers {
		if value := rationalValue(op, args[0].Constant, args[len(args)-1].Constant); value != nil {
			return s.Number(value)
		}
	}
	return s.intern(Term{Kind: Function, Op: op, Args: args})
}

// rationalValue returns op of its first and last arguments if that is evidently rational, and else nil.
func rationalValue(op expr.Op, first, last *big.Rat) *big.Rat {
	switch {
	case op == expr.Abs:
		return new(big.Rat).Abs(first)
	case op == expr.Min:
		return slices.MinFunc([]*big.Rat{first, last}, (*big.Rat).Cmp)
	case op == expr.Max:
		return slices.MaxFunc([]*big.Rat{first, last}, (*big.Rat).Cmp)
	case op == expr.Sqrt && first.Sign() >= 0:
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(first.Num()), new(big.Int).Sqrt(first.Denom()))
		if times(root, root).Cmp(first) == 0 {
			return root
		}
	}
	return nil
}

func isOne(r *big.Rat) bool { return r.IsInt() && r.Num().IsInt64() && r.Num().Int64() == 1 }

func plus(a, b *big.Rat) *big.Rat {
	switch {
	case a.Sign() == 0:
		return b
	case b.Sign() == 0:
		return a
	}
	limitBits(bitsOf(a))
	return new(big.Rat).Add(a, b)
}

func times(a, b *big.Rat) *big.Rat {
	switch {
	case isOne(a) || b.Sign() == 0:
		return b
	case isOne(b) || a.Sign() == 0:
		return a
	}
	limitBits(bitsOf(a))
	return new(big.Rat).Mul(a, b)
}

// raised returns r^n for n ≠ 0. A negative power of 0 is outside the domain, where any value will do.
func raised(r *big.Rat, n int) *big.Rat {
	switch {
	case n == 1 || r.Sign() == 0:
		return r
	case n < 0:
		return raised(new(big.Rat).Inv(r), -n)
	}
	limitBits(bitsOf(r) * n)
	exponent := big.NewInt(int64(n))
	return new(big.Rat).SetFrac(new(big.Int).Exp(r.Num(), exponent, nil), new(big.Int).Exp(r.Denom(), exponent, nil))
}
