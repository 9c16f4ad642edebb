// MEMF_FAST is a demand, not a wish: with only chip RAM this cannot start. With no flag, Exec tries
// fast RAM first anyway.
#include "../gallery.h"

enum { TABLE_BYTES = 8000 };

int main(void) {
#ifdef FIXED
  UBYTE *table = AllocMem(TABLE_BYTES, MEMF_ANY);
#else
  UBYTE *table = AllocMem(TABLE_BYTES, MEMF_FAST);  // <- fault
#endif
  if (!table) return EXIT_FAILURE;
  FreeMem(table, TABLE_BYTES);
  return EXIT_SUCCESS;
}
