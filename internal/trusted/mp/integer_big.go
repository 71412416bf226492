//go:build !(cgo && gmp)

package mp

import "math/big"

// Integers names the library that the arithmetic runs on.
const Integers = "math/big"

type integer = big.Int

// arena hands out integers; here the garbage collector frees them.
type arena struct{}

func (*arena) int() *integer { return new(integer) }

func (*arena) free() {}

func (*arena) fromBig(x *big.Int) *integer { return new(integer).Set(x) }

func toBig(x *integer) *big.Int { return new(big.Int).Set(x) }
