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
	degree  int // at most
}

const (
	prime = 1<<61 - 1
	// Below leastDegree, sharing saves less than expanding costs. Above maxDegree, expanding can take long.
	leastDegree, maxDegree = 3, 6
)

// unsuitable is the fingerprint of what is no such polynomial, or has too high a degree.
var unsuitable = fingerprint{degree: maxDegree + 1}

// first returns the first polynomial that was asked about and equals n, or n.
func (p *polynomials) first(n *expr.Node) *expr.Node {
	if n.Op != expr.Add && n.Op != expr.Sub {
		return n
	}
	f := p.fingerprint(n)
	if f.degree < leastDegree || f.degree > maxDegree {
		return n
	}
	earlier := p.seen[f.residue]
	// An operand is older than its parent, so a polynomial never stands for a part of itself.
	if earlier == nil || earlier.ID >= n.ID {
		p.seen[f.residue] = n
		return n
	}
	if p.areEqual(n, earlier) {
		return earlier
	}
	return n
}

// areEqual expands the difference of a polynomial and an older one.
func (p *polynomials) areEqual(n, older *expr.Node) bool {
	e := exact.At(p.ctx, make([]*expr.Node, p.variables))
	defer e.Close()
	// The difference is in no graph. Its ID need only differ from those of its parts.
	difference := &expr.Node{Op: expr.Sub, A: n, B: older, Vars: n.Vars | older.Vars, ID: n.ID + 1}
	return e.Vanishes(difference, false)
}

func (p *polynomials) fingerprint(n *expr.Node) fingerprint {
	f, known := p.prints[n]
	if !known {
		f = p.compute(n)
		p.prints[n] = f
	}
	return f
}

func (p *polynomials) compute(n *expr.Node) fingerprint {
	switch n.Op {
	case expr.Const:
		return ofRational(n.Rat)
	case expr.Var:
		return ofVariable(n.N)
	case expr.Neg:
		return p.fingerprint(n.A).negated()
	case expr.Add:
		return p.fingerprint(n.A).plus(p.fingerprint(n.B))
	case expr.Sub:
		return p.fingerprint(n.A).plus(p.fingerprint(n.B).negated())
	case expr.Mul:
		return p.fingerprint(n.A).times(p.fingerprint(n.B))
	case expr.Pow:
		return p.fingerprint(n.A).power(n.N)
	}
	return unsuitable
}

func ofRational(r *big.Rat) fingerprint {
	modulus := big.NewInt(prime)
	inverse := new(big.Int).ModInverse(r.Denom(), modulus)
	if inverse == nil {
		return unsuitable
	}
	quotient := new(big.Int).Mul(r.Num(), inverse)
	return fingerprint{quotient.Mod(quotient, modulus).Uint64(), 0}
}

// ofVariable gives each variable a value without a pattern, so that different polynomials seldom agree there.
func ofVariable(v int) fingerprint {
	const patternless = 0x9E3779B97F4A7C15 // the first binary digits of the golden ratio
	return fingerprint{bits.RotateLeft64(patternless, v) * uint64(2*v+1) % prime, 1}
}

func (f fingerprint) negated() fingerprint { return fingerprint{(prime - f.residue) % prime, f.degree} }

func (f fingerprint) plus(g fingerprint) fingerprint {
	return fingerprint{(f.residue + g.residue) % prime, max(f.degree, g.degree)}
}

func (f fingerprint) times(g fingerprint) fingerprint {
	hi, lo := bits.Mul64(f.residue, g.residue)
	return fingerprint{bits.Rem64(hi, lo, prime), min(f.degree+g.degree, unsuitable.degree)}
}

func (f fingerprint) power(n int) fingerprint {
	if f.degree*n > maxDegree {
		return unsuitable
	}
	power := fingerprint{1, 0}
	for range n {
		power = power.times(f)
	}
	return power
}
