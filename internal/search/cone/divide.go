package cone

import (
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/algebra"
)

// point is a vertex. It only guides the choice of an edge.
type point [MaxVariables]float64

// distance returns its square, between the points of two rays whose coordinates add up to 1.
func distance(a, b point) (square float64) {
	var sumOfA, sumOfB float64
	for v := range a {
		sumOfA, sumOfB = sumOfA+a[v], sumOfB+b[v]
	}
	for v := range a {
		difference := a[v]/sumOfA - b[v]/sumOfB
		square += float64(difference * difference)
	}
	return square
}

var one = big.NewInt(1)

// divide returns a step with its parts, or nil.
func (s *search) divide(c *cell) (*Tree, [2]cell) {
	if v, found := c.variableInTheWay(); found {
		return s.face(c, v)
	}
	if along, p, q := s.border(c); p != nil {
		return s.cut(c, along, p, q)
	}
	if s.sorts && c.sorting.next < s.variables {
		return s.sort(c)
	}
	return s.bestCut(c)
}

// variableInTheWay returns one that would have to be positive for a fact to be plainly false.
func (c *cell) variableInTheWay() (v int, found bool) {
	var fewest []int
	for _, f := range c.forms {
		positive, negative := f.count()
		if positive > 0 && (negative > 0 || f.sign != algebra.Zero) {
			continue
		}
		for at, e := range f.monomials {
			if f.coefficients[at].Sign() != 0 && (fewest == nil || len(c.doubtful(e)) < len(fewest)) {
				fewest = c.doubtful(e)
			}
		}
	}
	if fewest == nil {
		return 0, false
	}
	return fewest[0], true
}

func (s *search) face(c *cell, v int) (*Tree, [2]cell) {
	inside, face := *c, *c
	inside.positive[v], face.zero[v] = true, true
	face.forms, face.sorting.next = nil, s.variables
	for _, f := range c.forms {
		s.Spend(1 + len(f.coefficients)/4)
		face.forms = append(face.forms, f.onFace(v))
	}
	return &Tree{Kind: Face, I: v}, [2]cell{inside, face}
}

// border returns an edge that a linear fact crosses, and the weights that cut it there.
func (s *search) border(c *cell) (along edge, p, q *big.Int) {
	for _, f := range c.forms {
		if f.degree != 1 {
			continue
		}
		for i := range s.variables {
			for j := range s.variables {
				if f.atVertex(i).Sign() < 0 && f.atVertex(j).Sign() > 0 {
					ratio := new(big.Rat).SetFrac(f.atVertex(i), f.atVertex(j))
					return edge{i, j}, new(big.Int).Neg(ratio.Num()), ratio.Denom()
				}
			}
		}
	}
	return edge{}, nil, nil
}

func (s *search) cut(c *cell, along edge, p, q *big.Int) (*Tree, [2]cell) {
	// The second part replaces x_j by a number that may be 0. That x_j is positive then follows only if x_i is.
	if c.positive[along.j] && !c.positive[along.i] {
		along, p, q = edge{along.j, along.i}, q, p
	}
	first, second := s.part(c, along, p, q), s.part(c, edge{along.j, along.i}, q, p)
	first.positive[along.i], second.positive[along.j] = true, false
	return &Tree{Kind: Cut, I: along.i, J: along.j, P: p, Q: q}, [2]cell{first, second}
}

// additionsPerWork is about how many additions of small integers take as long as a product of terms.
const additionsPerWork = 32

// part returns the cell in which p·x_i − q·x_j takes the place of x_i.
func (s *search) part(c *cell, along edge, p, q *big.Int) cell {
	part := *c
	part.forms, part.depth = nil, c.depth+1
	for _, f := range c.forms {
		additions := len(f.coefficients) * (8 + f.degree/s.variables)
		s.Spend(1 + additions*(1+f.degree*(c.depth+p.BitLen()+q.BitLen())/1024)/additionsPerWork)
		part.forms = append(part.forms, f.shifted(along, p, q))
	}
	divisor, _ := p.Float64()
	weight, _ := q.Float64()
	for v := range s.variables {
		part.vertices[along.i][v] /= divisor
		part.vertices[along.j][v] += float64(weight * part.vertices[along.i][v])
	}
	return part
}

// sorting is the state of a sort by insertion.
type sorting struct {
	chain []int // the least of the variables so far, and then the difference from each to the next
	next  int   // the variable that is being inserted
	place int   // how many of the chain have been taken from it
}

// sort makes the next comparison.
func (s *search) sort(c *cell) (*Tree, [2]cell) {
	state := c.sorting
	if state.place == len(state.chain) || c.zero[state.next] {
		c.sorting = state.insert(c)
		return s.divide(c)
	}
	tree, parts := s.cut(c, edge{state.next, state.chain[state.place]}, one, one)
	greater, less := &parts[0], &parts[1]
	if tree.I != state.next {
		greater, less = less, greater
	}
	greater.sorting.place++
	less.sorting = state.insert(c)
	return tree, parts
}

func (s sorting) insert(c *cell) sorting {
	if c.zero[s.next] {
		return sorting{chain: s.chain, next: s.next + 1}
	}
	return sorting{chain: slices.Insert(slices.Clone(s.chain), s.place, s.next), next: s.next + 1}
}

// shortEdge is the square of the ratio to the longest edge, below which one is not cut unless that ends a part.
const shortEdge = 1.0 / 6

// bestCut tries each edge, and takes that which leaves the fewest coefficients of the wrong sign.
func (s *search) bestCut(c *cell) (best *Tree, bestParts [2]cell) {
	var edges []edge
	longest := 0.0
	for i := range s.variables {
		for j := range i {
			if !c.zero[i] && !c.zero[j] {
				edges = append(edges, edge{i, j})
				longest = max(longest, distance(c.vertices[i], c.vertices[j]))
			}
		}
	}
	least := math.Inf(1)
	for _, along := range edges {
		tree, parts := s.cut(c, along, one, one)
		first, second := parts[0].trouble(), parts[1].trouble()
		if first+second == 0 {
			return tree, parts
		}
		length := distance(c.vertices[along.i], c.vertices[along.j]) / longest
		if score := (first + second) / math.Sqrt(length); length >= shortEdge && score < least {
			best, bestParts, least = tree, parts, score
		}
	}
	return best, bestParts
}

// trouble is the least share of a fact's coefficients that keep it from being plainly false.
func (c *cell) trouble() float64 {
	least := 1.0
	for _, f := range c.forms {
		wrong, right := f.count()
		if f.sign == algebra.Zero && right < wrong {
			wrong, right = right, wrong
		}
		if right > 0 {
			least = min(least, float64(wrong)/float64(wrong+right))
		}
	}
	return math.Sqrt(least)
}
