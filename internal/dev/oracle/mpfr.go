//go:build oracle

// Package oracle holds package mp against MPFR. Run it with "make oracle".
package oracle

/*
#cgo LDFLAGS: -lmpfr -lgmp
#include <mpfr.h>
#include <stdlib.h>

// The extra bits of π leave its error far below the one rounding.
static int times_pi(mpfr_ptr value, mpfr_srcptr x, mpfr_rnd_t direction) {
	MPFR_DECL_INIT(pi, 8192);
	mpfr_const_pi(pi, MPFR_RNDN);
	return mpfr_mul(value, x, pi, direction);
}

static int (*const functions[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
	mpfr_sin, mpfr_cos, mpfr_tan, mpfr_asin, mpfr_acos, mpfr_atan, mpfr_exp, mpfr_log,
	mpfr_cbrt, mpfr_sinh, mpfr_cosh, mpfr_tanh, mpfr_asinh, mpfr_acosh, mpfr_atanh,
	mpfr_sqrt, times_pi,
};

// Rounding twice in one direction is the same as rounding once.
static double rounded(int function, double x, mpfr_rnd_t direction) {
	MPFR_DECL_INIT(value, 53);
	mpfr_set_d(value, x, direction);
	functions[function](value, value, direction);
	return mpfr_get_d(value, direction);
}

// The ends must fit in these bits. Then rounding toward an end cannot pass it, if it is a true bound.
static int between(int function, const char *x, const char *lo, const char *hi) {
	MPFR_DECL_INIT(value, 4096);
	MPFR_DECL_INIT(end, 4096);
	for (int upper = 0; upper < 2; upper++) {
		if (mpfr_strtofr(value, x, NULL, 16, MPFR_RNDN) || mpfr_strtofr(end, upper ? hi : lo, NULL, 16, MPFR_RNDN)) {
			return 0;
		}
		functions[function](value, value, upper ? MPFR_RNDU : MPFR_RNDD);
		if (!(upper ? mpfr_lessequal_p(value, end) : mpfr_lessequal_p(end, value))) {
			return 0;
		}
	}
	return 1;
}

static double rounded_pair(int is_power, double a, double b, mpfr_rnd_t direction) {
	MPFR_DECL_INIT(first, 53);
	MPFR_DECL_INIT(second, 53);
	mpfr_set_d(first, a, direction);
	mpfr_set_d(second, b, direction);
	(is_power ? mpfr_pow : mpfr_atan2)(first, first, second, direction);
	return mpfr_get_d(first, direction);
}

// atanc_sqrt is atan(√x)/√x for x ≠ 0, or atanh(√−x)/√−x.
static void atanc_sqrt(mpfr_ptr value, mpfr_srcptr x) {
	MPFR_DECL_INIT(root, 1200);
	mpfr_abs(root, x, MPFR_RNDN);
	mpfr_sqrt(root, root, MPFR_RNDN);
	(mpfr_sgn(x) > 0 ? mpfr_atan : mpfr_atanh)(value, root, MPFR_RNDN);
	mpfr_div(value, value, root, MPFR_RNDN);
}

// MPFR lacks this function. Its derivatives are taken as central differences
// with a step of 2^−200, which are right to hundreds of bits for moderate x.
static double rounded_atanc(int order, double x, mpfr_rnd_t direction) {
	static const int weights[3][3] = {{0, 2, 0}, {-1, 0, 1}, {2, -4, 2}};
	MPFR_DECL_INIT(sum, 1200);
	MPFR_DECL_INIT(term, 1200);
	mpfr_set_zero(sum, 1);
	for (int i = 0; i < 3; i++) {
		mpfr_set_si_2exp(term, i - 1, -200, MPFR_RNDN);
		mpfr_add_d(term, term, x, MPFR_RNDN);
		atanc_sqrt(term, term);
		mpfr_mul_si(term, term, weights[order][i], MPFR_RNDN);
		mpfr_add(sum, sum, term, MPFR_RNDN);
	}
	mpfr_mul_2si(sum, sum, 200 * order - 1, MPFR_RNDN);
	return mpfr_get_d(sum, direction);
}
*/
import "C"

import (
	"math/big"
	"slices"
	"unsafe"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// names is in the order of the C array of functions.
var names = []string{
	"sin", "cos", "tan", "asin", "acos", "atan", "exp", "log",
	"cbrt", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
	"sqrt", "times pi",
}

// Bounds returns MPFR's two roundings of the named function at x.
func Bounds(name string, x float64) mp.Bounds {
	function := C.int(slices.Index(names, name))
	return both(func(direction C.mpfr_rnd_t) C.double { return C.rounded(function, C.double(x), direction) })
}

// Between reports whether the named function of x lies from lo to hi.
func Between(name string, x, lo, hi *big.Float) bool {
	var texts [3]*C.char
	for i, number := range []*big.Float{x, lo, hi} {
		texts[i] = C.CString(number.Text('p', 0))
		defer C.free(unsafe.Pointer(texts[i]))
	}
	return C.between(C.int(slices.Index(names, name)), texts[0], texts[1], texts[2]) != 0
}

// Pow is [Bounds] for x^y.
func Pow(x, y float64) mp.Bounds {
	return both(func(direction C.mpfr_rnd_t) C.double { return C.rounded_pair(1, C.double(x), C.double(y), direction) })
}

// Atan2 is [Bounds] for the angle of (x, y).
func Atan2(y, x float64) mp.Bounds {
	return both(func(direction C.mpfr_rnd_t) C.double { return C.rounded_pair(0, C.double(y), C.double(x), direction) })
}

// AtancSqrt is [Bounds] for a derivative of atan(√x)/√x, where 2^−100 < |x| < 2^100.
func AtancSqrt(order int, x float64) mp.Bounds {
	return both(func(direction C.mpfr_rnd_t) C.double { return C.rounded_atanc(C.int(order), C.double(x), direction) })
}

func both(round func(C.mpfr_rnd_t) C.double) mp.Bounds {
	return mp.Bounds{Down: float64(round(C.MPFR_RNDD)), Up: float64(round(C.MPFR_RNDU))}
}
