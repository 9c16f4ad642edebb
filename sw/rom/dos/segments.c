// Loads the program as LoadSeg would: a block from AllocMem for each hunk, with the hunk's own
// flags, chained into a seglist. The host relocates the contents once it knows every address.
#include "dos.h"

typedef struct Segment {
  ULONG bytes;  // of the whole block
  BPTR next;
  UBYTE contents[];
} Segment;

void *allocate_for_program(ULONG size, ULONG flags, LONG hunk) {
  void *block = AllocMem(size, flags);
  while (!block) host_call2(HOST_LOAD_FAILED, hunk, AvailMem(flags | MEMF_LARGEST));
  return block;
}

BPTR load_segments(void) {
  const LONG count = host_call0(HOST_HUNK_COUNT);
  BPTR seglist = 0;
  BPTR *link = &seglist;
  for (LONG hunk = 0; hunk < count; hunk++) {
    const ULONG bytes = sizeof(Segment) + host_call1(HOST_HUNK_BYTES, hunk);
    Segment *segment = allocate_for_program(bytes, host_call1(HOST_HUNK_FLAGS, hunk), hunk);
    segment->bytes = bytes;
    segment->next = 0;
    *link = MKBADDR(&segment->next);
    link = &segment->next;
    host_call2(HOST_HUNK_PLACE, hunk, (ULONG)segment->contents);
  }
  for (LONG hunk = 0; hunk < count; hunk++) {
    host_read(HOST_HUNK_READ, hunk, 0, (void *)host_call1(HOST_HUNK_ADDRESS, hunk), ~0UL);
  }
  return seglist;
}
