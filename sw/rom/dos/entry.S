| The ways into and out of a program, and the calls whose registers C cannot handle.
#include "layout.h"
#include "library.inc"

#define PROCESS_RETURN_ADDR 176

| Takes the entry into a3 and the stack top from the first two arguments, and drops to user mode.
| a2 is left at the third argument.
        .macro  leave_supervisor_mode
        movem.l 4(sp),a3/a4
        lea     12(sp),a2
        move.l  a4,usp
        andi.w  #~SR_SUPERVISOR,sr
        .endm

| enter_command(entry, stack_top, stack_bytes, arguments, length)
        FUNCTION enter_command
        leave_supervisor_mode
        move.l  (a2)+,-(sp)             | the command finds its stack's size at 4(sp)
        move.l  (a2)+,a0
        move.l  (a2)+,d0
        suba.l  a6,a6                   | not ExecBase, as a command that assumes so should learn
        jsr     (a3)
finish: move.l  d0,-(sp)
        jsr     shell_finish
        END_FUNCTION enter_command

| enter_boot_block(entry, stack_top, request)
| The boot block stays allocated and the request open, since what a0 points to is often inside the
| one and often uses the other.
        FUNCTION enter_boot_block
        leave_supervisor_mode
        move.l  (a2),a1
        move.l  a1,-(sp)
        move.l  ABS_EXEC_BASE,a6
        jsr     (a3)
        move.l  a0,a3
        movem.l d0/a0,-(sp)
        jsr     shell_check_boot
        addq.l  #8,sp
        move.l  (sp),a1
        move.l  ABS_EXEC_BASE,a6
        jsr     (a3)
        jra     finish
        END_FUNCTION enter_boot_block

| Exit(d1): returns from the command, wherever its stack pointer is now.
        FUNCTION dos_exit
        move.l  ABS_EXEC_BASE,a0
        move.l  EXEC_THIS_TASK(a0),a0
        move.l  PROCESS_RETURN_ADDR(a0),sp
        subq.l  #4,sp
        move.l  d1,d0
        rts
        END_FUNCTION dos_exit

| DoIO(a1). Boot blocks rely on a1 surviving it, as it does in Kickstart.
        FUNCTION do_io_keeping_a1
        move.l  a1,-(sp)
        move.l  a1,-(sp)
        jsr     device_do_io
        addq.l  #4,sp
        move.l  (sp)+,a1
        tst.l   d0
        rts
        END_FUNCTION do_io_keeping_a1

| For RawDoFmt: passes the character in d0 and the data in a3 to text_put_formatted().
        FUNCTION put_formatted
        movem.l d0-d1/a0-a1,-(sp)
        movem.l d0/a3,-(sp)
        jsr     text_put_formatted
        addq.l  #8,sp
        movem.l (sp)+,d0-d1/a0-a1
        rts
        END_FUNCTION put_formatted
