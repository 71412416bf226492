//go:build oracle

// Package oracle holds package mp against MPFR. Run it with "make oracle".
package oracle

/*
#cgo LDFLAGS: -lmpfr -lgmp
#include <mpfr.h>

static int (*const functions[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
	mpfr_sin, mpfr_cos, mpfr_tan, mpfr_asin, mpfr_acos, mpfr_atan, mpfr_exp, mpfr_log,
};

// Rounding twice in one direction is the same as rounding once.
static double rounded(int function, double x, mpfr_rnd_t direction) {
	MPFR_DECL_INIT(value, 53);
	mpfr_set_d(value, x, direction);
	functions[function](value, value, direction);
	return mpfr_get_d(value, direction);
}
*/
import "C"

import (
	"slices"

	"github.com/tricover/tricover/internal/mp"
)

var names = []string{"sin", "cos", "tan", "asin", "acos", "atan", "exp", "log"}

// Bounds returns MPFR's two roundings of the named function at x.
func Bounds(name string, x float64) mp.Bounds {
	function := C.int(slices.Index(names, name))
	return mp.Bounds{
		Down: float64(C.rounded(function, C.double(x), C.MPFR_RNDD)),
		Up:   float64(C.rounded(function, C.double(x), C.MPFR_RNDU)),
	}
}
