// graphics.library's private state.
#ifndef ROM_GRAPHICS_GRAPHICS_H
#define ROM_GRAPHICS_GRAPHICS_H

#include <graphics/gfxbase.h>

typedef struct GfxPrivate {
  struct GfxBase base;
  struct SystemDisplay *display;  // in chip RAM
  const UWORD *shown;             // the list that the display's Copper list leads to
  volatile ULONG frame_began;     // set by each vertical blank
  struct View view;               // the one that is active at first
  struct cprlist view_list;
} GfxPrivate;

// Creates the library and starts the Copper and the vertical-blank server.
void graphics_init(void);
void display_init(GfxPrivate *gfx);

#endif
