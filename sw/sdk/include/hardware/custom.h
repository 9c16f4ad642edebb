// The custom chips' registers. The linker puts `custom` at $DFF000.
#ifndef HARDWARE_CUSTOM_H
#define HARDWARE_CUSTOM_H

#include <exec/types.h>

// Each register is either read or written, never both: avoid |= and chained assignments.
struct Custom {
  volatile UWORD bltddat, dmaconr, vposr, vhposr, dskdatr, joy0dat, joy1dat, clxdat;
  volatile UWORD adkconr, pot0dat, pot1dat, potinp, serdatr, dskbytr, intenar, intreqr;
  volatile APTR dskpt;  // $020
  volatile UWORD dsklen, dskdat, refptr, vposw, vhposw, copcon;
  volatile UWORD serdat, serper, potgo, joytest, strequ, strvbl, strhor, strlong;
  volatile UWORD bltcon0, bltcon1, bltafwm, bltalwm;  // $040
  volatile APTR bltcpt, bltbpt, bltapt, bltdpt;
  volatile UWORD bltsize;
  volatile UBYTE pad2d, bltcon0l;
  volatile UWORD bltsizv, bltsizh;
  volatile UWORD bltcmod, bltbmod, bltamod, bltdmod, pad34[4];  // $060
  volatile UWORD bltcdat, bltbdat, bltadat, pad3b[3], deniseid, dsksync;
  volatile ULONG cop1lc, cop2lc;  // $080
  volatile UWORD copjmp1, copjmp2, copins, diwstrt, diwstop, ddfstrt, ddfstop;
  volatile UWORD dmacon, clxcon, intena, intreq, adkcon;
  struct AudChannel {
    UWORD *volatile ac_ptr;
    volatile UWORD ac_len, ac_per, ac_vol, ac_dat, ac_pad[2];
  } aud[4];                                                                               // $0A0
  volatile APTR bplpt[8];                                                                 // $0E0
  volatile UWORD bplcon0, bplcon1, bplcon2, bplcon3, bpl1mod, bpl2mod, bplcon4, clxcon2;  // $100
  volatile UWORD bpldat[8];
  volatile APTR sprpt[8];  // $120
  struct SpriteDef {
    volatile UWORD pos, ctl, dataa, datab;
  } spr[8];                                                                       // $140
  volatile UWORD color[32];                                                       // $180
  volatile UWORD htotal, hsstop, hbstrt, hbstop, vtotal, vsstop, vbstrt, vbstop;  // $1C0
  volatile UWORD sprhstrt, sprhstop, bplhstrt, bplhstop, hhposw, hhposr, beamcon0, hsstrt;
  volatile UWORD vsstrt, hcenter, diwhigh, padf3[11], fmode;
};

extern struct Custom custom;

#endif
