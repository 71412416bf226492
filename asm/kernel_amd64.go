package asm

import "golang.org/x/sys/cpu"

func native() []Kernel {
	var kernels []Kernel
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		kernels = append(kernels, Kernel{avx512})
	}
	if cpu.X86.HasAVX2 {
		kernels = append(kernels, Kernel{avx2})
	}
	return kernels
}

func (k Kernel) execute(code *instruction, count int, base *planes, lanes int) {
	if k.id == avx512 {
		runAVX512(code, count, base, lanes)
	} else {
		runAVX2(code, count, base, lanes)
	}
}

// hasSums reports whether the CPU has the instructions for this kernel's sums.
func (k Kernel) hasSums() bool { return k.id == avx512 || k.id == avx2 && cpu.X86.HasFMA }

func (k Kernel) executeSums(code *sumInstruction, count int, vectors *Vector) {
	if k.id == avx512 {
		runSumsAVX512(code, count, vectors)
	} else {
		runSumsAVX2(code, count, vectors)
	}
}

//go:noescape
func runSumsAVX512(code *sumInstruction, count int, vectors *Vector)

//go:noescape
func runSumsAVX2(code *sumInstruction, count int, vectors *Vector)

//go:noescape
func runAVX512(code *instruction, count int, base *planes, lanes int)

//go:noescape
func runAVX2(code *instruction, count int, base *planes, lanes int)

// controlWord and setControlWord let tests enter a kernel in a hostile state.
func controlWord() uint64
func setControlWord(word uint64)
