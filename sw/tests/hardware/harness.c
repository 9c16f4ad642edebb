// The start of every hardware test ROM, and its calls to the suite.
#include "harness.h"

static volatile ULONG *const arguments = (volatile ULONG *)(HOST_PORT + TEST_ARGUMENTS);

LONG test_call(enum TestCall call, ULONG first, ULONG second) {
  arguments[0] = first;
  arguments[1] = second;
  barrier();
  *(volatile UWORD *)(HOST_PORT + TEST_CALL) = call;
  return *(volatile LONG *)(HOST_PORT + TEST_RESULT);
}

void expect(LONG actual, LONG expected, LONG tolerance, const char *text, int line) {
  arguments[2] = tolerance;
  arguments[3] = (ULONG)text;
  arguments[4] = line;
  test_call(TEST_EXPECT, actual, expected);
}

void wait_slots(LONG slots) {
  const LONG end = now() + slots;
  while (now() < end) continue;
}

LONG await(UWORD interrupt) {
  while (!requested(interrupt)) continue;
  const LONG seen = now();
  custom.intreq = interrupt;
  return seen;
}

LONG await_frame(void) {
  custom.intreq = INTF_VERTB;
  return await(INTF_VERTB);
}

void await_blitter(void) {
  while (custom.dmaconr & DMAF_BLTDONE) continue;
}

UWORD beam_line(void) { return *(volatile ULONG *)&custom.vposr >> 8 & 0x1FF; }

int main(void) {
  run_cases();
  return test_call(TEST_FINISH, 0, 0);
}
