package exact

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// maxCollected bounds the nodes that are visited, since a shared one is visited each time that it is used.
const maxCollected = 2000

// likeTerms writes an expression as a rational constant plus rational multiples of nodes, wherever it is defined.
type likeTerms struct {
	constant big.Rat
	weights  map[*expr.Node]*big.Rat
	visited  int
}

// termsCancel reports whether n is a sum whose terms cancel as they stand, however hard they are to expand.
func termsCancel(n *expr.Node) bool {
	t := likeTerms{weights: map[*expr.Node]*big.Rat{}}
	t.add(n, big.NewRat(1, 1))
	for _, weight := range t.weights {
		if weight.Sign() != 0 {
			return false
		}
	}
	return t.constant.Sign() == 0
}

// add adds a multiple of n. Once the bound is reached, it takes n as one term.
func (t *likeTerms) add(n *expr.Node, weight *big.Rat) {
	t.visited++
	times := func(factor *big.Rat) *big.Rat { return new(big.Rat).Mul(weight, factor) }
	switch {
	case t.visited > maxCollected || weight.Num().BitLen()+weight.Denom().BitLen() > maxCollected:
		t.addTerm(n, weight)
	case n.Op == expr.Const:
		t.constant.Add(&t.constant, times(n.Rat))
	case n.Op == expr.Add:
		t.add(n.A, weight)
		t.add(n.B, weight)
	case n.Op == expr.Sub:
		t.add(n.A, weight)
		t.add(n.B, new(big.Rat).Neg(weight))
	case n.Op == expr.Neg:
		t.add(n.A, new(big.Rat).Neg(weight))
	case n.Op == expr.Mul && n.A.Op == expr.Const:
		t.add(n.B, times(n.A.Rat))
	case n.Op == expr.Mul && n.B.Op == expr.Const:
		t.add(n.A, times(n.B.Rat))
	case n.Op == expr.Div && n.B.Op == expr.Const && n.B.Rat.Sign() != 0:
		t.add(n.A, times(new(big.Rat).Inv(n.B.Rat)))
	default:
		t.addTerm(n, weight)
	}
}

func (t *likeTerms) addTerm(n *expr.Node, weight *big.Rat) {
	if t.weights[n] == nil {
		t.weights[n] = new(big.Rat)
	}
	t.weights[n].Add(t.weights[n], weight)
}
