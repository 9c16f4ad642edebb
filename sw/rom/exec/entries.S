| Where the 68000 enters Exec unasked: interrupts, exceptions and calls that the ROM does not have.
#include <hardware/intbits.h>

#include "layout.h"
#include "library.inc"

#define PRIVILEGE_VECTOR 8
#define SAVED d0-d1/a0-a1/a5-a6

| Calls the handler of a level's first waiting source; any other interrupts again. A handler gets
| the waiting sources in d1, the custom chips in a0, its data in a1 and ExecBase in a6.
        .macro  LEVEL name, sources:vararg
        FUNCTION \name
        movem.l SAVED,-(sp)
        lea     custom,a0
        move.w  CUSTOM_INTENAR(a0),d1
        btst    #INTB_INTEN,d1
        beq.s   3f
        and.w   CUSTOM_INTREQR(a0),d1
        move.l  ABS_EXEC_BASE,a6
        .irp    source, \sources
        btst    #\source,d1
        beq.s   1f
        movem.l EXEC_INT_VECTS+INT_VECTOR_BYTES*\source(a6),a1/a5
        bra.s   2f
1:
        .endr
        bra.s   3f
2:      jsr     (a5)
3:      movem.l (sp)+,SAVED
        rte
        END_FUNCTION \name
        .endm

        LEVEL   interrupt_level1, INTB_TBE, INTB_DSKBLK, INTB_SOFTINT
        LEVEL   interrupt_level2, INTB_PORTS
        LEVEL   interrupt_level3, INTB_BLIT, INTB_VERTB, INTB_COPER
        LEVEL   interrupt_level4, INTB_AUD1, INTB_AUD3, INTB_AUD0, INTB_AUD2
        LEVEL   interrupt_level5, INTB_DSKSYNC, INTB_RBF
        LEVEL   interrupt_level6, INTB_EXTER

| The handler of a source that has none. Its data is the source's bit.
        FUNCTION interrupt_dismiss
        move.w  a1,CUSTOM_INTREQ(a0)
        rts
        END_FUNCTION interrupt_dismiss

| The handler of a shared source. It calls each server until one returns with Z clear.
        FUNCTION interrupt_serve_chain
        move.l  a2,-(sp)
        move.w  SERVER_CHAIN_REQUEST(a1),-(sp)
        move.l  (a1),a2
1:      move.l  (a2),d0
        beq.s   2f
        movem.l INTERRUPT_DATA(a2),a1/a5
        move.l  d0,a2
        lea     custom,a0
        move.l  ABS_EXEC_BASE,a6
        jsr     (a5)
        beq.s   1b
2:      move.w  (sp)+,custom + CUSTOM_INTREQ
        move.l  (sp)+,a2
        rts
        END_FUNCTION interrupt_serve_chain

| A CIA interrupts until its control register, at a1, has been read.
        FUNCTION interrupt_dismiss_cia
        tst.b   (a1)
        moveq   #0,d0
        rts
        END_FUNCTION interrupt_dismiss_cia

| Makes `count` stubs of STUB_BYTES, each of which pushes its own number and goes on after the last.
        .macro  STUBS count, first, step
        .set    .Lnumber, \first
        .rept   \count
        pea     (.Lnumber).w
        bra.w   .Lafter\@
        .set    .Lnumber, .Lnumber + \step
        .endr
.Lafter\@:
        .endm

| An exception goes to the task's tc_TrapCode with the vector's number on top of the 68000's frame.
        FUNCTION exception_stubs
        STUBS   EXCEPTION_VECTORS, 0, 1
        subq.l  #4,sp
        movem.l d0-d1/a0-a1,-(sp)
        jsr     exception_program_handler
        move.l  d0,16(sp)
        movem.l (sp)+,d0-d1/a0-a1
        beq.s   1f
        rts
1:      addq.l  #4,sp
        .globl  exception_unhandled
exception_unhandled:
        pea     (sp)
        jsr     exception_report
        END_FUNCTION exception_stubs

        .globl  privilege_stub
        .set    privilege_stub, exception_stubs + PRIVILEGE_VECTOR * STUB_BYTES

| With the offset on top of the return address, both are in place as arguments.
        FUNCTION unsupported_stubs
        STUBS   MOST_LIBRARY_VECTORS, -6, -6
        move.l  a6,-(sp)
        jsr     exec_unsupported
        END_FUNCTION unsupported_stubs
