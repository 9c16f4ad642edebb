// Frees its Copper list before it has given the Copper another. At the top of the next frame the
// Copper runs Exec's record of the free memory.
#include "../gallery.h"

static const UWORD instructions[] = {offsetof(struct Custom, color[0]), 0x0F00, COPPER_END_FIRST,
                                     COPPER_END_SECOND};

int main(void) {
  UWORD *list = AllocMem(sizeof instructions, MEMF_CHIP);  // <- allocated
  if (!list) return EXIT_FAILURE;
  CopyMem(instructions, list, sizeof instructions);
  start_copper(list);  // <- fault
#ifdef FIXED
  restore_copper();
  FreeMem(list, sizeof instructions);
#else
  FreeMem(list, sizeof instructions);  // <- freed
  WaitTOF();
  restore_copper();
#endif
  return EXIT_SUCCESS;
}
