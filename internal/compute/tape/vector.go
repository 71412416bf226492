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
	var outOfRange [asm.Lanes]bool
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
				outOfRange[lane] = true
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
		case outOfRange[lane]:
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

// multiple returns how many periods were taken off a lane's argument.
func multiple(m *Machine, lane int) int { return int(m.Input(int(inA)).Hi[lane]) }

// quadrant returns k modulo 4, from 0 to 3 for a negative k too.
func quadrant(k int) int { return k & 3 }

// shiftedSine encloses sin(r + k·π/2), for the reduced argument r of a lane.
func shiftedSine(m *Machine, lane, k int) (lo, hi float64) {
	output := outSin
	if k%2 != 0 {
		output = outCos
	}
	lo, hi = m.Output(output).Bounds(lane)
	if quadrant(k) >= 2 { // half a turn changes the sign
		return -hi, -lo
	}
	return lo, hi
}

// wave encloses sin(x + quarters·π/2) between the two machines' arguments.
func wave(lower, upper *Machine, lane, quarters int) (lo, hi float64) {
	first := multiple(lower, lane) + quarters
	last := multiple(upper, lane) + quarters
	lo, hi = shiftedSine(lower, lane, first)
	otherLo, otherHi := shiftedSine(upper, lane, last)
	lo, hi = min(lo, otherLo), max(hi, otherHi)
	// The extremes are at odd multiples of π/2. The multiple nearest an end
	// may be inside unless the reduced argument surely points away from it.
	if r, _ := lower.Output(outReduced).Bounds(lane); r > 0 {
		first++
	}
	if _, r := upper.Output(outReduced).Bounds(lane); r < 0 {
		last--
	}
	for k := first; k <= min(last, first+3); k++ { // one whole turn has both
		switch quadrant(k) {
		case 1:
			hi = 1
		case 3:
			lo = -1
		}
	}
	return max(lo, -1), min(hi, 1)
}
