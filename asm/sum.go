package asm

import (
	"math"
	"slices"
)

// VectorLanes is the number of doubles in a [Vector]. Their sums fit in the registers of every CPU.
const VectorLanes = 32

// Vector is one operand of a [SumProgram]: plain numbers, not intervals.
type Vector [VectorLanes]float64

// SumOp works on a running sum in each lane, and on vectors a and b.
type SumOp uint32

// The operations. Each rounds once, to nearest, so all kernels give the same bits.
// The assembly relies on their order.
const (
	AddProduct    SumOp = iota // sum += a·b
	AddAbs                     // sum += |a|
	StoreProduct               // a = sum·b, and the sum starts again at 0
	StoreQuotient              // a = sum/b, likewise
)

func (op SumOp) endsSum() bool { return op == StoreProduct || op == StoreQuotient }

// sumInstruction is read by the assembly. Its operands are offsets in bytes.
type sumInstruction struct {
	op   SumOp
	a, b uint32
}

const vectorBytes = 8 * VectorLanes

// SumProgram is a sequence of sums of products, which is all that arithmetic on
// the coefficients of polynomials needs. The zero value is empty. Unlike a
// [Program], it runs in the floating-point mode that Go code does.
type SumProgram struct {
	code    []sumInstruction
	vectors int
}

// Append adds an instruction on the vectors of these numbers.
func (p *SumProgram) Append(op SumOp, a, b int) {
	if op > StoreQuotient || min(a, b) < 0 || uint(max(a, b)) > math.MaxUint32/vectorBytes {
		panic("asm: bad instruction")
	}
	p.code = append(p.code, sumInstruction{op, uint32(a * vectorBytes), uint32(b * vectorBytes)})
	p.vectors = max(p.vectors, a+1, b+1)
}

// Grow makes room for that many more instructions.
func (p *SumProgram) Grow(instructions int) { p.code = slices.Grow(p.code, instructions) }

// RunSums executes p. A sum that is not stored by its end is dropped.
func (k Kernel) RunSums(p *SumProgram, vectors []Vector) {
	if len(vectors) < p.vectors {
		panic("asm: program does not fit its vectors")
	}
	for code := p.code; len(code) > 0; {
		part := code[:firstPart(code)]
		if k.hasSums() {
			k.executeSums(&part[0], len(part), &vectors[0])
		} else {
			runSums(part, vectors)
		}
		code = code[len(part):]
	}
}

// firstPart returns how many instructions to run at once. Assembly
// cannot be preempted, so a long program stops between two sums.
func firstPart(code []sumInstruction) int {
	for i := maxWork; i < len(code); i++ {
		if code[i].op.endsSum() {
			return i + 1
		}
	}
	return len(code)
}

// runSums is the plain Go twin of the assembly.
func runSums(code []sumInstruction, vectors []Vector) {
	var sum Vector
	for _, in := range code {
		a, b := &vectors[in.a/vectorBytes], &vectors[in.b/vectorBytes]
		switch in.op {
		case AddProduct:
			for i := range sum {
				sum[i] = math.FMA(a[i], b[i], sum[i])
			}
		case AddAbs:
			for i := range sum {
				sum[i] += math.Abs(a[i])
			}
		case StoreProduct:
			for i := range sum {
				a[i], sum[i] = sum[i]*b[i], 0
			}
		case StoreQuotient:
			for i := range sum {
				a[i], sum[i] = sum[i]/b[i], 0
			}
		}
	}
}
