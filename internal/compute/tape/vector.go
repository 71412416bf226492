package tape

import (
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// vectorUnit has, for each series, a machine for lower ends and one for upper ends.
type vectorUnit map[*series][2]*Machine

// applySeries encloses a function of intervals from its values at their ends.
// It is a few units in the last place wider than the correctly rounded result,
// which it falls back on outside the series' range.
func (f *Functions) applySeries(op expr.Op, s *series, dst, arg *asm.Register, lanes int) {
	machines, known := f.vector[s]
	if !known {
		machines = [2]*Machine{NewMachine(f), NewMachine(f)}
		f.vector[s] = machines
	}
	var outOfRange uint64
	for end, m := range machines {
		m.Load(s.tape)
		x, a, b, base := m.Input(int(inX)), m.Input(int(inA)), m.Input(int(inB)), m.Input(int(inBase))
		for lane := range lanes {
			at := arg.Hi[lane]
			if end == 0 {
				at = -arg.NegLo[lane]
			}
			in, ok := s.reduce(at)
			if !ok {
				outOfRange |= 1 << lane
			}
			x.Set(lane, in.x, in.x)
			a.Set(lane, in.a, in.a)
			b.Set(lane, in.b, in.b)
			base.Set(lane, in.base.Down, in.base.Up)
		}
		m.Run(lanes)
	}
	lower, upper := machines[0], machines[1]
	for lane := range lanes {
		lo, hi := -lower.Output(0).NegLo[lane], upper.Output(0).Hi[lane]
		switch {
		case outOfRange>>lane&1 == 1:
			f.rounded(op, dst, arg, lane)
			continue
		case op == expr.Exp:
			// Within the series' range, scaling by a power of two is exact.
			lo, hi = math.Ldexp(lo, multiple(lower, lane)), math.Ldexp(hi, multiple(upper, lane))
		case op == expr.Sin:
			lo, hi = wave(lower, upper, lane, 0)
		case op == expr.Cos:
			lo, hi = wave(lower, upper, lane, 1)
		}
		dst.Set(lane, lo, hi)
	}
}

func multiple(m *Machine, lane int) int { return int(m.Input(int(inA)).Hi[lane]) }

// wave encloses sin(x + quarters·π/2) between the two machines' arguments.
func wave(lower, upper *Machine, lane, quarters int) (lo, hi float64) {
	end := func(m *Machine) (k int, lo, hi float64) {
		k = multiple(m, lane) + quarters
		if lo, hi = m.Output(1 + k&1).Bounds(lane); k&2 != 0 {
			return k, -hi, -lo
		}
		return k, lo, hi
	}
	first, lo, hi := end(lower)
	last, otherLo, otherHi := end(upper)
	lo, hi = min(lo, otherLo), max(hi, otherHi)
	// The extremes are at odd multiples of π/2. The multiple nearest an end
	// may be inside unless the reduced argument surely points away from it.
	if r, _ := lower.Output(0).Bounds(lane); r > 0 {
		first++
	}
	if _, r := upper.Output(0).Bounds(lane); r < 0 {
		last--
	}
	for k := first | 1; k <= min(last, first+4); k += 2 {
		if k&2 == 0 {
			hi = 1
		} else {
			lo = -1
		}
	}
	return max(lo, -1), min(hi, 1)
}
