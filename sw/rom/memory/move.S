| Clears and copies memory with MOVEM, which a compiler will not use for that. Short runs take a
| simpler loop, since saving and restoring ten registers costs 180 clocks.
#include "library.inc"

#define BURST 48                /* bytes in twelve registers */
#define BURSTS 8                /* in each round of an unrolled loop */
#define ROUND (BURST * BURSTS)
#define ZEROS d1-d7/a1-a5
#define CARGO d1-d7/a2-a6

        .macro  REPEAT count, instruction
        .rept   \count
        \instruction
        .endr
        .endm

| Runs `count` copies of an instruction, which move `bytes` together, while d0 has that many left.
        .macro  WHILE_LEFT bytes, count, instruction
        bra     .Ltest\@
.Lloop\@:
        REPEAT  \count, "\instruction"
.Ltest\@:
        sub.l   #\bytes,d0
        bhs     .Lloop\@
        add.l   #\bytes,d0
        .endm

        .macro  clear_burst
        movem.l ZEROS,-(a0)
        .endm

| void memory_clear(APTR block, ULONG size)
        FUNCTION memory_clear
        move.l  4(sp),a0
        move.l  8(sp),d0
        add.l   d0,a0                   | MOVEM only stores downwards
        moveq   #0,d1
        cmp.l   #4 * BURST,d0
        blo     2f

        movem.l d2-d7/a2-a5,-(sp)
        .irp    register, d2, d3, d4, d5, d6, d7, a1, a2, a3, a4, a5
        move.l  d1,\register
        .endr
        WHILE_LEFT ROUND, BURSTS, clear_burst
        WHILE_LEFT BURST, 1, clear_burst
        movem.l (sp)+,d2-d7/a2-a5

2:      lsr.w   #3,d0
        bra.s   4f
3:      REPEAT  2, "move.l d1,-(a0)"
4:      dbf     d0,3b
        rts
        END_FUNCTION memory_clear

        .macro  copy_round
        .set    .Loffset, 0
        .rept   BURSTS
        movem.l (a0)+,CARGO
        movem.l CARGO,.Loffset(a1)
        .set    .Loffset, .Loffset + BURST
        .endr
        lea     ROUND(a1),a1
        .endm

| Both copy d0 bytes from a0 to a1.
        FUNCTION CopyMem
        move.w  a0,d1
        sub.w   a1,d1
        lsr.w   #1,d1
        bcs     .Lbytes                 | one odd and one even: no word can be moved
        move.w  a0,d1
        lsr.w   #1,d1
        bcc.s   CopyMemQuick
        subq.l  #1,d0
        blo     .Ldone
        move.b  (a0)+,(a1)+
        END_FUNCTION CopyMem

        .globl  CopyMemQuick
        .type   CopyMemQuick, @function
CopyMemQuick:
        cmp.l   #2 * ROUND,d0
        blo     1f
        subq.l  #2,d0                   | MOVEM reads a word too many: keep that inside the source
        movem.l d2-d7/a2-a6,-(sp)
        WHILE_LEFT ROUND, 1, copy_round
        movem.l (sp)+,d2-d7/a2-a6
        addq.l  #2,d0
1:      move.w  d0,d1
        lsr.w   #5,d1
        bra.s   3f
2:      REPEAT  8, "move.l (a0)+,(a1)+"
3:      dbf     d1,2b
        moveq   #28,d1
        and.w   d0,d1
        lsr.w   #2,d1
        bra.s   5f
4:      move.l  (a0)+,(a1)+
5:      dbf     d1,4b
        and.w   #3,d0
        bra.s   7f

.Lbytes:
        WHILE_LEFT 32, 32, "move.b (a0)+,(a1)+"
        bra.s   7f
6:      move.b  (a0)+,(a1)+
7:      dbf     d0,6b
.Ldone: rts
        END_FUNCTION CopyMemQuick
