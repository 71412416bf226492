package tape

import (
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// function is an elementary function, and whether boxes tend to share its argument.
type function struct {
	op     expr.Op
	shared bool
}

// Functions evaluates elementary functions for the machines of one goroutine.
type Functions struct {
	kernel  asm.Kernel
	memo    *[1 << memoBits]remembered
	vector  vectorUnit
	scratch asm.Register
}

const memoBits = 9

// remembered is a function of an argument; for a sine, the cosine too.
type remembered struct {
	op            expr.Op
	lo, hi        float64
	first, second interval.Interval
}

// NewFunctions returns functions that run on a kernel.
func NewFunctions(kernel asm.Kernel) *Functions {
	return &Functions{kernel: kernel, vector: vectorUnit{}}
}

func (f *Functions) apply(call function, dst, arg *asm.Register, lanes int) {
	if series := seriesOf[call.op]; series != nil && !call.shared {
		f.applySeries(call.op, series(), dst, arg, lanes)
		return
	}
	for lane := range lanes {
		f.rounded(call.op, dst, arg, lane)
	}
}

// rounded sets one lane to the correctly rounded result.
func (f *Functions) rounded(op expr.Op, dst, arg *asm.Register, lane int) {
	result := interval.Empty()
	if lo, hi := arg.Bounds(lane); lo <= hi {
		result = f.recall(op, lo, hi)
	}
	write(dst, lane, result)
}

// memoSlot hashes a function and its argument. Short fractions differ only in their high bits,
// so those are shifted down. The product with 2^64 over the golden ratio then mixes all into the top bits.
func memoSlot(op expr.Op, lo, hi float64) uint64 {
	const mix = 0x9E3779B97F4A7C15
	loBits, hiBits := math.Float64bits(lo), math.Float64bits(hi)
	hash := ((loBits*mix)>>29 + hiBits>>29 + hiBits + uint64(op)) * mix
	return hash >> (64 - memoBits)
}

// recall returns a function of [lo, hi], which it computes only if the memo does not have it.
func (f *Functions) recall(op expr.Op, lo, hi float64) interval.Interval {
	if f.memo == nil {
		f.memo = new([1 << memoBits]remembered)
	}
	key := op
	if op == expr.Cos {
		key = expr.Sin
	}
	entry := &f.memo[memoSlot(key, lo, hi)]
	if entry.op != key || entry.lo != lo || entry.hi != hi {
		*entry = remembered{op: key, lo: lo, hi: hi, first: interval.Empty()}
		x := interval.New(lo, hi)
		if key == expr.Sin {
			entry.first, entry.second = x.SinCos()
		} else if result := enclose.Function(op, x); result.Defined {
			entry.first = result.Interval
		}
	}
	if op == expr.Cos {
		return entry.second
	}
	return entry.first
}
