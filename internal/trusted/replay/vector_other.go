//go:build !amd64

package replay

var dot, norm = plainDot, plainNorm
