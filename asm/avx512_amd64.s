// AVX-512: eight intervals a vector. Each instruction names its own rounding
// direction. generic.go derives every formula; a is (Z0, Z1) and b is (Z2, Z3).

#include "textflag.h"
#include "go_asm.h"
#include "tape_amd64.h"

#define ZERO Z16
#define NAN  Z17
#define ABS  Z18

#define RESULT(loop) STORE(Z0, Z1, 64, loop)

#define EMPTY_WHERE(k) \
	VMOVAPD NAN, k, Z0; \
	VMOVAPD NAN, k, Z1

// PRODUCTS leaves a.hi·b in (Z4, Z5) and a.lo·b in (Z6, Z7), and clears the
// zero flag if any of them is NaN.
#define PRODUCTS \
	LOAD_A(Z0, Z1);              \
	LOAD_B(Z2, Z3);              \
	VCMPPD LT, ZERO, Z1, K1;     \
	VCMPPD LT, ZERO, Z0, K2;     \
	VANDPD ABS, Z0, Z0;          \
	VANDPD ABS, Z1, Z1;          \
	VBLENDMPD Z3, Z2, K1, Z4;    \
	VBLENDMPD Z2, Z3, K1, Z5;    \
	VBLENDMPD Z2, Z3, K2, Z6;    \
	VBLENDMPD Z3, Z2, K2, Z7;    \
	VMULPD.RU_SAE Z1, Z4, Z4;    \
	VMULPD.RU_SAE Z1, Z5, Z5;    \
	VMULPD.RU_SAE Z0, Z6, Z6;    \
	VMULPD.RU_SAE Z0, Z7, Z7;    \
	VCMPPD UNORD, Z5, Z4, K1;    \
	VCMPPD UNORD, Z7, Z6, K2;    \
	KORTESTB K1, K2

// A NaN product is 0·∞, which counts as 0, unless an operand is empty (K3).
#define MEND(product) \
	VCMPPD UNORD, product, product, K1; \
	VMOVAPD ZERO, K1, product;          \
	VMOVAPD NAN, K3, product

#define MEND_PRODUCTS \
	VCMPPD UNORD, Z3, Z1, K3; \
	MEND(Z4); MEND(Z5); MEND(Z6); MEND(Z7)

#define HULL_OF_PRODUCTS \
	VMAXPD Z6, Z4, Z0; \
	VMAXPD Z7, Z5, Z1

// With b ≥ 0, a positive half goes over b.lo and any other over b.hi.
#define QUOTIENTS \
	VCMPPD        GT, ZERO, Z0, K1; \
	VCMPPD        GT, ZERO, Z1, K2; \
	VMOVAPD       Z3, Z4;           \
	VMOVAPD       Z3, Z5;           \
	VANDPD        ABS, Z2, K1, Z4;  \
	VANDPD        ABS, Z2, K2, Z5;  \
	VDIVPD.RU_SAE Z4, Z0, Z0;       \
	VDIVPD.RU_SAE Z5, Z1, Z1

// VMINPD returns its first operand when either is NaN, so empty stays empty.
#define ABSOLUTE \
	LOAD_A(Z2, Z3);      \
	VMINPD Z3, Z2, Z0;   \
	VMINPD Z0, ZERO, Z0; \
	VMAXPD Z3, Z2, Z1

// func runAVX512(code *instruction, count int, base *planes, lanes int)
TEXT ·runAVX512(SB), NOSPLIT, $8-32
	MOVQ code+0(FP), SI
	MOVQ count+8(FP), DI
	MOVQ base+16(FP), BX
	MOVQ lanes+24(FP), CX
	SHLQ $3, CX // in bytes

	// Embedded rounding does not override flush-to-zero. Loading MXCSR is
	// slow, so do it only if its control bits are not the usual ones.
	STMXCSR saved-4(SP)
	MOVL    saved-4(SP), AX
	ANDL    $0xFFC0, AX // without the exception flags
	MOVL    AX, mode-8(SP)
	CMPL    AX, $MXCSR_NEAREST
	JEQ     constants
	MOVL    $MXCSR_NEAREST, mode-8(SP)
	LDMXCSR mode-8(SP)
	MOVL    AX, mode-8(SP)

constants:
	VPXORQ       ZERO, ZERO, ZERO
	VPTERNLOGQ   $0xFF, NAN, NAN, NAN // all ones
	MOVQ         MAGNITUDE, AX
	VPBROADCASTQ AX, ABS

next:
	DISPATCH

	PCALIGN $32
mul:
	PRODUCTS
	JNE mulmend
mulhull:
	HULL_OF_PRODUCTS
	RESULT(mul)
