#include "output/report/labels.h"

#include <string.h>

#include "core/json.h"

// The report's own `quirks` says what its label may have left out. NULL if it names no machine.
static json_t *label_today(const json_t *machine_report) {
  CbMachine machine;
  CbError unused;
  const char *quirks = cb_json_string(machine_report, "quirks");
  bool known = cb_machine_parse(cb_json_string(machine_report, "name"), &machine, &unused) &&
               (!*quirks || cb_machine_set(&machine, "quirks", quirks, &unused));
  return known ? json_string(cb_machine_label(&machine).text) : NULL;
}

// Notes the change in `renamed`, by the old label.
static void relabel_run(json_t *report, json_t *renamed) {
  json_t *machine = json_object_get(report, "machine"), *label = label_today(machine);
  if (!label) return;
  json_object_set(renamed, cb_json_string(machine, "name"), label);
  json_object_set_new(machine, "name", label);
}

void cb_relabel_machines(json_t *report) {
  json_t *renamed = json_object(), *runs = json_object_get(report, "runs"), *entry;
  size_t index;
  relabel_run(report, renamed);
  json_array_foreach(runs, index, entry) relabel_run(json_object_get(entry, "report"), renamed);
  // An entry that did not run has no report, and goes with the others on its machine.
  json_array_foreach(runs, index, entry) {
    json_t *label = json_object_get(renamed, cb_json_string(entry, "machine"));
    if (label) json_object_set(entry, "machine", label);
  }
  json_decref(renamed);
}

CbMachineLabel cb_label_with_other_quirks(const CbMachine *machine) {
  CbMachine other = *machine;
  other.quirks = machine->quirks == CB_QUIRKS_NONE ? CB_QUIRKS_VAMIGA : CB_QUIRKS_NONE;
  return cb_machine_label(&other);
}

void cb_overlook_quirks(json_t *report, const CbMachine *machine) {
  json_t *saved = json_object_get(report, "machine");
  if (strcmp(cb_json_string(saved, "name"), cb_label_with_other_quirks(machine).text) == 0) {
    json_object_set_new(saved, "name", json_string(cb_machine_label(machine).text));
  }
}
