#include "commands/bench/tables.h"

#include <math.h>
#include <string.h>

#include "output/page/frame_tally.h"

enum { USUAL_DECIMALS = 2 };

json_t *cb_bus_table(const json_t *run, const CbMachine *machine) {
  const CbFrameTally tally = cb_tally_frame(json_object_get(run, "frame_map"));
  json_t *rows = json_object();
  for (CbOwnerKind kind = 0; kind < CB_OWNER_KINDS; kind++) {
    if (tally.slots[kind] == 0) continue;
    json_object_set_new(
        rows, cb_owner_kind_name(kind),
        json_pack("{sf sI}", "percent_of_slots", 100.0 * tally.slots[kind] / tally.all_slots,
                  "stall_clocks",
                  (json_int_t)tally.stalls[kind] * cb_machine_clocks_per_slot(machine)));
  }
  return rows;
}

// A table that the catalog does not describe is still shown.
static CbBenchTable find_table(const CbBench *bench, const char *name) {
  for (const CbBenchTable *table = bench->tables; table->name; table++) {
    if (strcmp(table->name, name) == 0) return *table;
  }
  return (CbBenchTable){.name = name, .title = name, .rows = "", .decimals = USUAL_DECIMALS};
}

static json_t *rounded(json_t *figure, int decimals) {
  if (!json_is_real(figure)) return json_incref(figure);
  const double scale = pow(10, decimals), value = json_real_value(figure);
  return decimals ? json_real(round(value * scale) / scale) : json_integer(llround(value));
}

// Returns the names of the columns, in the order that they first appear.
static json_t *round_rows(json_t *rows, int decimals) {
  json_t *columns = json_array(), *seen = json_object(), *row, *figure;
  const char *row_name, *column;
  json_object_foreach(rows, row_name, row) {
    json_object_foreach(row, column, figure) {
      if (!json_object_get(seen, column)) json_array_append_new(columns, json_string(column));
      json_object_set_new(seen, column, json_true());
      json_object_set_new(row, column, rounded(figure, decimals));
    }
  }
  json_decref(seen);
  return columns;
}

json_t *cb_finish_tables(const CbBench *bench, json_t *figures) {
  json_t *descriptions = json_object(), *rows;
  const char *name;
  json_object_foreach(figures, name, rows) {
    const CbBenchTable table = find_table(bench, name);
    json_object_set_new(descriptions, name,
                        json_pack("{ss ss so ss? si ss? ss?}",                     //
                                  "title", table.title, "rows", table.rows,        //
                                  "columns", round_rows(rows, table.decimals),     //
                                  "unit", table.unit, "decimals", table.decimals,  //
                                  "chart", table.chart, "note", table.note));
  }
  return descriptions;
}
