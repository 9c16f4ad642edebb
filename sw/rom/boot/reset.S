| The ROM's first bytes. At reset they appear at address 0, where the 68000 looks for its stack and
| its first instruction.
#include "layout.h"
#include "library.inc"

#define OVERLAY_AND_LED 3

        .section .header,"a"
        .long   SYSTEM_STACK_UPPER, rom_reset
        .long   0x0000FFFF
        .word   ROM_VERSION, ROM_REVISION       | where programs look for Kickstart's

        FUNCTION rom_reset
        move.b  #OVERLAY_AND_LED,ciaa + CIA_DDRA
        move.b  #0,ciaa + CIA_PRA       | chip RAM replaces the ROM at address 0
        lea     SYSTEM_STACK_UPPER,sp
        jsr     boot
        END_FUNCTION rom_reset
