// What a program can ask of the simulator itself: exact counters, measurements for the report and
// formatted output. None of this exists on a real Amiga.
#ifndef CHIPBUS_SIM_H
#define CHIPBUS_SIM_H

#include <stdarg.h>

#include "host_port.h"

// CPU clocks since power-on. It wraps after ten minutes, so use differences.
HOST_INLINE unsigned long sim_clocks(void) {
  return *(volatile unsigned long *)(HOST_PORT + HOST_CLOCKS);
}

// The clocks that the CPU has lost to other owners of the chip bus.
HOST_INLINE unsigned long sim_stall_clocks(void) {
  return *(volatile unsigned long *)(HOST_PORT + HOST_STALL_CLOCKS);
}

// Puts value / divisor into one cell of a table under `measurements` in the report. The host
// divides, so the fraction is kept; a divisor of 0 gives 0. The names are copied at once.
HOST_INLINE void sim_measure_ratio(const char *table, const char *row, const char *column,
                                   long value, unsigned long divisor) {
  host_block(HOST_MEASURE)->argument[3] = (unsigned long)value;
  host_block(HOST_MEASURE)->argument[4] = divisor;
  host_call3(HOST_MEASURE, (unsigned long)table, (unsigned long)row, (unsigned long)column);
}

HOST_INLINE void sim_measure(const char *table, const char *row, const char *column, long value) {
  sim_measure_ratio(table, row, column, value, 1);
}

// Prints to standard output. The host does the formatting, so the cost in clocks does not depend on
// the text. It knows %d %i %u %x %X %o %c %s %p and %%, with flags, width, precision, h and l.
// One call prints up to 1,023 characters.
static inline __attribute__((format(printf, 1, 2))) void sim_printf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  host_call2(HOST_PRINT, (unsigned long)format, (unsigned long)arguments);
  va_end(arguments);
}

// Ends the run as if the program had returned this code.
HOST_INLINE __attribute__((noreturn)) void sim_exit(long return_code) {
  for (;;) host_call1(HOST_EXIT, (unsigned long)return_code);
}

#endif
