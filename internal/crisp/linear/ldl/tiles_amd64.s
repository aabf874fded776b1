#include "textflag.h"

// ADD_PRODUCTS adds one number of a row, times the eight packed numbers in Y8 and Y9, to the row's sums.
// It does not fuse the two steps, so that it rounds as Go does on this processor.
#define ADD_PRODUCTS(number, low, high) \
	VBROADCASTSD number, Y10; \
	VMULPD       Y8, Y10, Y11; \
	VMULPD       Y9, Y10, Y12; \
	VADDPD       Y11, low, low; \
	VADDPD       Y12, high, high

// SUBTRACT takes a row's sums from the eight values at its target.
#define SUBTRACT(target, low, high) \
	MOVQ    target, R11; \
	VMOVUPD (DI)(R11*8), Y10; \
	VMOVUPD 32(DI)(R11*8), Y11; \
	VSUBPD  low, Y10, Y10; \
	VSUBPD  high, Y11, Y11; \
	VMOVUPD Y10, (DI)(R11*8); \
	VMOVUPD Y11, 32(DI)(R11*8)

// func subtractTiles(values *float64, targets *[4]int, rows *float64, packed *[8]float64, width, tiles int)
TEXT ·subtractTiles(SB), NOSPLIT, $0-48
	MOVQ values+0(FP), DI
	MOVQ targets+8(FP), BX
	MOVQ packed+24(FP), DX
	MOVQ width+32(FP), R8
	MOVQ tiles+40(FP), R10
	SHLQ $3, R8           // R8 is the bytes of one row.
	LEAQ (R8)(R8*2), R9   // R9 is the bytes of three.

tile:
	MOVQ   rows+16(FP), SI
	MOVQ   width+32(FP), CX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7

term:
	VMOVUPD (DX), Y8
	VMOVUPD 32(DX), Y9
	ADD_PRODUCTS((SI), Y0, Y1)
	ADD_PRODUCTS((SI)(R8*1), Y2, Y3)
	ADD_PRODUCTS((SI)(R8*2), Y4, Y5)
	ADD_PRODUCTS((SI)(R9*1), Y6, Y7)
	ADDQ    $8, SI
	ADDQ    $64, DX
	DECQ    CX
	JNZ     term

	SUBTRACT(0(BX), Y0, Y1)
	SUBTRACT(8(BX), Y2, Y3)
	SUBTRACT(16(BX), Y4, Y5)
	SUBTRACT(24(BX), Y6, Y7)
	ADDQ $64, DI
	DECQ R10
	JNZ  tile

	VZEROUPPER
	RET
