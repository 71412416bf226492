// AVX2: four intervals a vector. MXCSR rounds up throughout, which serves both
// halves of (−lo, hi); only the square root has to switch it. generic.go
// derives every formula; a is (Y0, Y1) and b is (Y2, Y3).

#include "textflag.h"
#include "go_asm.h"
#include "tape_amd64.h"

#define ZERO Y13
#define ABS  Y14

#define RESULT(loop) STORE(Y0, Y1, 32, loop)

#define SET_MXCSR(word) \
	MOVL    $word, mode-8(SP); \
	LDMXCSR mode-8(SP)

#define BROADCAST(bits, x, y) \
	MOVQ         bits, DX; \
	VMOVQ        DX, x;    \
	VPBROADCASTQ x, y

// A mask of all ones is a NaN.
#define EMPTY_WHERE(mask) \
	VORPD mask, Y0, Y0; \
	VORPD mask, Y1, Y1

// A NaN product is 0·∞, which counts as 0; empty operands are restored later.
#define TIMES(factor, half) \
	VMULPD factor, half, half;  \
	VCMPPD ORD, half, half, Y8; \
	VANDPD Y8, half, half

// The hull of a.hi·b (Y4, Y5) and a.lo·b (Y6, Y7). VBLENDVPD reads a sign bit.
#define PRODUCT \
	LOAD_A(Y0, Y1);           \
	LOAD_B(Y2, Y3);           \
	VCMPPD UNORD, Y3, Y1, Y9; \
	VBLENDVPD Y1, Y3, Y2, Y4; \
	VBLENDVPD Y1, Y2, Y3, Y5; \
	VBLENDVPD Y0, Y2, Y3, Y6; \
	VBLENDVPD Y0, Y3, Y2, Y7; \
	VANDPD ABS, Y0, Y0;       \
	VANDPD ABS, Y1, Y1;       \
	TIMES(Y1, Y4);            \
	TIMES(Y1, Y5);            \
	TIMES(Y0, Y6);            \
	TIMES(Y0, Y7);            \
	VMAXPD Y6, Y4, Y0;        \
	VMAXPD Y7, Y5, Y1;        \
	EMPTY_WHERE(Y9)

// VMINPD returns its first operand when either is NaN, so empty stays empty.
#define ABSOLUTE \
	LOAD_A(Y2, Y3);      \
	VMINPD Y3, Y2, Y0;   \
	VMINPD Y0, ZERO, Y0; \
	VMAXPD Y3, Y2, Y1

// func runAVX2(code *instruction, count int, base *planes, lanes int)
TEXT ·runAVX2(SB), NOSPLIT, $8-32
	MOVQ code+0(FP), SI
	MOVQ count+8(FP), DI
	MOVQ base+16(FP), BX
	MOVQ lanes+24(FP), CX
	SHLQ $3, CX // in bytes

	STMXCSR saved-4(SP)
	SET_MXCSR(MXCSR_UP)
	VXORPD  ZERO, ZERO, ZERO
	BROADCAST(MAGNITUDE, X14, ABS)

next:
	DISPATCH

	PCALIGN $32
mul:
	PRODUCT
	RESULT(mul)

	PCALIGN $32
muladd:
	PRODUCT
	VADDPD (R8)(AX*1), Y0, Y0
	VADDPD (R9)(AX*1), Y1, Y1
	RESULT(muladd)

sub:
	// a − b = a + (−b), and −b is b with its halves swapped.
	XCHGQ R12, R13

	PCALIGN $64
add:
	LOAD_A(Y0, Y1)
	VADDPD (R12)(AX*1), Y0, Y0
	VADDPD (R13)(AX*1), Y1, Y1
	RESULT(add)

