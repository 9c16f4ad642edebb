// Splits a sweep into shell commands, for GNU parallel, and joins what they print.
#include <stdlib.h>
#include <string.h>

#include "commands/sweep/sweep.h"
#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"
#include "output/report/labels.h"
#include "output/report/verdict.h"

static void print_job(const CbSweepPlan *plan, size_t cell, const char *executable, FILE *stream) {
  char *tag = cb_format("%zu/%zu", cell + 1, cb_sweep_cells(plan));
  char *limit = cb_format("--max-trials=%u", plan->max_trials);
  char *seed = cb_format("--dirty-ram=%u", plan->seed);
  CbWords words = {0};
  cb_words_add(&words, executable);
  cb_words_add(&words, "sweep");
  cb_sweep_add_words(plan, cell, true, &words);
  if (plan->everything)
    cb_words_add_all(&words, &(CbWords){(const char *[]){"--everything", seed}, 2});
  if (plan->trials) {
    // Whatever starts the jobs decides how many run at once.
    const char *trials[] = {"--fail-alloc", "each", "--jobs", "1", limit};
    cb_words_add_all(&words, &(CbWords){trials, CB_COUNT_OF(trials) - !plan->max_trials});
  }
  cb_words_add(&words, "--job");
  cb_words_add(&words, tag);
  cb_sweep_add_arguments(plan, &words);
  cb_put_shell_words(stream, &words);
  fputc('\n', stream);
  cb_words_free(&words);
  free(seed);
  free(limit);
  free(tag);
}

void cb_sweep_print_jobs(const CbSweepPlan *plan, const char *executable, FILE *stream) {
  for (size_t cell = 0; cell < cb_sweep_cells(plan); cell++) {
    print_job(plan, cell, executable, stream);
  }
}

json_t *cb_sweep_job_tag(const char *text, CbError *error) {
  char *copy = cb_format("%s", text), *rest = copy;
  uint32_t number, count;
  bool ok = cb_parse_count(strsep(&rest, "/"), &number) && rest && cb_parse_count(rest, &count) &&
            number >= 1 && number <= count;
  free(copy);
  if (ok) return json_pack("{sI sI}", "number", (json_int_t)number, "of", (json_int_t)count);
  cb_fail(error, "--job: expected K/N, such as 3/10, not '%s'", text);
  return NULL;
}

static bool is_entry(const json_t *entry) {
  return json_is_string(json_object_get(entry, "program")) &&
         json_is_string(json_object_get(entry, "machine")) && *cb_json_string(entry, "verdict");
}

// The entries in a sweep's report, or the one that a run's report makes; NULL for anything else.
static json_t *entries_of(json_t *report) {
  if (cb_json_number(report, "format") != CB_REPORT_FORMAT) return NULL;
  json_t *runs = json_object_get(report, "runs");
  if (!runs && *cb_json_string(report, "program.name") && *cb_json_string(report, "machine.name")) {
    return json_pack("[o]", cb_sweep_entry(cb_json_string(report, "program.name"),
                                           cb_json_string(report, "machine.name"), report, NULL));
  }
  for (size_t i = 0; i < json_array_size(runs); i++) {
    if (!is_entry(json_array_get(runs, i))) return NULL;
  }
  return json_array_size(runs) > 0 ? json_incref(runs) : NULL;
}

// Adds a file's reports to `parts` as their job tags and entries, in the order of the tags: jobs
// end in any order, and the merged report should not show it.
static bool read_parts(const char *path, json_t *parts, CbError *error) {
  json_t *reports = cb_json_read_all(path, error);
  bool ok = reports != NULL;
  for (size_t i = 0; ok && i < json_array_size(reports); i++) {
    json_t *report = json_array_get(reports, i);
    cb_relabel_machines(report);
    json_t *entries = entries_of(report);
    ok = entries || cb_fail(error, "%s: not a report from chipbus run or chipbus sweep", path);
    if (!ok) break;
    int64_t number = cb_json_integer(report, "job.number");
    size_t at = json_array_size(parts);
    while (at > 0 && cb_json_integer(json_array_get(parts, at - 1), "number") > number) at--;
    json_array_insert_new(
        parts, at,
        json_pack("{sI sI sI so}", "missing", (json_int_t)cb_json_integer(report, "jobs_missing"),
                  "number", (json_int_t)number, "of", (json_int_t)cb_json_integer(report, "job.of"),
                  "runs", entries));
  }
  json_decref(reports);
  return ok;
}

static bool join(const json_t *parts, json_t *runs, CbError *error) {
  size_t part_index, index;
  json_t *part, *entry;
  json_array_foreach(parts, part_index, part) {
    json_array_foreach(json_object_get(part, "runs"), index, entry) {
      const char *program = cb_json_string(entry, "program"),
                 *machine = cb_json_string(entry, "machine");
      if (cb_sweep_find(runs, program, machine)) {
        return cb_fail(error, "there are two reports of %s on %s", program, machine);
      }
      json_array_append(runs, entry);
    }
  }
  return true;
}

// A job that died prints nothing, which must not look like a pass. Sweeps of several sizes may be
// merged at once, so each size is counted by itself.
static int64_t count_missing(const json_t *parts) {
  json_t *seen = json_object(), *part;
  int64_t missing = 0;
  size_t index;
  json_array_foreach(parts, index, part) {
    missing += (uint32_t)cb_json_integer(part, "missing");  // from an earlier merge
    int64_t size = cb_json_integer(part, "of");
    if (size <= 0 || size > UINT32_MAX) continue;
    CbNumberText key = cb_count_text(size);
    int64_t before = json_integer_value(json_object_get(seen, key.text));
    missing += before % size == 0 ? size - 1 : -1;
    json_object_set_new(seen, key.text, json_integer(before + 1));
  }
  json_decref(seen);
  return missing;
}

json_t *cb_sweep_merge(const CbWords *paths, CbError *error) {
  json_t *parts = json_array(), *runs = json_array(), *report = NULL;
  bool ok = true;
  for (size_t i = 0; ok && i < paths->count; i++) ok = read_parts(paths->items[i], parts, error);
  if (ok && join(parts, runs, error)) {
    report = cb_sweep_report(json_incref(runs));
    int64_t missing = count_missing(parts);
    json_object_set_new(report, "jobs_missing", json_integer(missing));
    if (missing) cb_report_fail(report, "%s gave no report", cb_plural(missing, "job").text);
  }
  json_decref(parts);
  json_decref(runs);
  return report;
}
