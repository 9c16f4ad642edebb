| The four calls of utility.library that libnix and SAS/C use for 32-bit arithmetic. Their start-up
| code gives up if it cannot open the library. Callers do not set a6, and rely on a0 and a1.
#include "library.inc"

#define _LVOSMult32 (-138)
#define _LVOUMult32 (-144)
#define _LVOSDivMod32 (-150)
#define _LVOUDivMod32 (-156)

        CALLS   utility_calls
        DIRECT(SMult32, utility_multiply)
        DIRECT(UMult32, utility_multiply)
        DIRECT(SDivMod32, utility_divide_signed)
        DIRECT(UDivMod32, utility_divide_unsigned)
        END_CALLS

| d0 times d1 in d0.
        FUNCTION utility_multiply
        movem.l d0-d1/a0-a1,-(sp)
        jsr     __mulsi3
        addq.l  #8,sp
        movem.l (sp)+,a0-a1
        rts
        END_FUNCTION utility_multiply

| d0 by d1: the quotient in d0 and the remainder in d1.
        .macro  divide name, helper
        FUNCTION \name
        movem.l d0-d3/a0-a1,-(sp)
        move.l  d0,d2
        move.l  d1,d3
        jsr     \helper
        addq.l  #8,sp
        move.l  d3,d1
        move.l  d0,d3
        jsr     utility_multiply
        sub.l   d0,d2
        move.l  d2,d1
        move.l  d3,d0
        movem.l (sp)+,d2-d3/a0-a1
        rts
        END_FUNCTION \name
        .endm

        divide  utility_divide_signed, __divsi3
        divide  utility_divide_unsigned, __udivsi3
