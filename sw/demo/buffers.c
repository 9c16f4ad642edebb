// Allocates the DMA buffers. Agnus reaches only chip RAM, so each one asks for MEMF_CHIP: take the
// flag off any of them and chipbus names the line.
#include <proto/exec.h>

#include "demo.h"

bool buffers_allocate(Buffers *buffers) {
  buffers->bitplanes = AllocVec(PLANES * PLANE_BYTES, MEMF_CHIP | MEMF_CLEAR);
  buffers->copper_list = AllocVec(COPPER_WORDS * sizeof(UWORD), MEMF_CHIP);
  buffers->sprites = AllocVec(SPRITES * sizeof(Sprite), MEMF_CHIP | MEMF_CLEAR);
  buffers->sample = AllocVec(SAMPLE_BYTES, MEMF_CHIP);
  buffers->disk = AllocVec(DISK_WORDS * sizeof(UWORD), MEMF_CHIP);
  buffers->bob = AllocVec(BOB_BYTES, MEMF_CHIP);
  buffers->bob_mask = AllocVec(BOB_BYTES, MEMF_CHIP);
  if (!buffers->bitplanes || !buffers->copper_list || !buffers->sprites || !buffers->sample ||
      !buffers->disk || !buffers->bob || !buffers->bob_mask)
    return false;

  for (int i = 0; i < BOB_WORDS * BOB_HEIGHT; i++) {
    buffers->bob[i] = 0xF0F0;
    buffers->bob_mask[i] = 0x3FFC;
  }
  return true;
}

// FreeVec ignores NULL.
void buffers_free(const Buffers *buffers) {
  FreeVec(buffers->bob_mask);
  FreeVec(buffers->bob);
  FreeVec(buffers->disk);
  FreeVec(buffers->sample);
  FreeVec(buffers->sprites);
  FreeVec(buffers->copper_list);
  FreeVec(buffers->bitplanes);
}
