// The calls about the process itself: its Shell, its signals, the time and the objects it
// allocates.
#include <chipbus/sim.h>
#include <dos/rdargs.h>

#include "dos.h"

enum { CLOCKS_PER_E_CLOCK = 10, TICKS_PER_MINUTE = 60 * TICKS_PER_SECOND };

struct CommandLineInterface *dos_cli(void) {
  return BADDR(this_process()->pr_CLI);
}

char *dos_argument_line(void) { return this_process()->pr_Arguments; }

ULONG dos_check_signal(ULONG mask) { return SetSignal(0, mask) & mask; }

// No variable is ever set.
LONG dos_get_variable(void) {
  dos_fail(ERROR_OBJECT_NOT_FOUND);
  return -1;
}

// Time comes from the host's counter, so it needs no interrupt, CIA timer or chip-bus slot, all of
// which the program may have taken.
static ULONG clocks_per_tick(void) {
  return SysBase->ex_EClockFrequency * CLOCKS_PER_E_CLOCK / TICKS_PER_SECOND;
}

void dos_delay(LONG ticks) {
  ULONG start = sim_clocks();
  for (const ULONG tick = clocks_per_tick(); ticks > 0; ticks--, start += tick) {
    while (sim_clocks() - start < tick) continue;
  }
}

// The machine is switched on as the Amiga's calendar begins.
struct DateStamp *dos_date_stamp(struct DateStamp *date) {
  const ULONG ticks = sim_clocks() / clocks_per_tick();
  *date = (struct DateStamp){0, (LONG)(ticks / TICKS_PER_MINUTE), (LONG)(ticks % TICKS_PER_MINUTE)};
  return date;
}

void *dos_allocate_object(ULONG type) {
  if (type != DOS_FIB && type != DOS_RDARGS) return (void *)dos_fail(ERROR_NOT_IMPLEMENTED);
  return AllocVec(type == DOS_FIB ? sizeof(struct FileInfoBlock) : sizeof(struct RDArgs),
                  MEMF_PUBLIC | MEMF_CLEAR);
}

void dos_free_object(void *object) { FreeVec(object); }
