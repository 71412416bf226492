package asm

import (
	"fmt"
	"slices"
	"strings"
)

// Kernel names an implementation of the operations. Take one from [Available]
// or [Select]; the zero value is the plain Go one.
type Kernel struct{ id kernelID }

type kernelID uint8

const (
	generic kernelID = iota
	avx2
	avx512
	neon
)

var kernelNames = []string{"generic", "avx2", "avx512", "neon"}

func (k Kernel) String() string { return kernelNames[k.id] }

// Available lists the kernels that this CPU can run, fastest first.
func Available() []Kernel { return append(native(), Kernel{generic}) }

// Select returns the kernel of that name; "auto" and "" mean the fastest.
func Select(name string) (Kernel, error) {
	available := Available()
	if name == "auto" || name == "" {
		return available[0], nil
	}
	var names []string
	for _, k := range available {
		if k.String() == name {
			return k, nil
		}
		names = append(names, k.String())
	}
	choices := strings.Join(names, ", ")
	if slices.Contains(kernelNames, name) {
		return Kernel{}, fmt.Errorf("this CPU cannot run the %s kernel; it can run %s", name, choices)
	}
	return Kernel{}, fmt.Errorf("unknown kernel %q; choose from auto, %s", name, choices)
}

const (
	// stride is the widest vector: the assembly gets a multiple of it.
	stride = 8
	// maxWork bounds the operations in one call, which cannot be preempted.
	maxWork = 1 << 16
)

// wholeVectors rounds a number of lanes down to a multiple of the stride.
func wholeVectors(lanes int) int { return int(uint(lanes) / stride * stride) }

// planes holds the addresses of register 0 as destination, first and second
// operand: NegLo, then Hi, for each.
type planes [6]*float64

// Run executes p on the first lanes lanes of the registers. It may also
// overwrite later lanes.
func (k Kernel) Run(p *Program, registers []Register, lanes int) {
	if len(registers) < p.registers || lanes < 0 || lanes > Lanes {
		panic("asm: program does not fit its registers")
	}
	if lanes == 0 || len(p.code) == 0 {
		return
	}
	if k.id == generic {
		for _, in := range p.code {
			applyEach(in.op, registers[in.dst].batch(lanes), registers[in.a].batch(lanes), registers[in.b].batch(lanes))
		}
		return
	}
	negLo, hi := &registers[0].NegLo[0], &registers[0].Hi[0]
	base := planes{negLo, hi, negLo, hi, negLo, hi}
	paddedLanes := wholeVectors(lanes + stride - 1)
	for code := range slices.Chunk(p.code, maxWork/Lanes) {
		k.execute(&code[0], len(code), &base, paddedLanes)
	}
}

// Map sets dst[i] = op(a[i], b[i]) for every i. The batches have one length;
// dst may be a or b, but must not overlap them otherwise.
func (k Kernel) Map(op Op, dst, a, b *Batch) {
	n := len(dst.Hi)
	if op >= opCount || !dst.hasLength(n) || !a.hasLength(n) || !b.hasLength(n) {
		panic("asm: batches differ in length")
	}
	if k.id == generic {
		applyEach(op, *dst, *a, *b)
		return
	}
	done := 0
	for n-done >= stride {
		count := min(wholeVectors(n-done), maxWork)
		base := planes{&dst.NegLo[done], &dst.Hi[done], &a.NegLo[done], &a.Hi[done], &b.NegLo[done], &b.Hi[done]}
		k.execute(&instruction{op: op}, 1, &base, count)
		done += count
	}
	if done < n {
		k.mapShort(op, dst.slice(done, n), a.slice(done, n), b.slice(done, n))
	}
}

// mapShort pads less than a vector to a whole one. The Go twin would give the
// same bits, but not to a caller that has set flush-to-zero.
func (k Kernel) mapShort(op Op, dst, a, b Batch) {
	var padded [6][stride]float64
	var base planes
	for i, plane := range [6][]float64{dst.NegLo, dst.Hi, a.NegLo, a.Hi, b.NegLo, b.Hi} {
		copy(padded[i][:], plane)
		base[i] = &padded[i][0]
	}
	k.execute(&instruction{op: op}, 1, &base, stride)
	copy(dst.NegLo, padded[0][:])
	copy(dst.Hi, padded[1][:])
}
