#include "output/trace/outcome.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/alloc.h"
#include "core/json.h"
#include "core/number.h"
#include "core/text.h"

bool cb_trace_check_result(const CbTrace *trace, const json_t *report, CbError *error) {
  const CbTraceResult *result = &trace->result;
  const CbTraceWindow *window = &trace->window;
  if (*result->error.message) return cb_fail(error, "%s", result->error.message);
  if (result->captured) return true;
  int64_t frames = cb_json_integer(report, "frames");
  if (window->frames.first >= frames) {
    return cb_fail(error, "no waveform was written: the run ended in frame %d, before frame %u",
                   (int)frames - 1, window->frames.first);
  }
  return cb_fail(error, "no waveform was written: the beam did not reach line %u in time",
                 window->lines.first);
}

static void print_span(const CbTerminal *terminal, const CbTrace *trace) {
  const CbTracePlace *first = &trace->result.first, *last = &trace->result.last;
  if (first->frame != last->frame) {
    cb_print(terminal, CB_STYLE_PLAIN, "frame %u line %u to frame %u line %u", first->frame,
             first->line, last->frame, last->line);
    if (trace->window.lines.given) cb_print(terminal, CB_STYLE_PLAIN, ", with gaps");
  } else if (first->line != last->line) {
    cb_print(terminal, CB_STYLE_PLAIN, "frame %u, lines %u-%u", first->frame, first->line,
             last->line);
  } else {
    cb_print(terminal, CB_STYLE_PLAIN, "frame %u, line %u", first->frame, first->line);
  }
}

// What was looked for in vain, or NULL if nothing in particular was.
static const char *missed(const CbTraceTarget *target) {
  switch (target->focus) {
    case CB_FOCUS_FINDING: return "finding";
    case CB_FOCUS_KIND: return target->kind;
    case CB_FOCUS_CALL: return "allocator call";
    default: return NULL;
  }
}

static void print_centre(const CbTerminal *terminal, const CbTrace *trace) {
  if (trace->result.subject) {
    cb_print(terminal, CB_STYLE_PLAIN, ", around the first %s", trace->result.subject);
  } else if (!trace->window.frames.given) {
    const char *target = missed(&trace->target);
    cb_print(terminal, CB_STYLE_PLAIN, ", around the busiest line");
    if (target) cb_print(terminal, CB_STYLE_PLAIN, " as there was no %s", target);
  }
}

static void print_file(const CbTerminal *terminal, const CbTrace *trace, const char *path,
                       uint64_t bytes) {
  if (!path) return;
  cb_print(terminal, CB_STYLE_PLAIN, "Waveform %s (%sK): ", path,
           cb_count_text((int64_t)((bytes + CB_KILOBYTE - 1) / CB_KILOBYTE)).text);
  print_span(terminal, trace);
  print_centre(terminal, trace);
  cb_print(terminal, CB_STYLE_PLAIN, ".\n");
}

static const char *view_for(const CbTrace *trace) {
  if (!trace->result.subject) return trace->all_signals ? "arbiter" : "bus";
  return trace->target.focus == CB_FOCUS_CALL ? "allocator" : "finding";
}

// Looks beside the running program, in a checkout and then in an installation. The caller frees it.
static char *find_save_file(const char *view) {
  static const char *const folders[] = {"../waves", "../share/chipbus/waves"};
  char *program = realpath("/proc/self/exe", NULL), *found = NULL;
  for (size_t i = 0; program && !found && i < CB_COUNT_OF(folders); i++) {
    int length = (int)(strrchr(program, '/') - program);
    char *path = cb_format("%.*s/%s/%s.gtkw", length, program, folders[i], view);
    found = realpath(path, NULL);
    free(path);
  }
  free(program);
  return found;
}

static const char *from_here(const char *path) {
  char here[PATH_MAX];
  size_t length = getcwd(here, sizeof here) ? strlen(here) : 0;
  bool below = length && strncmp(path, here, length) == 0 && path[length] == '/';
  return below ? path + length + 1 : path;
}

static void print_viewer_command(FILE *stream, const CbTrace *trace, const char *path) {
  char *save_file = find_save_file(view_for(trace));
  if (!save_file) return;
  fputs(*path == '-' ? "To see it: gtkwave ./" : "To see it: gtkwave ", stream);
  cb_put_shell(stream, path);
  fputc(' ', stream);
  cb_put_shell(stream, from_here(save_file));
  fputc('\n', stream);
  free(save_file);
}

void cb_trace_print(const CbTerminal *terminal, const CbTrace *trace, const char *vcd_path,
                    const char *fst_path) {
  const CbTraceResult *result = &trace->result;
  print_file(terminal, trace, vcd_path, result->vcd_bytes);
  print_file(terminal, trace, fst_path, result->fst_bytes);
  const char *path = fst_path ? fst_path : vcd_path;
  struct stat status;
  bool is_file = strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
  if (is_file) print_viewer_command(terminal->stream, trace, path);
  if (!result->cut) return;
  cb_print(terminal, CB_STYLE_WARNING,
           "The waveform ends early, at its limit of %s. Raise --trace-limit%s.\n",
           cb_size_text(cb_trace_limit(trace)).text,
           vcd_path ? ", or use --fst alone, which is far smaller" : "");
}
