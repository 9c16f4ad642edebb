// Allocates in the vertical blank, which may have broken into another allocation.
#include <hardware/intbits.h>

#include "../gallery.h"

enum { EVENT_BYTES = 16 };

static void *volatile event;

static ULONG on_vertical_blank(void) {
#ifndef FIXED
  if (!event) event = AllocMem(EVENT_BYTES, MEMF_ANY);  // <- fault
#endif
  return 0;  // lets the other servers run
}

int main(void) {
#ifdef FIXED
  event = AllocMem(EVENT_BYTES, MEMF_ANY);
#endif
  static struct Interrupt server = {.is_Code = (void (*)(void))on_vertical_blank};
  AddIntServer(INTB_VERTB, &server);
  WaitTOF();
  RemIntServer(INTB_VERTB, &server);
  if (event) FreeMem(event, EVENT_BYTES);
  return EXIT_SUCCESS;
}