div:
	LOAD_A(Y4, Y5)
	LOAD_B(Y6, Y7)

	// Where b ≤ 0, negate both.
	VCMPPD    LE, ZERO, Y7, Y8
	VBLENDVPD Y8, Y5, Y4, Y0
	VBLENDVPD Y8, Y4, Y5, Y1
	VBLENDVPD Y8, Y7, Y6, Y2
	VBLENDVPD Y8, Y6, Y7, Y3

	// Where b has both signs, divide ±a by (0, b.hi].
	VCMPPD    GT, ZERO, Y2, Y8
	VMAXPD    Y5, Y4, Y4
	VBLENDVPD Y8, Y4, Y0, Y0
	VBLENDVPD Y8, Y4, Y1, Y1
	VMINPD    ZERO, Y2, Y2
	VANDPD    ABS, Y2, Y2

	VCMPPD    GT, ZERO, Y0, Y4
	VCMPPD    GT, ZERO, Y1, Y5
	VBLENDVPD Y4, Y2, Y3, Y4
	VBLENDVPD Y5, Y2, Y3, Y5
	VDIVPD    Y4, Y0, Y0
	VDIVPD    Y5, Y1, Y1

	// b is [0, 0] or empty.
	VCMPPD NGT, ZERO, Y3, Y8
	EMPTY_WHERE(Y8)
	RESULT(div)

sqr:
	ABSOLUTE
	VANDPD ABS, Y0, Y2
	VMULPD Y2, Y0, Y0
	VMULPD Y1, Y1, Y1
	RESULT(sqr)

neg:
	LOAD_A(Y1, Y0)
	RESULT(neg)

sqrt:
	// No sign switch turns a root rounded up into one rounded down, so the
	// lower ends take a pass of their own.
	SET_MXCSR(MXCSR_DOWN)
sqrtlower:
	VMOVUPD (R10)(AX*1), Y0
	VMINPD  ZERO, Y0, Y0
	VANDPD  ABS, Y0, Y0
	VSQRTPD Y0, Y0
	VMOVUPD Y0, (R8)(AX*1)
	ADDQ    $32, AX
	CMPQ    AX, CX
	JLT     sqrtlower
	SET_MXCSR(MXCSR_UP)
	XORL    AX, AX
sqrtupper:
	VSUBPD  (R8)(AX*1), ZERO, Y0
	VSQRTPD (R11)(AX*1), Y1
	VCMPPD  UNORD, Y1, Y1, Y8
	EMPTY_WHERE(Y8)
	RESULT(sqrtupper)

abs:
	ABSOLUTE
	RESULT(abs)

min:
	LOAD_A(Y0, Y1)
	LOAD_B(Y2, Y3)
	VCMPPD UNORD, Y3, Y1, Y8
	VMAXPD Y2, Y0, Y0
	VMINPD Y3, Y1, Y1
	EMPTY_WHERE(Y8)
	RESULT(min)

max:
	LOAD_A(Y0, Y1)
	LOAD_B(Y2, Y3)
	VCMPPD UNORD, Y3, Y1, Y8
	VMINPD Y2, Y0, Y0
	VMAXPD Y3, Y1, Y1
	EMPTY_WHERE(Y8)
	RESULT(max)

nonzero:
	LOAD_A(Y0, Y1)
	VMINPD Y1, Y0, Y2
	VCMPPD GE, ZERO, Y2, Y8
	EMPTY_WHERE(Y8)
	RESULT(nonzero)

step:
	BROADCAST(ONE, X10, Y10)
	BROADCAST(MINUS_ONE, X11, Y11)
steploop:
	LOAD_A(Y2, Y3)
	VCMPPD  GT, ZERO, Y2, Y4 // has negative members
	VCMPPD  GT, ZERO, Y3, Y5 // has positive members
	VANDNPD Y5, Y4, Y6
	VANDNPD Y4, Y5, Y7
	VANDPD  Y11, Y6, Y0
	VANDNPD Y10, Y7, Y1
	VCMPPD  UNORD, Y3, Y3, Y8
	EMPTY_WHERE(Y8)
	RESULT(steploop)

done:
	LDMXCSR saved-4(SP)
	VZEROUPPER
	RET
