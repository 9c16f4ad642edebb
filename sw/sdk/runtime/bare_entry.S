| Start-up code for a ROM without Exec. It calls main() in supervisor mode with interrupts masked.

#define CIAA_PRA 0xBFE001
#define CIAA_DDRA 0xBFE201
#define OVERLAY_AND_LED 3

        .section .vectors,"a"
        .long   __stack_top, _reset

        .text
        .globl  _reset
        .type   _reset, @function
_reset: move.b  #OVERLAY_AND_LED,CIAA_DDRA
        move.b  #0,CIAA_PRA             | chip RAM replaces the ROM at address 0

        lea     __data_image,a0
        lea     __data_start,a1
        bra.s   2f
1:      move.l  (a0)+,(a1)+
2:      cmp.l   #__data_end,a1
        blo.s   1b

        moveq   #0,d0
        bra.s   2f
1:      move.l  d0,(a1)+
2:      cmp.l   #__bss_end,a1
        blo.s   1b

        jsr     main
1:      stop    #0x2700
        bra.s   1b
        .size   _reset, . - _reset
