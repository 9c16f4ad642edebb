// Shows six bitplanes and eight sprites from a Copper list, and gives the display back afterwards.
#include <hardware/custom.h>
#include <hardware/dmabits.h>
#include <proto/graphics.h>

#include "demo.h"

enum {
  SCREEN_LEFT = 0x81,  // the beam's position in pixels
  FETCH_START = 0x38,  // and in slots, for 320 pixels
  FETCH_STOP = 0xD0,
  BPLCON0_COLOR = 0x0200,
  BPLCON0_PLANES_SHIFT = 12,
  COLOR_BANDS = 16,
  DISPLAY_DMA = DMAF_RASTER | DMAF_SPRITE,
};

#define REGISTER(name) offsetof(struct Custom, name)

static struct View *system_view;

static UWORD *put(UWORD *list, UWORD first, UWORD second) {
  *list++ = first;
  *list++ = second;
  return list;
}

static UWORD *put_pointer(UWORD *list, UWORD offset, const void *pointer) {
  return put(put(list, offset, (ULONG)pointer >> 16), offset + 2, (ULONG)pointer);
}

static UWORD *put_wait(UWORD *list, UBYTE line) { return put(list, line << 8 | 1, 0xFFFE); }

static void draw_sprite(Sprite *sprite, UWORD x, UBYTE y) {
  sprite->position = y << 8 | x >> 1;
  sprite->control = (y + SPRITE_HEIGHT) << 8 | (x & 1);
  for (int row = 0; row < SPRITE_HEIGHT; row++) sprite->rows[row][0] = 0xFFFF >> row;
}

// The pointers advance as the channels fetch, so the Copper sets them again in every frame.
static void write_copper_list(const Buffers *buffers) {
  UWORD *list = buffers->copper_list;
  for (int i = 0; i < PLANES; i++)
    list = put_pointer(list, REGISTER(bplpt[i]), buffers->bitplanes + i * PLANE_BYTES);
  for (int i = 0; i < SPRITES; i++)
    list = put_pointer(list, REGISTER(sprpt[i]), &buffers->sprites[i]);

  list = put(list, REGISTER(diwstrt), SCREEN_TOP << 8 | SCREEN_LEFT);
  list = put(list, REGISTER(diwstop),
             (SCREEN_TOP + SCREEN_HEIGHT) << 8 | (UBYTE)(SCREEN_LEFT + SCREEN_WIDTH));
  list = put(list, REGISTER(ddfstrt), FETCH_START);
  list = put(list, REGISTER(ddfstop), FETCH_STOP);
  list = put(list, REGISTER(bpl1mod), 0);
  list = put(list, REGISTER(bpl2mod), 0);
  list = put(list, REGISTER(bplcon0), PLANES << BPLCON0_PLANES_SHIFT | BPLCON0_COLOR);
  // Only now, with every pointer valid, may the channels start.
  list = put(list, REGISTER(dmacon), DMAF_SETCLR | DISPLAY_DMA);

  for (int band = 0; band < COLOR_BANDS; band++) {
    list = put_wait(list, SCREEN_TOP + band * (SCREEN_HEIGHT / COLOR_BANDS));
    list = put(list, REGISTER(color[0]), band);
  }
  put(list, 0xFFFF, 0xFFFE);  // a wait for a place that the beam never reaches
}

// The Copper takes up the new list at the top of the next frame.
void display_start(const Buffers *buffers) {
  for (int i = 0; i < SPRITES; i++)
    draw_sprite(&buffers->sprites[i], SCREEN_LEFT + i * (SCREEN_WIDTH / SPRITES),
                SCREEN_TOP + i * SPRITE_HEIGHT);
  write_copper_list(buffers);

  system_view = GfxBase->ActiView;
  LoadView(NULL);
  custom.cop1lc = (ULONG)buffers->copper_list;
}

// Our list is in use until the frame ends.
void display_stop(void) {
  LoadView(system_view);
  custom.cop1lc = (ULONG)GfxBase->copinit;
  WaitTOF();
  custom.dmacon = DISPLAY_DMA;
}
