// The labels of the machines in a saved report. A label lists only what differs from its preset, so
// the same text has meant another machine under other defaults.
#ifndef CHIPBUS_REPORT_LABELS_H
#define CHIPBUS_REPORT_LABELS_H

#include <jansson.h>

#include "chipbus/machine.h"

// Gives the machines in a report of any command, which may be NULL, the labels they have today.
void cb_relabel_machines(json_t *report);

// Quirks say how a machine is simulated, not which it is, so a baseline with the other setting
// still serves. Its figures are compared as they are.
CbMachineLabel cb_label_with_other_quirks(const CbMachine *machine);
// Gives a run's report the label of `machine`, if that differs from its own only in the quirks.
void cb_overlook_quirks(json_t *report, const CbMachine *machine);

#endif
