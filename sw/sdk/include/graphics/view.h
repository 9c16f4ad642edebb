// A View: the Copper lists of one whole display.
#ifndef GRAPHICS_VIEW_H
#define GRAPHICS_VIEW_H

#include <graphics/gfx.h>

struct cprlist {
  struct cprlist *Next;
  UWORD *start;
  WORD MaxCount;
};

struct View {
  struct ViewPort *ViewPort;
  struct cprlist *LOFCprList;
  struct cprlist *SHFCprList;  // for the short frames of an interlaced display
  WORD DyOffset;
  WORD DxOffset;
  UWORD Modes;
};

// Modes, which are also bits of BPLCON0.
#define LACE 0x0004
#define DUALPF 0x0400
#define HAM 0x0800
#define HIRES 0x8000

#endif
