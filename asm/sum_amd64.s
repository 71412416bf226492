// Sums of products; sum.go defines each operation. The sums of all lanes stay in registers.
//
//	SI, DI  next instruction, instructions left
//	BX      the first vector
//	R8, R9  offsets of a and b

#include "textflag.h"
#include "go_asm.h"

#define DISPATCH \
	SUBQ $1, DI;                    \
	JLT  done;                      \
	MOVL sumInstruction_op(SI), DX; \
	MOVL sumInstruction_a(SI), R8;  \
	MOVL sumInstruction_b(SI), R9;  \
	ADDQ $sumInstruction__size, SI; \
	ADDQ BX, R8;                    \
	ADDQ BX, R9;                    \
	CMPL DX, $const_AddAbs;         \
	JGE  other

// Each of these works on one register of sums, with a spare one and the mask of a magnitude.
#define ADD_PRODUCT(at, sum, spare, mask) VMOVUPD at(R8), spare; VFMADD231PD at(R9), spare, sum
#define ADD_ABS(at, sum, spare, mask)     VANDPD at(R8), mask, spare; VADDPD spare, sum, sum
#define MULTIPLY(at, sum, spare, mask)    VMULPD at(R9), sum, sum
#define DIVIDE(at, sum, spare, mask)      VDIVPD at(R9), sum, sum
#define STORE(at, sum, spare, mask)       VMOVUPD sum, at(R8)
#define CLEAR(at, sum, spare, mask)       VXORPD sum, sum, sum

#define LOOP(EACH) \
	EACH(CLEAR);                  \
	PCALIGN $64;                  \
next:                                 \
	DISPATCH;                     \
	EACH(ADD_PRODUCT);            \
	JMP next;                     \
other:                                \
	JGT store;                    \
	EACH(ADD_ABS);                \
	JMP next;                     \
store:                                \
	CMPL DX, $const_StoreProduct; \
	JGT  quotient;                \
	EACH(MULTIPLY);               \
	EACH(STORE);                  \
	EACH(CLEAR);                  \
	JMP next;                     \
quotient:                             \
	EACH(DIVIDE);                 \
	EACH(STORE);                  \
	EACH(CLEAR);                  \
	JMP next;                     \
done:                                 \
	VZEROUPPER;                   \
	RET

#define EACH_Z(DO) DO(0, Z0, Z8, Z9); DO(64, Z1, Z8, Z9); DO(128, Z2, Z8, Z9); DO(192, Z3, Z8, Z9)

#define EACH_Y(DO) \
	DO(0, Y0, Y8, Y9); DO(32, Y1, Y8, Y9); DO(64, Y2, Y8, Y9); DO(96, Y3, Y8, Y9); \
	DO(128, Y4, Y8, Y9); DO(160, Y5, Y8, Y9); DO(192, Y6, Y8, Y9); DO(224, Y7, Y8, Y9)

// func runSumsAVX512(code *sumInstruction, count int, vectors *Vector)
TEXT ·runSumsAVX512(SB), NOSPLIT, $0-24
	MOVQ       code+0(FP), SI
	MOVQ       count+8(FP), DI
	MOVQ       vectors+16(FP), BX
	VPTERNLOGQ $0xFF, Z9, Z9, Z9 // all ones,
	VPSRLQ     $1, Z9, Z9        // but the sign bit
	LOOP(EACH_Z)

// func runSumsAVX2(code *sumInstruction, count int, vectors *Vector)
TEXT ·runSumsAVX2(SB), NOSPLIT, $0-24
	MOVQ     code+0(FP), SI
	MOVQ     count+8(FP), DI
	MOVQ     vectors+16(FP), BX
	VPCMPEQQ Y9, Y9, Y9 // all ones,
	VPSRLQ   $1, Y9, Y9 // but the sign bit
	LOOP(EACH_Y)
