// What went wrong with one program in a sweep: each thing once, with the machines that it happened
// on and the conditions that it needs.
#include <stdlib.h>
#include <string.h>

#include "commands/sweep/sweep.h"
#include "commands/sweep/trials.h"
#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"
#include "output/report/findings.h"
#include "output/report/gates.h"
#include "output/report/sanitizers.h"
#include "output/report/verdict.h"

enum { SHOWN_FINDINGS = 3 };  // of one run

// `notes` maps what identifies a note to its style, label, text and machines. A NULL identity is
// the text itself. The text is taken over, and only the first machine's is kept. Returns the note.
static json_t *note(json_t *notes, const json_t *entry, const char *identity, CbStyle style,
                    const char *label, json_t *text) {
  if (!identity) identity = json_string_value(text);
  if (!json_object_get(notes, identity)) {
    json_t *command = style == CB_STYLE_BAD ? json_object_get(entry, "command") : NULL;
    json_object_set_new(notes, identity,
                        json_pack("{si ss sO s{} sO*}", "style", style, "label", label, "text",
                                  text, "on", "command", command));
  }
  json_t *item = json_object_get(notes, identity), *machines = json_object_get(item, "on");
  const char *machine = cb_json_string(entry, "machine");
  if (!json_object_get(machines, machine) && !json_equal(text, json_object_get(item, "text"))) {
    json_object_set_new(item, "varies", json_true());
  }
  json_object_set_new(machines, machine, json_true());
  json_decref(text);
  return item;
}

static json_t *finding_text(const json_t *finding) {
  return cb_json_format("%s: %s", cb_json_string(finding, "kind"),
                        cb_json_string(finding, "message"));
}

// Past the first few, only the first of each other kind is worth a line.
static bool is_worth_a_line(const json_t *findings, size_t index) {
  const json_t *finding = json_array_get(findings, index);
  return index < SHOWN_FINDINGS ||
         cb_json_find(findings, cb_json_string(finding, "kind")) == finding;
}

static void note_findings(json_t *notes, const json_t *entry) {
  const json_t *findings = cb_json_find(entry, "report.findings");
  for (size_t i = 0; i < json_array_size(findings); i++) {
    const json_t *finding = json_array_get(findings, i);
    if (!is_worth_a_line(findings, i)) continue;
    char *identity = cb_finding_identity(finding);
    note(notes, entry, identity, cb_finding_is_error(finding) ? CB_STYLE_BAD : CB_STYLE_WARNING,
         cb_json_string(finding, "severity"), finding_text(finding));
    free(identity);
  }
}

// `what` identifies it among the things that go wrong with the same sanitizers.
static void note_trial(json_t *notes, const json_t *entry, const json_t *trial, const char *what,
                       const char *label, json_t *text) {
  CbConditions conditions = cb_trial_conditions(trial);
  conditions.fail_alloc = 0;  // its number may differ from one machine to the next
  char *with = cb_conditions_text(conditions), *identity = cb_format("%s\n%s", what, with);
  bool is_new = !json_object_get(notes, identity);
  json_t *item = note(notes, entry, identity, CB_STYLE_BAD, label, text);
  if (is_new) {
    json_object_set_new(item, "with", json_string(with));
    json_object_set(item, "command", json_object_get(trial, "command"));
  }
  free(with);
  free(identity);
}

static void note_forced_failure(json_t *notes, const json_t *entry, const json_t *trial) {
  const char *allocation = cb_json_string(trial, "allocation");
  char *what = cb_format("%s\n%s", allocation, cb_json_string(trial, "summary"));
  note_trial(notes, entry, trial, what, "unchecked allocation",
             cb_json_format("if %s fails (--fail-alloc %u): %s", allocation,
                            (unsigned)cb_json_integer(trial, "fail_alloc"),
                            cb_json_string(trial, "summary")));
  free(what);
}

static void note_sanitized_run(json_t *notes, const json_t *entry, const json_t *trial) {
  const json_t *findings = json_object_get(trial, "findings");
  for (size_t i = 0; i < json_array_size(findings); i++) {
    if (!is_worth_a_line(findings, i)) continue;
    char *what = cb_finding_identity(json_array_get(findings, i));
    note_trial(notes, entry, trial, what, "error", finding_text(json_array_get(findings, i)));
    free(what);
  }
  if (cb_json_has(trial, "problem")) {
    note_trial(notes, entry, trial, "", "fails", cb_json_text(cb_json_string(trial, "problem")));
  }
}

static void note_guards(json_t *notes, const json_t *entry, const json_t *guards) {
  size_t index;
  json_t *how;
  json_array_foreach(json_object_get(guards, "gave_way"), index, how) {
    note(notes, entry, NULL, CB_STYLE_WARNING, "--guard-heap gave way",
         cb_json_text(cb_json_string(how, "")));
  }
}

static void note_trials(json_t *notes, const json_t *entry) {
  const json_t *report = json_object_get(entry, "report");
  bool guards_wanted = json_is_true(cb_json_find(report, "program.guard_heap"));
  size_t index;
  json_t *trial;
  json_array_foreach(json_object_get(entry, "trials"), index, trial) {
    CbConditions conditions = cb_trial_conditions(trial);
    guards_wanted |= conditions.sanitizers != 0;
    if (!conditions.fail_alloc) {
      note_sanitized_run(notes, entry, trial);
      note_guards(notes, entry, json_object_get(trial, "guards"));
    } else if (!cb_report_passed(trial)) {
      note_forced_failure(notes, entry, trial);
    }
  }
  note_guards(notes, entry, json_object_get(report, "guards"));
  if (guards_wanted && !cb_can_guard_heap(report)) {
    note(notes, entry, NULL, CB_STYLE_WARNING, "not tried", json_string(CB_UNGUARDED_TEXT));
  }
  int64_t omitted = cb_json_integer(entry, "trials_omitted");
  if (omitted) {
    note(notes, entry, NULL, CB_STYLE_WARNING, "not tried",
         cb_json_format("the last %s; raise --max-trials", cb_plural(omitted, "allocation").text));
  }
}

