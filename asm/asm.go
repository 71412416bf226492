// Package asm does interval arithmetic on many intervals at once.
//
// An interval is stored as the pair (−lo, hi), so that both halves round
// upward: the sign-switch trick, paid for once. The empty interval is a pair
// of NaNs. The sign of a zero means nothing: no kernel's result
// depends on it, and [Batch.At] drops it.
//
// Every kernel returns the tightest interval of doubles around the set of
// results (IEEE 1788, set-based), and so all kernels return the same bits. A
// kernel sets the floating-point control register on entry and restores it
// before it returns. The runtime never preempts a goroutine inside assembly,
// so no Go code runs under directed rounding.
//
// Later releases keep what is exported here, the layout of a [Register] and the
// bits of every result. They may add operations and kernels. The functions take
// their operands on trust: a pair must be an interval, or empty. Package
// interval is the safe way in, and adds the elementary functions.
package asm

// Op is an operation on intervals. Unary operations ignore their second operand.
type Op uint32

// The operations. [Apply] says what each one computes.
const (
	Mul Op = iota
	MulAdd
	Add
	Sub
	Div
	Sqr
	Neg
	Sqrt
	Abs
	Min
	Max
	NonZero
	Step

	opCount
)

var opNames = [opCount]string{
	Mul: "mul", MulAdd: "muladd", Add: "add", Sub: "sub", Div: "div", Sqr: "sqr", Neg: "neg", Sqrt: "sqrt",
	Abs: "abs", Min: "min", Max: "max", NonZero: "nonzero", Step: "step",
}

func (op Op) String() string { return opNames[op] }

// Pair is one interval.
type Pair struct{ NegLo, Hi float64 }

// Batch is a sequence of intervals, as a structure of arrays of equal length.
type Batch struct{ NegLo, Hi []float64 }

// NewBatch returns n intervals [0, 0].
func NewBatch(n int) Batch { return Batch{make([]float64, n), make([]float64, n)} }

// At returns interval i. Adding 0 turns −0 into 0.
func (b Batch) At(i int) Pair { return Pair{b.NegLo[i] + 0, b.Hi[i] + 0} }

// Set replaces interval i.
func (b Batch) Set(i int, p Pair) { b.NegLo[i], b.Hi[i] = p.NegLo, p.Hi }

// hasLength reports whether both arrays have n entries.
func (b Batch) hasLength(n int) bool { return len(b.NegLo) == n && len(b.Hi) == n }

// slice returns intervals i to j−1, sharing their storage.
func (b Batch) slice(i, j int) Batch { return Batch{b.NegLo[i:j], b.Hi[i:j]} }

// Lanes is the number of intervals in a [Register].
const Lanes = 64

// Register is one operand of a [Program].
type Register struct{ NegLo, Hi [Lanes]float64 }

// Set stores [lo, hi] in a lane.
func (r *Register) Set(lane int, lo, hi float64) { r.NegLo[lane], r.Hi[lane] = -lo, hi }

// Bounds returns the ends of the interval in a lane.
func (r *Register) Bounds(lane int) (lo, hi float64) { return -r.NegLo[lane], r.Hi[lane] }

// Fill stores [lo, hi] in every lane.
func (r *Register) Fill(lo, hi float64) {
	for lane := range Lanes {
		r.Set(lane, lo, hi)
	}
}

func (r *Register) batch(lanes int) Batch { return Batch{r.NegLo[:lanes], r.Hi[:lanes]} }

// instruction is read by the assembly. Its operands are register numbers.
type instruction struct {
	op        Op
	dst, a, b uint32
}

// Program is a sequence of operations on registers. The zero value is empty.
type Program struct {
	code      []instruction
	registers int
}

// Append adds the instruction dst = op(a, b). Any of the registers may coincide.
func (p *Program) Append(op Op, dst, a, b int) {
	if op >= opCount || min(dst, a, b) < 0 {
		panic("asm: bad instruction")
	}
	p.code = append(p.code, instruction{op, uint32(dst), uint32(a), uint32(b)})
	p.registers = max(p.registers, dst+1, a+1, b+1)
}
