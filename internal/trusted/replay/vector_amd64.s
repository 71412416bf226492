// The two loops of vector.go, with the sums of all lanes in Y0 to Y7.

#include "textflag.h"

#define EACH(DO) DO(0, Y0); DO(32, Y1); DO(64, Y2); DO(96, Y3); DO(128, Y4); DO(160, Y5); DO(192, Y6); DO(224, Y7)

#define CLEAR(at, sum)       VXORPD sum, sum, sum
#define ADD_PRODUCT(at, sum) VMOVUPD at(AX), Y8; VFMADD231PD at(BX), Y8, sum
#define ADD_ABS(at, sum)     VANDPD at(AX), Y9, Y8; VADDPD Y8, sum, sum
#define MULTIPLY(at, sum)    VMULPD at(AX), sum, sum
#define STORE(at, sum)       VMOVUPD sum, at(DI)

// func dotAVX2(sum *vector, products []product, factor *vector)
TEXT ·dotAVX2(SB), NOSPLIT, $0-40
	MOVQ sum+0(FP), DI
	MOVQ products_base+8(FP), SI
	MOVQ products_len+16(FP), CX
	EACH(CLEAR)

next:
	SUBQ $1, CX
	JLT  done
	MOVQ 0(SI), AX
	MOVQ 8(SI), BX
	ADDQ $16, SI
	EACH(ADD_PRODUCT)
	JMP  next

done:
	MOVQ factor+32(FP), AX
	EACH(MULTIPLY)
	EACH(STORE)
	VZEROUPPER
	RET

// func normAVX2(sum *vector, terms []*vector)
TEXT ·normAVX2(SB), NOSPLIT, $0-32
	MOVQ     sum+0(FP), DI
	MOVQ     terms_base+8(FP), SI
	MOVQ     terms_len+16(FP), CX
	VPCMPEQQ Y9, Y9, Y9
	VPSRLQ   $1, Y9, Y9            // all but the sign
	EACH(CLEAR)

next:
	SUBQ  $1, CX
	JLT   done
	MOVQ  (SI), AX
	ADDQ  $8, SI
	TESTQ AX, AX
	JEQ   next
	EACH(ADD_ABS)
	JMP   next

done:
	EACH(STORE)
	VZEROUPPER
	RET
