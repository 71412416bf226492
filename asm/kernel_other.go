//go:build !amd64 && !arm64

package asm

func native() []Kernel { return nil }

func (Kernel) execute(*instruction, int, *planes, int) {
	panic("asm: no assembly on this architecture")
}

func (Kernel) hasSums() bool { return false }

func (Kernel) executeSums(*sumInstruction, int, *Vector) {
	panic("asm: no assembly on this architecture")
}
