// NEON: two intervals a vector. FPCR rounds up throughout, which serves both
// halves of (−lo, hi); only the square root has to switch it. generic.go
// derives every formula; a is (V0, V1) and b is (V2, V3).
//
//	R0, R1    next instruction, instructions left
//	R4, R5    destination: −lo, hi
//	R6, R7    first operand
//	R8, R9    second operand
//	R10, R3   lanes left, and in all

#include "textflag.h"
#include "go_asm.h"
#include "encode_arm64.h"

// The rounding field; flush-to-zero and all traps are off.
#define FPCR_UP   0x400000
#define FPCR_DOWN 0x800000

#define ZERO 31

// d = mask ? yes : no
#define SELECT(d, mask, yes, no) ORR2(d, mask, mask); BSL2(d, yes, no)

#define SET_FPCR(word) MOVD $word, R12; MSR R12, FPCR

// A Register is 2^10 bytes.
#define OPERAND(field, plane, neglo, hi) \
	MOVWU field(R0), R12;          \
	LDP   plane(R2), (neglo, hi);  \
	ADD   R12<<10, neglo, neglo;   \
	ADD   R12<<10, hi, hi

#define CASE(op, label) CMP $op, R12; BEQ label

#define LOAD_A(neglo, hi) VLD1.P 16(R6), [neglo.D2]; VLD1.P 16(R7), [hi.D2]
#define LOAD_B(neglo, hi) VLD1.P 16(R8), [neglo.D2]; VLD1.P 16(R9), [hi.D2]

// RESULT writes one vector, then goes on with the next vector or instruction.
#define RESULT(loop) \
	VST1.P [V0.D2], 16(R4); \
	VST1.P [V1.D2], 16(R5); \
	SUBS   $2, R10;         \
	BGT    loop;            \
	B      next

// A mask of all ones is a NaN.
#define EMPTY_UNLESS(mask) ORN2(0, 0, mask); ORN2(1, 1, mask)

// A NaN product is 0·∞, which counts as 0; empty operands are restored later.
#define TIMES(factor, half) FMUL2(half, half, factor); FCMEQ2(8, half, half); AND2(half, half, 8)

// The hull of a.hi·b (V4, V5) and a.lo·b (V6, V7).
#define PRODUCT \
	LOAD_A(V0, V1);       \
	LOAD_B(V2, V3);       \
	FMAX2(9, 1, 3);       \
	FCMEQ2(9, 9, 9);      \
	FCMGT2(10, ZERO, 1);  \
	FCMGT2(11, ZERO, 0);  \
	SELECT(4, 10, 3, 2);  \
	SELECT(5, 10, 2, 3);  \
	SELECT(6, 11, 2, 3);  \
	SELECT(7, 11, 3, 2);  \
	FABS2(0, 0);          \
	FABS2(1, 1);          \
	TIMES(1, 4);          \
	TIMES(1, 5);          \
	TIMES(0, 6);          \
	TIMES(0, 7);          \
	FMAX2(0, 4, 6);       \
	FMAX2(1, 5, 7);       \
	EMPTY_UNLESS(9)

#define ABSOLUTE LOAD_A(V2, V3); FMIN2(0, 2, 3); FMIN2(0, 0, ZERO); FMAX2(1, 2, 3)

// func runNEON(code *instruction, count int, base *planes, lanes int)
TEXT ·runNEON(SB), NOSPLIT, $0-32
	MOVD code+0(FP), R0
	MOVD count+8(FP), R1
	MOVD base+16(FP), R2
	MOVD lanes+24(FP), R3

	MRS  FPCR, R11
	SET_FPCR(FPCR_UP)
	VEOR V31.B16, V31.B16, V31.B16

next:
	SUBS  $1, R1
	BLT   done
	OPERAND(instruction_dst, 0, R4, R5)
	OPERAND(instruction_a, 16, R6, R7)
	OPERAND(instruction_b, 32, R8, R9)
	MOVWU instruction_op(R0), R12
	ADD   $instruction__size, R0
	MOVD  R3, R10
	CASE(const_Mul, mul)
	CASE(const_MulAdd, muladd)
	CASE(const_Add, add)
	CASE(const_Sub, sub)
	CASE(const_Div, div)
	CASE(const_Sqr, sqr)
	CASE(const_Neg, neg)
	CASE(const_Sqrt, sqrt)
	CASE(const_Abs, abs)
	CASE(const_Min, min)
	CASE(const_Max, max)
	CASE(const_NonZero, nonzero)
	B     step

