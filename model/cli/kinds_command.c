// `chipbus kinds`: the names that --allow and --deny take.
#include "cli/commands.h"
#include "core/table.h"
#include "monitor/policy.h"

static void print_kinds(void) {
  CbTable table = {0};
  cb_table_head(&table, "kind|severity|raised when");
  for (size_t i = 0; cb_finding_kind(i); i++) {
    const CbFindingKind *kind = cb_finding_kind(i);
    cb_table_cell(&table, CB_STYLE_BOLD, CB_LEFT, "%s", kind->name);
    cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s",
                  kind->severity == CB_SEVERITY_ERROR ? "error" : "warning");
    cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", kind->summary);
    cb_table_end_row(&table);
  }
  CbTerminal terminal = cb_terminal(stdout);
  cb_table_finish(&table, &terminal);
}

static CbExitStatus run(size_t count, const char *const *words, CbError *error) {
  CbArguments arguments;
  bool ok = cb_parse_options(&cb_kinds_command, count, words, NULL, &arguments, error);
  if (ok && arguments.help) {
    cb_print_help(&cb_kinds_command, stdout);
  } else if (ok && count > 0) {
    ok = cb_fail(error, "'kinds' takes no arguments");
  } else if (ok) {
    print_kinds();
  }
  cb_arguments_free(&arguments);
  return ok ? CB_EXIT_PASS : CB_EXIT_ERROR;
}

const CbCommand cb_kinds_command = {
    .name = "kinds",
    .summary = "List the kinds of finding, which --allow and --deny take",
    .groups = (const CbOptionGroup[]){{0}},
    .run = run,
};
