// Asks for more chip RAM than a 512K machine has free, and writes through the 0 that comes back.
#include "../gallery.h"

enum { BANK_BYTES = 600 * 1024 };

typedef struct Bank {
  ULONG bytes;
  UWORD samples;
} Bank;

int main(void) {
  Bank *bank = AllocMem(BANK_BYTES, MEMF_CHIP);
#ifdef FIXED
  if (!bank) return EXIT_SUCCESS;  // and play in silence
#endif
  bank->bytes = BANK_BYTES;  // <- fault
  FreeMem(bank, BANK_BYTES);
  return EXIT_SUCCESS;
}
