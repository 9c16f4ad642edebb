#include "machine/card/circuit/cells.h"

#include <stdlib.h>

#include "machine/card/faults.h"

#define PICOSECONDS_PER_MS UINT64_C(1000000000)

enum { ROWS_PER_MS = 64, LONGEST_USUAL_MS = 64, LONGEST_MS = 1000, WORD_BITS = 16 };

static void destroy(CbPart *part) {
  CbCells *cells = (CbCells *)part;
  free(cells->words);
  free(cells->refreshed);
}

void cb_cells_create(CbPartLine *line, CbCells *cells, unsigned address_bits, unsigned role) {
  cb_line_pin(line, "data", "BUS_D", WORD_BITS, role | CB_DRIVES, &cells->data);
  if (address_bits > CB_MAX_CELL_ADDRESS_BITS) {
    cb_line_fail(line, "it has %u address bits, and at most %d fit", address_bits,
                 CB_MAX_CELL_ADDRESS_BITS);
  }
  cells->part.destroy = destroy;
  if (!line->failed) cells->words = cb_alloc((size_t)1 << address_bits, sizeof *cells->words);
}

static void check_row(CbCells *cells, uint32_t row) {
  const uint64_t last = cells->refreshed[row];
  if (!last || cells->part.netlist->now - last <= cells->retention_ms * PICOSECONDS_PER_MS) return;
  cb_part_fault(&cells->part, CB_CARD_REFRESH_MISSED,
                "loses the data in row %u, which had no refresh for %u ms", row,
                cells->retention_ms);
  cells->refreshed[row] = 0;
}

static void inspect(CbPart *part) {
  CbCells *cells = (CbCells *)part;
  for (uint32_t row = 0; row < cells->rows; row++) check_row(cells, row);
}

void cb_cells_make_dynamic(CbPartLine *line, CbCells *cells, uint32_t rows, uint32_t refresh_rows) {
  const uint32_t usual = (refresh_rows + ROWS_PER_MS - 1) / ROWS_PER_MS;
  cells->retention_ms = cb_line_number(
      line, "refresh", usual < LONGEST_USUAL_MS ? usual : LONGEST_USUAL_MS, LONGEST_MS);
  if (line->failed) return;
  cells->rows = rows;
  cells->refreshed = cb_alloc(rows, sizeof *cells->refreshed);
  cells->part.inspect = inspect;
}

void cb_cells_store(CbCells *cells, uint32_t address, uint32_t lanes, uint32_t word,
                    uint32_t floating) {
  if (floating & lanes) {
    cb_part_fault(&cells->part, CB_CARD_WRITE_LATE, "takes write data while the data bus floats");
  }
  cells->words[address] = (cells->words[address] & ~lanes) | (word & lanes);
}

void cb_cells_refresh(CbCells *cells, uint32_t row, bool written) {
  check_row(cells, row);
  if (written || cells->refreshed[row]) cells->refreshed[row] = cells->part.netlist->now;
}

void cb_cells_require_gap(CbCells *cells, uint64_t since, unsigned least_ns, const char *what) {
  const uint64_t gap_ns = (cells->part.netlist->now - since) / CB_PICOSECONDS_PER_NS;
  if (gap_ns >= least_ns) return;
  cb_part_fault(&cells->part, CB_CARD_MEMORY_PROTOCOL, "gets %s after %u ns, and needs %u", what,
                (unsigned)gap_ns, least_ns);
}
