// Bitmaps.
#ifndef GRAPHICS_GFX_H
#define GRAPHICS_GFX_H

#include <exec/types.h>

typedef UBYTE *PLANEPTR;

struct BitMap {
  UWORD BytesPerRow;
  UWORD Rows;
  UBYTE Flags;
  UBYTE Depth;
  UWORD pad;
  PLANEPTR Planes[8];
};

// The bytes in one plane, whose rows are whole words.
#define RASSIZE(width, height) ((ULONG)(height) * ((((ULONG)(width) + 15) >> 3) & 0xFFFE))

#endif
