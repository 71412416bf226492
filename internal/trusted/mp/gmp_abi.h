// The part of libgmp.so.10 that the binding calls. GCC itself needs that
// library, so with these declarations a plain "go build" works on any Linux
// machine that can run cgo, even if GMP's header is not installed.

#include <stddef.h>
#include <stdint.h>

// The limbs are C's. Declared as a number, their address is not checked by cgo on every call.
typedef struct { int _mp_alloc, _mp_size; uintptr_t _mp_d; } __mpz_struct;
#define OUT __mpz_struct *
#define IN const __mpz_struct *

void __gmpz_init(OUT), __gmpz_clear(OUT), __gmpz_set_si(OUT, long);
void __gmpz_add(OUT, IN, IN), __gmpz_sub(OUT, IN, IN), __gmpz_mul(OUT, IN, IN), __gmpz_tdiv_q(OUT, IN, IN);
void __gmpz_neg(OUT, IN), __gmpz_abs(OUT, IN), __gmpz_sqrt(OUT, IN);
void __gmpz_mul_2exp(OUT, IN, unsigned long), __gmpz_fdiv_q_2exp(OUT, IN, unsigned long);
void __gmpz_import(OUT, size_t, int, size_t, int, size_t, const void *);
void *__gmpz_export(void *, size_t *, int, size_t, int, size_t, IN);
int __gmpz_cmpabs(IN, IN);
size_t __gmpz_sizeinbase(IN, int);
