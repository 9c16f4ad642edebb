// The bits of BLTCON0, BLTCON1 and BLTSIZE.
#ifndef HARDWARE_BLIT_H
#define HARDWARE_BLIT_H

#define HSIZEBITS 6
#define VSIZEBITS 10
#define HSIZEMASK 0x3F
#define VSIZEMASK 0x3FF

// BLTCON0: the minterms, where N negates the source after it.
#define ABC 0x80
#define ABNC 0x40
#define ANBC 0x20
#define ANBNC 0x10
#define NABC 0x08
#define NABNC 0x04
#define NANBC 0x02
#define NANBNC 0x01

#define A_TO_D (ABC | ABNC | ANBC | ANBNC)
#define A_OR_B (A_TO_D | NABC | NABNC)
#define A_OR_C (A_TO_D | NABC | NANBC)
#define A_XOR_C (ABNC | ANBNC | NABC | NANBC)

// BLTCON0: the channels in use.
#define BC0F_DEST 0x100
#define BC0F_SRCC 0x200
#define BC0F_SRCB 0x400
#define BC0F_SRCA 0x800
#define DEST BC0F_DEST
#define SRCC BC0F_SRCC
#define SRCB BC0F_SRCB
#define SRCA BC0F_SRCA

#define ASHIFTSHIFT 12
#define BSHIFTSHIFT 12

// BLTCON1 for areas.
#define BC1F_DESC 0x02
#define BLITREVERSE BC1F_DESC
#define FILL_CARRYIN 0x04
#define FILL_OR 0x08
#define FILL_XOR 0x10

// BLTCON1 for lines.
#define LINEMODE 0x01
#define ONEDOT 0x02
#define AUL 0x04
#define SUL 0x08
#define SUD 0x10
#define OVFLAG 0x20
#define SIGNFLAG 0x40

#endif
