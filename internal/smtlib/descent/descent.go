// Package descent looks for a point that meets formulas, in floating point. It only proposes: nothing rests on it.
//
// A comparison that fails misses by its gap over the length of its gradient, which is about the distance to where
// it holds. An "or" misses as its nearest alternative does. Damped Gauss–Newton steps bring the misses to 0.
package descent

import (
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/internal/smtlib/term"
)

// Landscape is a set of facts, made ready for evaluation. It is for one goroutine.
type Landscape struct {
	nodes    []*node // each after its arguments
	formulas []*node // the facts and their parts by "and" and "or", in the same order
	root     *node
	units    []float64
	steps    int
	listed   int // the numbers of all comparisons
}

// Margin is how far inside an inequality a point is wanted, in the units of the variables.
type Margin struct{ Strict, Weak float64 }

// New prepares facts in which nothing is unspecified. Each variable has a unit, in which its distances are measured.
// There is no descent on a landscape of which [term.False] is a fact.
func New(facts, variables []*term.Term, units []float64) *Landscape {
	l := &Landscape{units: units}
	all := &term.Term{Kind: term.And, Args: facts}
	nodes := map[*term.Term]*node{}
	for _, t := range term.Parts(all) {
		n := &node{Term: t, slope: 1}
		for _, arg := range t.Args {
			n.args = append(n.args, nodes[arg])
		}
		for _, coefficient := range t.Coefficients {
			near, _ := coefficient.Float64()
			n.coefficients = append(n.coefficients, near)
		}
		if t.Constant != nil {
			n.constant, _ = t.Constant.Float64()
		}
		nodes[t], l.nodes = n, append(l.nodes, n)
	}
	for i, variable := range variables {
		nodes[variable].variable = i
	}
	l.root = nodes[all]
	l.addFormula(l.root, nodes, map[*node]bool{})
	return l
}

// maxListed bounds the work where many comparisons share a large part. Those beyond it get no gradient.
const maxListed = 1 << 20

func (l *Landscape) addFormula(n *node, nodes map[*term.Term]*node, added map[*node]bool) {
	if added[n] {
		return
	}
	added[n] = true
	switch {
	case n.Kind != term.Comparison:
		for _, arg := range n.args {
			l.addFormula(arg, nodes, added)
		}
	case l.listed < maxListed:
		for _, part := range term.Parts(n.Args[0]) {
			n.numbers = append(n.numbers, nodes[part])
		}
		l.listed += len(n.numbers)
	}
	l.formulas = append(l.formulas, n)
}

const (
	// negligible is the miss that counts as none where no margin is wanted.
	negligible = 1e-9
	// hopeless is the miss of a comparison that has no value.
	hopeless = 1e30

	maxSteps = 120
	// A descent ends when patience steps have not halved the cost.
	patience = 12

	firstDamping, leastDamping, mostDamping = 1e-3, 1e-12, 1e6
)

// Meets reports whether a point seems to meet the facts.
func (l *Landscape) Meets(point []float64) bool {
	l.evaluate(point)
	l.differentiate()
	l.cost(Margin{})
	_, met := l.misses(Margin{})
	return met
}

// Descend moves a point until it seems to meet the facts with half the margin, and reports whether it got there.
// The variable with the number pinned stays where it is; −1 is none.
func (l *Landscape) Descend(ctx context.Context, point []float64, pinned int, margin Margin) bool {
	damping, record, recordStep := firstDamping, math.Inf(1), 0
	trial := make([]float64, len(point))
	l.evaluate(point)
	for step := 0; step < maxSteps && step-recordStep <= patience && ctx.Err() == nil; step++ {
		l.differentiate()
		cost := l.cost(margin)
		rows, met := l.misses(margin)
		if met {
			return true
		}
		if cost < record/2 {
			record, recordStep = cost, step
		}
		for ; ; damping *= 10 {
			if damping > mostDamping {
				return false
			}
			for v, move := range leastSquares(rows, len(point), pinned, damping) {
				trial[v] = point[v] + move*l.units[v]
			}
			l.evaluate(trial)
			if l.cost(margin) < cost {
				break
			}
		}
		copy(point, trial)
		damping = max(damping/10, leastDamping)
	}
	return false
}

func (l *Landscape) evaluate(point []float64) {
	for _, n := range l.nodes {
		n.evaluate(point)
	}
}

// differentiate finds the gradient of each comparison at the last point.
func (l *Landscape) differentiate() {
	for _, n := range l.formulas {
		if n.numbers != nil {
			n.differentiate(l.units)
		}
	}
}

func (n *node) differentiate(units []float64) {
	n.gradient, n.slope = n.gradient[:0], 0
	n.args[0].adjoint = 1
	for _, part := range slices.Backward(n.numbers) {
		if part.adjoint != 0 && isFinite(part.adjoint) {
			part.passBack()
			if part.Kind == term.Variable {
				along := part.adjoint * units[part.variable]
				n.gradient, n.slope = append(n.gradient, entry{part.variable, along}), n.slope+along*along
			}
		}
		part.adjoint = 0
	}
	n.slope = math.Sqrt(n.slope)
	if n.slope == 0 || !isFinite(n.slope) {
		n.gradient, n.slope = n.gradient[:0], 1
	}
	for i := range n.gradient {
		n.gradient[i].value /= n.slope
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// miss returns how far a comparison is above where it is wanted, and how much of that can be borne.
func (n *node) miss(margin Margin) (miss, bearable float64) {
	distance, room := n.value/n.slope, margin.Strict
	if n.Signs.Has(term.Equal) {
		room = margin.Weak
	}
	bearable = max(room/2, negligible)
	switch {
	case math.IsNaN(distance):
		return hopeless, 0
	case n.Signs == term.Equal:
		return distance, negligible
	case !n.Signs.Has(term.Above), n.Signs == term.Unequal && distance < 0:
		return max(distance+room, 0), bearable
	}
	return min(distance-room, 0), bearable
}

// cost returns the sum of the squared misses at the last point, measured by the last gradients.
func (l *Landscape) cost(margin Margin) float64 {
	for _, n := range l.formulas {
		switch n.Kind {
		case term.Comparison:
			miss, _ := n.miss(margin)
			n.cost = miss * miss
		case term.And:
			n.cost = 0
			for _, arg := range n.args {
				n.cost += arg.cost
			}
		case term.Or:
			n.cost = n.cheapest().cost
		}
	}
	return l.root.cost
}

func (n *node) cheapest() *node {
	best := n.args[0]
	for _, arg := range n.args[1:] {
		if arg.cost < best.cost {
			best = arg
		}
	}
	return best
}

// misses returns a row for each comparison that counted in the last cost, and whether all can be borne.
func (l *Landscape) misses(margin Margin) (rows []row, met bool) {
	l.steps++
	met = true
	var collect func(*node)
	collect = func(n *node) {
		if n.visited == l.steps {
			return
		}
		n.visited = l.steps
		switch n.Kind {
		case term.Comparison:
			miss, bearable := n.miss(margin)
			met = met && math.Abs(miss) <= bearable
			if miss != 0 || n.Signs == term.Equal {
				rows = append(rows, row{n.gradient, miss})
			}
		case term.And:
			for _, arg := range n.args {
				collect(arg)
			}
		case term.Or:
			collect(n.cheapest())
		}
	}
	collect(l.root)
	return rows, met
}
