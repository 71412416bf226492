package replay

import "golang.org/x/sys/cpu"

var dot, norm = plainDot, plainNorm

func init() {
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		dot, norm = dotAVX2, normAVX2
	}
}

//go:noescape
func dotAVX2(sum *vector, products []product, factor *vector)

//go:noescape
func normAVX2(sum *vector, terms []*vector)
