// A sample that does not ask for chip RAM. It plays well on a plain A500, and as noise once fast
// RAM is fitted.
#include "../gallery.h"

enum { SAMPLE_BYTES = 64 };

int main(void) {
#ifdef FIXED
  BYTE *sample = AllocMem(SAMPLE_BYTES, MEMF_CHIP);
#else
  BYTE *sample = AllocMem(SAMPLE_BYTES, MEMF_ANY);  // <- allocated
#endif
  if (!sample) return EXIT_FAILURE;
  for (int i = 0; i < SAMPLE_BYTES; i++) sample[i] = (BYTE)(i * 4);
  play_sample(sample, SAMPLE_BYTES);  // <- fault
  FreeMem(sample, SAMPLE_BYTES);
  return EXIT_SUCCESS;
}
