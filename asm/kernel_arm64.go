package asm

// native needs no test of the CPU: Go requires Advanced SIMD on arm64.
func native() []Kernel { return []Kernel{{neon}} }

func (Kernel) execute(code *instruction, count int, base *planes, lanes int) {
	runNEON(code, count, base, lanes)
}

func (k Kernel) hasSums() bool { return k.id == neon }

func (Kernel) executeSums(code *sumInstruction, count int, vectors *Vector) {
	runSumsNEON(code, count, vectors)
}

//go:noescape
func runSumsNEON(code *sumInstruction, count int, vectors *Vector)

//go:noescape
func runNEON(code *instruction, count int, base *planes, lanes int)

// controlWord and setControlWord let tests enter a kernel in a hostile state.
func controlWord() uint64
func setControlWord(word uint64)
