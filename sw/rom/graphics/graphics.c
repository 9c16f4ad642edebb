// graphics.library's base, the blitter's ownership and rasters. Sizes arrive as 16-bit values, with
// anything in the upper halves of their registers.
#include "graphics/graphics.h"

#include <hardware/intbits.h>
#include <proto/exec.h>

#include "agnus.h"
#include "library.h"

enum { GRAPHICS_VECTORS = 176, HIRES_COLUMNS = 640, LORES_CLOCKS_IN_A_LINE = 455 };

typedef struct VideoStandard {
  UWORD flags, last_line, rows;
} VideoStandard;

extern const LibraryCall graphics_calls[];

static void dismiss_blit(void) { custom.intreq = INTF_BLIT; }

void graphics_init(void) {
  static const LibraryPlan plan = {GRAPHICSNAME, NT_LIBRARY, GRAPHICS_VECTORS, sizeof(GfxPrivate),
                                   graphics_calls};
  static const VideoStandard pal = {PAL | REALLY_PAL, 311, 256}, ntsc = {NTSC, 261, 200};
  const VideoStandard *standard = agnus_is_ntsc() ? &ntsc : &pal;

  GfxPrivate *gfx = library_create(&plan);
  struct GfxBase *base = &gfx->base;
  base->DisplayFlags = standard->flags;
  base->MaxDisplayRow = standard->last_line;
  base->MaxDisplayColumn = LORES_CLOCKS_IN_A_LINE;
  base->NormalDisplayRows = standard->rows;
  base->NormalDisplayColumns = HIRES_COLUMNS;
  base->VBlank = (BYTE)SysBase->VBlankFrequency;
  base->ChipRevBits0 = agnus_is_ecs() ? GFXF_HR_AGNUS : 0;
  base->BlitLock = -1;
  NewList(&base->TextFonts);
  NewList(&base->BlitWaitQ);
  NewList(&base->TOF_WaitQ);
  display_init(gfx);

  // Small programs find GfxBase as the data of the blitter's interrupt, so the system has one.
  base->bltsrv =
      (struct Interrupt){{.ln_Type = NT_INTERRUPT, .ln_Name = GRAPHICSNAME}, base, dismiss_blit};
  SetIntVector(INTB_BLIT, &base->bltsrv);
}

void graphics_own_blitter(struct GfxBase *base) {
  base->BlitLock++;
  base->BlitOwner = SysBase->ThisTask;
}

void graphics_disown_blitter(struct GfxBase *base) {
  if (base->BlitLock >= 0) base->BlitLock--;
  if (base->BlitLock < 0) base->BlitOwner = NULL;
}

void graphics_init_bitmap(struct BitMap *bitmap, ULONG depth, ULONG width, ULONG height) {
  bitmap->BytesPerRow = RASSIZE((UWORD)width, 1);
  bitmap->Rows = height;
  bitmap->Flags = 0;
  bitmap->Depth = depth;
  bitmap->pad = 0;
}

PLANEPTR graphics_alloc_raster(ULONG width, ULONG height) {
  return AllocMem(RASSIZE((UWORD)width, (UWORD)height), MEMF_CHIP | MEMF_PUBLIC);
}

void graphics_free_raster(PLANEPTR raster, ULONG width, ULONG height) {
  FreeMem(raster, RASSIZE((UWORD)width, (UWORD)height));
}
