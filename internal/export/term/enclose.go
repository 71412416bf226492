package term

// Slot says where a term remembers an enclosure. Evaluators that are used in turn should have different ones.
type Slot uint8

// The slots.
const (
	OnBox Slot = iota
	WithParts
	AtCentre
	AtPoint
	slots
)

type remembered struct {
	evaluator int
	value     Interval
}

// Evaluator encloses terms over fixed sides.
type Evaluator struct {
	Sides []Interval
	slot  Slot
	id    int
}

// NewEvaluator returns an evaluator, which keeps sides.
func (g *Graph) NewEvaluator(slot Slot, sides []Interval) *Evaluator {
	g.evaluators++
	return &Evaluator{sides, slot, g.evaluators}
}

// Assume makes x the enclosure of t, which must not be closed.
func (e *Evaluator) Assume(t *Term, x Interval) { t.remembered[e.slot] = remembered{e.id, x} }

// Constant encloses a closed term.
func Constant(t *Term) Interval { return (&Evaluator{id: -1}).Enclose(t) }

// Enclose returns an interval that holds Coq's enclosure of t.
func (e *Evaluator) Enclose(t *Term) Interval {
	r := &t.remembered[e.slot]
	if r.evaluator != e.id && (r.evaluator == 0 || !t.IsClosed()) {
		*r = remembered{e.id, e.compute(t)}
	}
	return r.value
}

func (e *Evaluator) compute(t *Term) Interval {
	switch t.Op {
	case Num:
		return rational(t.Q)
	case Pi:
		return pi
	case Var:
		return e.Sides[t.N]
	}
	x := e.Enclose(t.A)
	if !x.IsDefined() {
		return Undefined
	}
	switch t.Op {
	case Neg:
		return x.Neg()
	case Inv:
		return x.inverse()
	case Pow:
		return x.power(t.N)
	case Sqrt:
		return x.root()
	case Abs:
		return x.abs()
	case Sin:
		return x.sin()
	case Cos:
		return x.cos()
	case Atan:
		return x.atan()
	case Exp:
		return x.exp()
	case Ln:
		return x.ln()
	case Atanc:
		return Undefined
	case Step:
		return x.step()
	}
	switch y := e.Enclose(t.B); t.Op {
	case Add:
		return x.Add(y)
	case Sub:
		return x.Add(y.Neg())
	case Mul:
		return x.Mul(y)
	case Min:
		return Interval{min(x.Lo, y.Lo), min(x.Hi, y.Hi)}
	default:
		return Interval{max(x.Lo, y.Lo), max(x.Hi, y.Hi)}
	}
}
