// What a run's report says of --guard-heap and --dirty-ram.
#ifndef CHIPBUS_REPORT_SANITIZERS_H
#define CHIPBUS_REPORT_SANITIZERS_H

#include <jansson.h>

#include "core/terminal.h"

// False for a run on any system but the built-in ROM, whose allocator is the one with guards.
bool cb_can_guard_heap(const json_t *report);
#define CB_UNGUARDED_TEXT "--guard-heap applies only to the built-in ROM's allocator"

// A line for each that was on, and a warning wherever it fell short.
void cb_print_sanitizers(const CbTerminal *terminal, const json_t *report);

#endif
