// Writes the --bus-log CSV: a row for each chip-bus slot in use.
#ifndef CHIPBUS_RUN_BUS_LOG_H
#define CHIPBUS_RUN_BUS_LOG_H

#include <stdio.h>

#include "chipbus/bus.h"

enum { CB_BUS_LOG_BUFFER_BYTES = 1 << 16 };

typedef struct CbBusLog {
  FILE *stream;
  uint64_t written;  // bytes
  int failure;       // the errno of the first write that failed, or 0
  size_t used;
  char buffer[CB_BUS_LOG_BUFFER_BYTES];
} CbBusLog;

void cb_bus_log_begin(CbBusLog *log, FILE *stream);
void cb_bus_log_slot(CbBusLog *log, const CbSlot *slot);
void cb_bus_log_flush(CbBusLog *log);

#endif
