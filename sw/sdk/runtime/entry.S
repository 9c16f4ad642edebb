| A program's entry and exit. The Shell calls it with the arguments in a0 and their length in d0.

        .section .text.entry,"ax"
        .globl  _start, exit
        .type   _start, @function
_start: movem.l d2-d7/a2-a6,-(sp)
        move.l  sp,entry_stack
        move.l  d0,-(sp)
        move.l  a0,-(sp)
        jsr     sdk_start
        move.l  d0,-(sp)
        jsr     exit
        .size   _start, . - _start

| void exit(int return_code)
        .type   exit, @function
exit:   move.l  4(sp),d2
        jsr     sdk_finish
        move.l  d2,d0
        move.l  entry_stack,sp
        movem.l (sp)+,d2-d7/a2-a6
        rts
        .size   exit, . - exit

        .lcomm  entry_stack, 4