mul:
	PRODUCT
	RESULT(mul)

muladd:
	PRODUCT
	VLD1 (R4), [V2.D2]
	VLD1 (R5), [V3.D2]
	FADD2(0, 0, 2)
	FADD2(1, 1, 3)
	RESULT(muladd)

sub:
	// a − b = a + (−b), and −b is b with its halves swapped.
	MOVD R8, R12
	MOVD R9, R8
	MOVD R12, R9

add:
	LOAD_A(V0, V1)
	LOAD_B(V2, V3)
	FADD2(0, 0, 2)
	FADD2(1, 1, 3)
	RESULT(add)

div:
	LOAD_A(V4, V5)
	LOAD_B(V6, V7)

	// Where b ≤ 0, negate both.
	FCMGE2(8, ZERO, 7)
	SELECT(10, 8, 5, 4)
	SELECT(11, 8, 4, 5)
	SELECT(2, 8, 7, 6)
	SELECT(3, 8, 6, 7)

	// Where b has both signs, divide ±a by (0, b.hi].
	FCMGT2(8, 2, ZERO)
	FMAX2(4, 4, 5)
	SELECT(0, 8, 4, 10)
	SELECT(1, 8, 4, 11)
	FMIN2(2, 2, ZERO)
	FABS2(2, 2)

	FCMGT2(4, 0, ZERO)
	FCMGT2(5, 1, ZERO)
	BSL2(4, 2, 3)
	BSL2(5, 2, 3)
	FDIV2(0, 0, 4)
	FDIV2(1, 1, 5)

	// b is [0, 0] or empty.
	FCMGT2(8, 3, ZERO)
	EMPTY_UNLESS(8)
	RESULT(div)

sqr:
	ABSOLUTE
	FABS2(2, 0)
	FMUL2(0, 0, 2)
	FMUL2(1, 1, 1)
	RESULT(sqr)

neg:
	LOAD_A(V1, V0)
	RESULT(neg)

sqrt:
	// No sign switch turns a root rounded up into one rounded down, so the
	// lower ends take a pass of their own.
	SET_FPCR(FPCR_DOWN)
	MOVD R4, R13
sqrtlower:
	VLD1.P 16(R6), [V0.D2]
	FMIN2(0, 0, ZERO)
	FABS2(0, 0)
	FSQRT2(0, 0)
	VST1.P [V0.D2], 16(R13)
	SUBS   $2, R10
	BGT    sqrtlower
	SET_FPCR(FPCR_UP)
	MOVD   R3, R10
sqrtupper:
	VLD1   (R4), [V0.D2]
	VLD1.P 16(R7), [V1.D2]
	FSUB2(0, ZERO, 0)
	FSQRT2(1, 1)
	FCMEQ2(8, 1, 1)
	EMPTY_UNLESS(8)
	RESULT(sqrtupper)

abs:
	ABSOLUTE
	RESULT(abs)

min:
	LOAD_A(V0, V1)
	LOAD_B(V2, V3)
	FMAX2(0, 0, 2)
	FMIN2(1, 1, 3)
	RESULT(min)

max:
	LOAD_A(V0, V1)
	LOAD_B(V2, V3)
	FMIN2(0, 0, 2)
	FMAX2(1, 1, 3)
	RESULT(max)

nonzero:
	LOAD_A(V0, V1)
	FMIN2(2, 0, 1)
	FCMGT2(8, ZERO, 2)
	EMPTY_UNLESS(8)
	RESULT(nonzero)

step:
	MOVD $0x3FF0000000000000, R12 // 1.0
	VDUP R12, V10.D2
	FSUB2(11, ZERO, 10)
steploop:
	LOAD_A(V2, V3)
	FCMGT2(4, 2, ZERO) // has negative members
	FCMGT2(5, 3, ZERO) // has positive members
	BIC2(6, 5, 4)
	BIC2(7, 4, 5)
	AND2(0, 11, 6)
	BIC2(1, 10, 7)
	FCMEQ2(8, 3, 3)
	EMPTY_UNLESS(8)
	RESULT(steploop)

done:
	MSR R11, FPCR
	RET