mulmend:
	MEND_PRODUCTS
	JMP mulhull

	PCALIGN $32
muladd:
	PRODUCTS
	JNE muladdmend
muladdhull:
	HULL_OF_PRODUCTS
	LOAD_DST(Z2, Z3)
	VADDPD.RU_SAE Z2, Z0, Z0
	VADDPD.RU_SAE Z3, Z1, Z1
	RESULT(muladd)
muladdmend:
	MEND_PRODUCTS
	JMP muladdhull

sub:
	// a − b = a + (−b), and −b is b with its halves swapped.
	XCHGQ R12, R13

	PCALIGN $64
add:
	LOAD_A(Z0, Z1)
	LOAD_B(Z2, Z3)
	VADDPD.RU_SAE Z2, Z0, Z0
	VADDPD.RU_SAE Z3, Z1, Z1
	RESULT(add)

	PCALIGN $32
div:
	LOAD_A(Z4, Z5)
	LOAD_B(Z6, Z7)

	// Where b ≤ 0, negate both.
	VCMPPD    LE, ZERO, Z7, K1
	VBLENDMPD Z5, Z4, K1, Z0
	VBLENDMPD Z4, Z5, K1, Z1
	VBLENDMPD Z7, Z6, K1, Z2
	VBLENDMPD Z6, Z7, K1, Z3

	// The usual case: no lane's b reaches 0 or is empty.
	VCMPPD   NLT, ZERO, Z2, K1
	KORTESTB K1, K1
	JNE      divzero
	QUOTIENTS
	RESULT(div)

divzero:
	// Where b has both signs, divide ±a by (0, b.hi].
	VCMPPD GT, ZERO, Z2, K1
	VMAXPD Z5, Z4, K1, Z0
	VMAXPD Z5, Z4, K1, Z1
	VMINPD ZERO, Z2, Z2
	QUOTIENTS

	// b is [0, 0] or empty.
	VCMPPD NGT, ZERO, Z3, K1
	EMPTY_WHERE(K1)
	RESULT(div)

sqr:
	ABSOLUTE
	VANDPD        ABS, Z0, Z2
	VMULPD.RU_SAE Z2, Z0, Z0
	VMULPD.RU_SAE Z1, Z1, Z1
	RESULT(sqr)

neg:
	LOAD_A(Z1, Z0)
	RESULT(neg)

sqrt:
	LOAD_A(Z0, Z1)
	VMINPD         ZERO, Z0, Z0
	VANDPD         ABS, Z0, Z0
	VSQRTPD.RD_SAE Z0, Z0
	VSQRTPD.RU_SAE Z1, Z1
	VSUBPD.RU_SAE  Z0, ZERO, Z0
	VCMPPD         UNORD, Z1, Z1, K1
	EMPTY_WHERE(K1)
	RESULT(sqrt)

abs:
	ABSOLUTE
	RESULT(abs)

min:
	LOAD_A(Z0, Z1)
	LOAD_B(Z2, Z3)
	VCMPPD UNORD, Z3, Z1, K1
	VMAXPD Z2, Z0, Z0
	VMINPD Z3, Z1, Z1
	EMPTY_WHERE(K1)
	RESULT(min)

max:
	LOAD_A(Z0, Z1)
	LOAD_B(Z2, Z3)
	VCMPPD UNORD, Z3, Z1, K1
	VMINPD Z2, Z0, Z0
	VMAXPD Z3, Z1, Z1
	EMPTY_WHERE(K1)
	RESULT(max)

nonzero:
	LOAD_A(Z0, Z1)
	VMINPD Z1, Z0, Z2
	VCMPPD GE, ZERO, Z2, K1
	EMPTY_WHERE(K1)
	RESULT(nonzero)

step:
	MOVQ         ONE, DX
	VPBROADCASTQ DX, Z4
	MOVQ         MINUS_ONE, DX
	VPBROADCASTQ DX, Z5
steploop:
	LOAD_A(Z2, Z3)
	VCMPPD    LE, ZERO, Z2, K1
	VCMPPD    GT, ZERO, Z3, K1, K1
	VCMPPD    LE, ZERO, Z3, K2
	VCMPPD    GT, ZERO, Z2, K2, K2
	VBLENDMPD Z5, ZERO, K1, Z0
	VBLENDMPD ZERO, Z4, K2, Z1
	VCMPPD    UNORD, Z3, Z3, K1
	EMPTY_WHERE(K1)
	RESULT(steploop)

done:
	CMPL    mode-8(SP), $MXCSR_NEAREST
	JEQ     leave
	LDMXCSR saved-4(SP)
leave:
	VZEROUPPER
	RET
