package scheme

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// polynomials finds those that are equal, though written in different orders.
// Values at one point, modulo a prime, propose a pair; expanding their difference decides.
type polynomials struct {
	ctx       context.Context
	variables int
	prints    map[*expr.Node]fingerprint
	seen      map[uint64]*expr.Node // by residue
}

func newPolynomials(ctx context.Context, variables int) polynomials {
	return polynomials{ctx, variables, map[*expr.Node]fingerprint{}, map[uint64]*expr.Node{}}
}

// fingerprint describes a polynomial with rational coefficients.
type fingerprint struct {
	residue uint64
	degree  int // at most; beyond maxDegree for anything else
}

const (
	prime = 1<<61 - 1
	// Below leastDegree, sharing saves less than expanding costs. Above maxDegree, expanding can take long.
	leastDegree, maxDegree = 3, 6
)

// first returns the first polynomial that was asked about and equals n, or n.
func (p *polynomials) first(n *expr.Node) *expr.Node {
	if n.Op != expr.Add && n.Op != expr.Sub {
		return n
	}
	print := p.fingerprint(n)
	if print.degree < leastDegree || print.degree > maxDegree {
		return n
	}
	earlier := p.seen[print.residue]
	// An operand is older than its parent, so a polynomial never stands for a part of itself.
	if earlier == nil || earlier.ID >= n.ID {
		p.seen[print.residue] = n
		return n
	}
	e := exact.At(p.ctx, make([]*expr.Node, p.variables))
	defer e.Close()
	if e.Vanishes(&expr.Node{Op: expr.Sub, A: n, B: earlier, Vars: n.Vars | earlier.Vars, ID: n.ID + 1}, false) {
		return earlier
	}
	return n
}

func times(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	return bits.Rem64(hi, lo, prime)
}

func (p *polynomials) fingerprint(n *expr.Node) fingerprint {
	print, known := p.prints[n]
	if known {
		return print
	}
	print.degree = maxDegree + 1
	switch n.Op {
	case expr.Const:
		modulus := big.NewInt(prime)
		if inverse := new(big.Int).ModInverse(n.Rat.Denom(), modulus); inverse != nil {
			print = fingerprint{inverse.Mod(inverse.Mul(inverse, n.Rat.Num()), modulus).Uint64(), 0}
		}
	case expr.Var:
		print = fingerprint{bits.RotateLeft64(0x9E3779B97F4A7C15, n.N) * uint64(2*n.N+1) % prime, 1}
	case expr.Neg:
		a := p.fingerprint(n.A)
		print = fingerprint{times(a.residue, prime-1), a.degree}
	case expr.Add, expr.Sub, expr.Mul:
		a, b := p.fingerprint(n.A), p.fingerprint(n.B)
		if n.Op == expr.Sub {
			b.residue = prime - b.residue
		}
		if print = (fingerprint{(a.residue + b.residue) % prime, max(a.degree, b.degree)}); n.Op == expr.Mul {
			print = fingerprint{times(a.residue, b.residue), min(a.degree+b.degree, maxDegree+1)}
		}
	case expr.Pow:
		if a := p.fingerprint(n.A); a.degree*n.N <= maxDegree {
			print = fingerprint{1, a.degree * n.N}
			for range n.N {
				print.residue = times(print.residue, a.residue)
			}
		}
	}
	p.prints[n] = print
	return print
}
