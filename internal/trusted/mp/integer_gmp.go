//go:build cgo && gmp

package mp

import (
	"math/big"

	"github.com/ncw/gmp"
)

// Integers names the library that the arithmetic runs on.
const Integers = "GMP"

// integer has the methods of big.Int that this package uses, with the same results.
type integer = gmp.Int

// arena owns the integers of one computation, and frees them when that ends.
//
// An integer's digits are C memory, which the garbage collector does not count,
// so its finalizer would come far too late. [gmp.Int.Clear] frees the digits at
// once and removes the finalizer, so nothing is freed twice.
//
// Package gmp sets that finalizer on an integer's first use, and setting and
// removing it cost more than the arithmetic. So an arena that is freed hands a
// bounded number of small integers on to the next one, and clears all others.
type arena struct {
	integers []*integer
	used     int // integers[:used] have been handed out
}

const (
	maxSpareSets     = 64      // how many arenas' integers wait for another arena
	maxSpareIntegers = 1 << 12 // how many integers one arena hands on
	maxSpareBits     = 1 << 12 // the size of the largest
)

// spares holds sets of integers that no computation refers to.
var spares = make(chan []*integer, maxSpareSets)

// int returns an integer with the value 0, which lasts until the arena is freed.
func (a *arena) int() *integer {
	if a.integers == nil {
		select {
		case a.integers = <-spares:
		default:
		}
	}
	if a.used == len(a.integers) {
		a.integers = append(a.integers, new(integer))
	}
	x := a.integers[a.used]
	a.used++
	return x.SetInt64(0)
}

// free ends the life of every integer that the arena has handed out.
func (a *arena) free() {
	integers, used := a.integers, a.used
	*a = arena{}
	if integers == nil {
		return
	}
	if len(integers) > maxSpareIntegers {
		clearAll(integers)
		return
	}
	for _, x := range integers[:used] {
		if x.BitLen() > maxSpareBits {
			x.Clear() // its next use allocates afresh
		}
	}
	select {
	case spares <- integers:
	default:
		clearAll(integers)
	}
}

func clearAll(integers []*integer) {
	for _, x := range integers {
		x.Clear()
	}
}

func (a *arena) fromBig(x *big.Int) *integer {
	z := a.int().SetBytes(x.Bytes())
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

func toBig(x *integer) *big.Int {
	z := new(big.Int).SetBytes(x.Bytes())
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}
