// The demonstration: every DMA channel at work, and what that costs the CPU in each kind of RAM.
#ifndef SW_DEMO_H
#define SW_DEMO_H

#include <exec/types.h>
#include <stdbool.h>

enum {
  SCREEN_WIDTH = 320,
  SCREEN_HEIGHT = 200,  // fits NTSC too
  SCREEN_TOP = 0x2C,    // the beam's line
  PLANES = 6,
  ROW_BYTES = SCREEN_WIDTH / 8,
  PLANE_BYTES = ROW_BYTES * SCREEN_HEIGHT,
  COPPER_WORDS = 256,

  SPRITES = 8,
  SPRITE_HEIGHT = 16,

  VOICES = 4,
  SAMPLE_BYTES = 32,

  DISK_WORDS = 1024,

  BOB_WORDS = 12,
  BOB_HEIGHT = 128,
  BOB_BYTES = BOB_WORDS * 2 * BOB_HEIGHT,
};

typedef struct Sprite {
  UWORD position, control;
  UWORD rows[SPRITE_HEIGHT][2];
  UWORD end[2];  // zeros, which the channel fetches as the next position
} Sprite;

// Everything that the custom chips will read or write.
typedef struct Buffers {
  UBYTE *bitplanes;
  UWORD *copper_list;
  Sprite *sprites;
  BYTE *sample;
  UWORD *disk;
  UWORD *bob, *bob_mask;
} Buffers;

// buffers.c. Whether or not buffers_allocate() succeeds, buffers_free() undoes it.
bool buffers_allocate(Buffers *buffers);
void buffers_free(const Buffers *buffers);

// display.c: the Copper, bitplanes and sprites.
void display_start(const Buffers *buffers);
void display_stop(void);

// channels.c: audio, the disk and the blitter.
void audio_start(const Buffers *buffers);
void audio_stop(void);
void disk_start(const Buffers *buffers);
void disk_stop(void);
void blitter_draw_bob(const Buffers *buffers);

// workload.c. Times the same loop in chip RAM and, if there is any, in other RAM. With `buffers`,
// the blitter draws meanwhile.
bool workload_time(const char *load, const Buffers *buffers);

#endif
