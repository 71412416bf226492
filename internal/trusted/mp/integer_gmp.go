//go:build cgo && !nogmp && (linux || gmp)

package mp

/*
#cgo linux LDFLAGS: -l:libgmp.so.10
#cgo !linux LDFLAGS: -lgmp
#include "gmp_abi.h"
*/
import "C"

import (
	"math/big"
	"unsafe"
)

// Integers names the library that the arithmetic runs on.
const Integers = "GMP"

// integer is an mpz_t with the methods of big.Int that this package uses.
type integer struct{ z C.__mpz_struct }

// arena owns integers, so that their C memory goes as soon as a computation ends.
type arena struct{ owned []*integer }

func (a *arena) int() *integer {
	x := new(integer)
	C.__gmpz_init(&x.z)
	a.owned = append(a.owned, x)
	return x
}

func (a *arena) free() {
	for _, x := range a.owned {
		C.__gmpz_clear(&x.z)
	}
	a.owned = nil
}

const wordBytes = C.size_t(unsafe.Sizeof(big.Word(0)))

func (a *arena) fromBig(x *big.Int) *integer {
	z := a.int()
	if words := x.Bits(); len(words) > 0 {
		C.__gmpz_import(&z.z, C.size_t(len(words)), -1, wordBytes, 0, 0, unsafe.Pointer(&words[0]))
	}
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

func toBig(x *integer) *big.Int {
	words := make([]big.Word, x.BitLen()/int(8*wordBytes)+1)
	C.__gmpz_export(unsafe.Pointer(&words[0]), nil, -1, wordBytes, 0, 0, &x.z)
	z := new(big.Int).SetBits(words)
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

// SetInt64 takes values that fit 32 bits, the width of long on some systems.
func (z *integer) SetInt64(x int64) *integer { C.__gmpz_set_si(&z.z, C.long(x)); return z }

func (z *integer) Add(x, y *integer) *integer { C.__gmpz_add(&z.z, &x.z, &y.z); return z }
func (z *integer) Sub(x, y *integer) *integer { C.__gmpz_sub(&z.z, &x.z, &y.z); return z }
func (z *integer) Mul(x, y *integer) *integer { C.__gmpz_mul(&z.z, &x.z, &y.z); return z }
func (z *integer) Quo(x, y *integer) *integer { C.__gmpz_tdiv_q(&z.z, &x.z, &y.z); return z }
func (z *integer) Neg(x *integer) *integer    { C.__gmpz_neg(&z.z, &x.z); return z }
func (z *integer) Abs(x *integer) *integer    { C.__gmpz_abs(&z.z, &x.z); return z }
func (z *integer) Sqrt(x *integer) *integer   { C.__gmpz_sqrt(&z.z, &x.z); return z }

func (z *integer) Lsh(x *integer, n uint) *integer {
	C.__gmpz_mul_2exp(&z.z, &x.z, C.ulong(n))
	return z
}

// Rsh rounds toward −∞, as big.Int's does.
func (z *integer) Rsh(x *integer, n uint) *integer {
	C.__gmpz_fdiv_q_2exp(&z.z, &x.z, C.ulong(n))
	return z
}

func (z *integer) CmpAbs(y *integer) int { return int(C.__gmpz_cmpabs(&z.z, &y.z)) }

func (z *integer) Sign() int { return int(max(-1, min(1, z.z._mp_size))) }

func (z *integer) BitLen() int {
	if z.Sign() == 0 {
		return 0
	}
	return int(C.__gmpz_sizeinbase(&z.z, 2))
}
