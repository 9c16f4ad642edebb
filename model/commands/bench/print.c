#include "commands/bench/print.h"

#include <string.h>

#include "commands/bench/catalog.h"
#include "core/json.h"
#include "core/number.h"
#include "core/table.h"
#include "core/text.h"
#include "output/report/gates.h"
#include "output/report/print.h"
#include "output/report/verdict.h"

void cb_print_bench_list(const CbTerminal *terminal) {
  CbTable table = {.indent = 2};
  for (size_t index = 0; cb_bench(index); index++) {
    cb_table_cell(&table, CB_STYLE_BOLD, CB_LEFT, "%s", cb_bench(index)->name);
    cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", cb_bench(index)->summary);
    cb_table_end_row(&table);
  }
  cb_print(terminal, CB_STYLE_PLAIN,
           "Run one with 'chipbus bench NAME', or each with 'chipbus bench all':\n\n");
  cb_table_finish(&table, terminal);
}

static json_t *part_for(const json_t *report, const char *part, const char *bench) {
  return json_object_get(json_object_get(report, part), bench);
}

static void add_figure(CbTable *table, const json_t *figure, int decimals) {
  if (json_is_real(figure)) {
    cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%.*f", decimals, json_real_value(figure));
  } else {
    cb_table_cell(table, CB_STYLE_PLAIN, CB_RIGHT, "%s",
                  figure ? cb_count_text(json_integer_value(figure)).text : "-");
  }
}

static void print_figures(const CbTerminal *terminal, const json_t *about, json_t *rows) {
  const json_t *columns = json_object_get(about, "columns"), *column;
  size_t index;
  CbTable table = {.indent = 2};
  cb_table_cell(&table, CB_STYLE_DIM, CB_LEFT, "%s", cb_json_string(about, "rows"));
  json_array_foreach(columns, index, column) {
    cb_table_cell(&table, CB_STYLE_DIM, CB_RIGHT, "%s", json_string_value(column));
  }
  cb_table_end_row(&table);

  const char *name;
  json_t *row;
  json_object_foreach(rows, name, row) {
    cb_table_cell(&table, CB_STYLE_PLAIN, CB_LEFT, "%s", name);
    json_array_foreach(columns, index, column) {
      add_figure(&table, json_object_get(row, json_string_value(column)),
                 cb_json_integer(about, "decimals"));
    }
    cb_table_end_row(&table);
  }
  cb_table_finish(&table, terminal);
}

static void print_table(const CbTerminal *terminal, const json_t *about, json_t *rows) {
  cb_print(terminal, CB_STYLE_BOLD, "\n%s", cb_json_string(about, "title"));
  if (cb_json_has(about, "unit")) {
    cb_print(terminal, CB_STYLE_PLAIN, " (%s)", cb_json_string(about, "unit"));
  }
  cb_print(terminal, CB_STYLE_PLAIN, "\n");
  print_figures(terminal, about, rows);
  if (cb_json_has(about, "note")) {
    cb_print(terminal, CB_STYLE_DIM, "  %s\n", cb_json_string(about, "note"));
  }
}

static void print_failure(const CbTerminal *terminal, const json_t *failure) {
  cb_print(terminal, CB_STYLE_BAD, "\nFailed:");
  cb_print(terminal, CB_STYLE_PLAIN, " %s\n", cb_json_string(failure, "reason"));
  const char *output = cb_json_string(failure, "output");
  if (*output) cb_print(terminal, CB_STYLE_PLAIN, "  %.*s\n", (int)strcspn(output, "\n"), output);
  cb_print_all_findings(terminal, json_object_get(failure, "findings"));
  cb_print(terminal, CB_STYLE_PLAIN, "\nFor a waveform: %s\n", cb_json_string(failure, "command"));
}

static void print_bench(const CbTerminal *terminal, const char *name, const json_t *bench,
                        const json_t *figures) {
  cb_print(terminal, CB_STYLE_BOLD, "\n%s: %s\n", name, cb_json_string(bench, "summary"));
  if (cb_json_has(bench, "note")) {
    cb_print(terminal, CB_STYLE_DIM, "%s\n", cb_json_string(bench, "note"));
  }

  const char *table;
  size_t index;
  json_t *about, *failure;
  json_object_foreach(json_object_get(bench, "tables"), table, about) {
    print_table(terminal, about, json_object_get(figures, table));
  }
  if (cb_json_has(bench, "allowed.0")) {
    cb_print(terminal, CB_STYLE_BOLD, "\nAllowed by a card file:\n");
    cb_print_all_findings(terminal, json_object_get(bench, "allowed"));
  }
  json_array_foreach(json_object_get(bench, "failures"), index, failure) {
    print_failure(terminal, failure);
  }
}

void cb_print_benches(const CbTerminal *terminal, const json_t *report) {
  cb_print(terminal, CB_STYLE_PLAIN, "Machine: %s\n",
           cb_json_string(report, "machine.description"));
  const char *name;
  json_t *bench;
  json_object_foreach(json_object_get(report, "benches"), name, bench) {
    print_bench(terminal, name, bench, part_for(report, "figures", name));
  }
  cb_print_gates(terminal, report);
  cb_print(terminal, CB_STYLE_PLAIN, "\n");
  cb_print_verdict(terminal, report);
  cb_print(terminal, CB_STYLE_PLAIN, "\n");
}

static void write_csv_rows(FILE *stream, const char *bench, const char *table, const json_t *about,
                           json_t *rows) {
  const char *row, *column;
  json_t *figures, *figure;
  json_object_foreach(rows, row, figures) {
    json_object_foreach(figures, column, figure) {
      const char *names[] = {bench, table, row, column, NULL};
      for (const char **name = names; *name; name++) {
        cb_put_csv(stream, *name);
        fputc(',', stream);
      }
      fprintf(stream, "%.15g,", json_number_value(figure));
      cb_put_csv(stream, cb_json_string(about, "unit"));
      fputc('\n', stream);
    }
  }
}

bool cb_write_bench_csv(FILE *stream, const json_t *report, CbError *error) {
  (void)error;
  fputs("bench,table,row,column,value,unit\n", stream);
  const char *bench, *table;
  json_t *tables, *rows;
  json_object_foreach(json_object_get(report, "figures"), bench, tables) {
    const json_t *descriptions = json_object_get(part_for(report, "benches", bench), "tables");
    json_object_foreach(tables, table, rows) {
      write_csv_rows(stream, bench, table, json_object_get(descriptions, table), rows);
    }
  }
  return true;
}