static void note_baseline(json_t *notes, const json_t *entry) {
  int64_t changed = cb_json_integer(entry, "report.baseline.changed");
  if (!changed) return;
  const char *other = cb_baseline_other_version(json_object_get(entry, "report"));
  note(notes, entry, NULL, CB_STYLE_BAD, "off the baseline",
       cb_json_format("%s, starting with %s%s%s", cb_plural(changed, "figure").text,
                      cb_json_string(entry, "report.baseline.changes.0.path"),
                      other ? "; the baseline is from chipbus " : "", other ? other : ""));
}

// Whatever failed a run, the notes say something of it.
static void note_other_reasons(json_t *notes, const json_t *entry) {
  const json_t *report = json_object_get(entry, "report");
  if (!json_is_object(report) || cb_report_passed(report)) return;
  const char *identity;
  json_t *item;
  json_object_foreach(notes, identity, item) {
    bool is_here = json_object_get(json_object_get(item, "on"), cb_json_string(entry, "machine"));
    if (is_here && cb_json_integer(item, "style") == CB_STYLE_BAD) return;
  }
  char *reasons = cb_report_reasons(report);
  note(notes, entry, NULL, CB_STYLE_BAD, "failed", cb_json_text(reasons));
  free(reasons);
}

static void note_entry(json_t *notes, const json_t *entry) {
  if (cb_json_has(entry, "error")) {
    note(notes, entry, NULL, CB_STYLE_BAD, "bad input",
         cb_json_text(cb_json_string(entry, "error")));
  }
  size_t index;
  json_t *item;
  json_array_foreach(cb_json_find(entry, "report.allocations.failures"), index, item) {
    note(notes, entry, NULL, CB_STYLE_WARNING, "failed allocation",
         cb_json_text(cb_json_string(item, "text")));
  }
  int64_t failable = cb_json_integer(entry, "report.allocations.failable");
  if (cb_json_integer(entry, "report.program.fail_alloc") > failable) {
    note(notes, entry, NULL, CB_STYLE_WARNING, "--fail-alloc had no effect",
         cb_json_format("the program made %s", cb_plural(failable, "allocation").text));
  }
  note_findings(notes, entry);
  int code = (int)cb_json_integer(entry, "report.program.return_code");
  if (code) {
    bool fails = cb_return_code_fails(json_object_get(entry, "report"));
    note(notes, entry, NULL, fails ? CB_STYLE_BAD : CB_STYLE_WARNING, "return code",
         cb_json_format("the program returned %d%s", code, fails ? "" : ", which is allowed"));
  }
  json_array_foreach(cb_json_find(entry, "report.budgets"), index, item) {
    if (json_is_true(json_object_get(item, "met"))) continue;
    note(notes, entry, NULL, CB_STYLE_BAD, "budget missed",
         cb_json_text(cb_json_string(item, "budget")));
  }
  note_baseline(notes, entry);
  note_other_reasons(notes, entry);
  note_trials(notes, entry);
}

static void print_note(const CbTerminal *terminal, const json_t *item) {
  cb_print(terminal, (CbStyle)cb_json_integer(item, "style"), "  %s",
           cb_json_string(item, "label"));
  const char *machine, *separator = " on ";
  json_t *machines = json_object_get(item, "on"), *unused;
  json_object_foreach(machines, machine, unused) {
    cb_print(terminal, CB_STYLE_DIM, "%s%s", separator, machine);
    separator = ", ";
  }
  if (*cb_json_string(item, "with")) {
    cb_print(terminal, CB_STYLE_PLAIN, ", with %s", cb_json_string(item, "with"));
  }
  if (cb_json_has(item, "varies")) {
    cb_print(terminal, CB_STYLE_DIM, " (details from %s)",
             json_object_iter_key(json_object_iter(machines)));
  }
  cb_print(terminal, CB_STYLE_PLAIN, "\n    %s\n", cb_json_string(item, "text"));
}

// Notes that share a command have it once, after the last of them.
static void print_command(const CbTerminal *terminal, const json_t *item, const json_t *next) {
  const char *command = cb_json_string(item, "command");
  if (!*command || strcmp(command, cb_json_string(next, "command")) == 0) return;
  cb_print(terminal, CB_STYLE_DIM, "    To repeat it: %s\n", command);
}

void cb_print_sweep_notes(const CbTerminal *terminal, const json_t *runs, const char *program) {
  json_t *notes = json_object(), *item;
  size_t index;
  json_array_foreach(runs, index, item) {
    if (strcmp(cb_json_string(item, "program"), program) == 0) note_entry(notes, item);
  }
  if (json_object_size(notes) > 0) cb_print(terminal, CB_STYLE_BOLD, "\n%s\n", program);
  const char *identity;
  const json_t *last = NULL;
  json_object_foreach(notes, identity, item) {
    print_command(terminal, last, item);
    print_note(terminal, item);
    last = item;
  }
  print_command(terminal, last, NULL);
  json_decref(notes);
}
