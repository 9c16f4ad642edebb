// Copies an image to chip RAM for the blitter, and then blits from the original.
#include "../gallery.h"

enum { IMAGE_ROWS = 4 };

static const UWORD image[IMAGE_ROWS][ROW_WORDS] = {{0x0FF0}, {0x3FFC}, {0x3FFC}, {0x0FF0}};
static UBYTE __chip_bss plane[PLANE_BYTES];

int main(void) {
  UWORD *chip_image = AllocMem(sizeof image, MEMF_CHIP);
  if (!chip_image) return EXIT_FAILURE;
  CopyMem(image, chip_image, sizeof image);
#ifdef FIXED
  start_copy(chip_image, plane, IMAGE_ROWS);
#else
  start_copy(image, plane, IMAGE_ROWS);  // <- fault
#endif
  WaitBlit();
  FreeMem(chip_image, sizeof image);
  return EXIT_SUCCESS;
}
