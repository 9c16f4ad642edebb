// An asynchronous DRAM with fast page mode. RAS takes the row, and a CAS then takes the column and
// moves its byte. CAS before RAS refreshes the next row, and RAS alone the one that it names.
#include "machine/card/circuit/cells.h"
#include "machine/card/faults.h"

// The limits of a 50 ns part, the fastest that was common.
enum { RAS_LOW_NS = 50, RAS_HIGH_NS = 30, RAS_TO_CAS_NS = 12, RAS_LOW_MOST_NS = 100000 };
enum { MOST_ADDRESS_BITS = 13 };

typedef struct Dram {
  CbCells cells;
  CbContact address, ras_n, upper_n, lower_n, we_n, oe_n;
  unsigned row_bits, column_bits;

  bool ras, we, row_open;
  uint32_t cas, reading;  // sets of data lines
  uint32_t row, word_address, next_refresh;
  uint64_t ras_moved;
} Dram;

static void protocol_fault(Dram *dram, const char *what) {
  cb_part_fault(&dram->cells.part, CB_CARD_MEMORY_PROTOCOL, "%s", what);
}

static void ras_falls(Dram *dram, uint32_t cas) {
  CbCells *cells = &dram->cells;
  cb_cells_require_gap(cells, dram->ras_moved, RAS_HIGH_NS, "RAS again");
  if (cas && !dram->cas) protocol_fault(dram, "gets RAS and CAS at the same instant");
  dram->row_open = !cas;
  dram->row = (cas ? dram->next_refresh++ : cb_sense(&dram->address)) & (cells->rows - 1);
  cb_cells_refresh(cells, dram->row, false);
}

static void ras_rises(Dram *dram) {
  const uint64_t low_ns = (dram->cells.part.netlist->now - dram->ras_moved) / CB_PICOSECONDS_PER_NS;
  cb_cells_require_gap(&dram->cells, dram->ras_moved, RAS_LOW_NS, "the end of RAS");
  if (low_ns > RAS_LOW_MOST_NS) protocol_fault(dram, "has RAS held for more than 100 us");
  dram->row_open = false;
}

static void store(Dram *dram, uint32_t lanes) {
  CbCells *cells = &dram->cells;
  cb_cells_store(cells, dram->word_address, lanes, cb_sense(&cells->data),
                 cb_floating(&cells->data));
  cb_cells_refresh(cells, dram->row, true);
  dram->reading &= ~lanes;
}

static void update(CbPart *part) {
  Dram *dram = (Dram *)part;
  const bool ras = !cb_sense(&dram->ras_n), we = !cb_sense(&dram->we_n);
  const uint32_t cas = cb_lanes(cb_sense(&dram->upper_n), cb_sense(&dram->lower_n));
  if (ras != dram->ras) {
    ras ? ras_falls(dram, cas) : ras_rises(dram);
    dram->ras_moved = part->netlist->now;
  }

  const uint32_t strobed = dram->row_open ? cas & ~dram->cas : 0;
  if (strobed && !dram->cas) {
    cb_cells_require_gap(&dram->cells, dram->ras_moved, RAS_TO_CAS_NS, "CAS, following RAS,");
    const uint32_t column = cb_sense(&dram->address) & ((1U << dram->column_bits) - 1);
    dram->word_address = dram->row << dram->column_bits | column;
  }
  dram->reading = (dram->reading & cas) | strobed;
  // An early write takes its data at CAS, and a late one at WE.
  if (we && dram->row_open && (strobed || (cas && !dram->we)))
    store(dram, dram->we ? strobed : cas);
  dram->ras = ras;
  dram->cas = cas;
  dram->we = we;
  cb_drive(part, &dram->cells.data, dram->cells.words[dram->word_address],
           cb_sense(&dram->oe_n) ? 0 : dram->reading);
}

void cb_add_dram(CbPartLine *line) {
  Dram *dram = cb_line_part(line, sizeof *dram, update, true);
  if (!dram) return;
  const char *cas = cb_line_text(line, "cas");
  cb_line_pin(line, "address", NULL, MOST_ADDRESS_BITS, CB_SAMPLES, &dram->address);
  cb_line_pin(line, "ras", NULL, 1, CB_READS, &dram->ras_n);
  cb_line_pin(line, "ucas", cas, 1, CB_READS, &dram->upper_n);
  cb_line_pin(line, "lcas", cas, 1, CB_READS, &dram->lower_n);
  cb_line_pin(line, "we", NULL, 1, CB_READS, &dram->we_n);
  cb_line_pin(line, "oe", "0", 1, CB_READS, &dram->oe_n);
  dram->row_bits = dram->address.bits;
  dram->column_bits = cb_line_number(line, "columns", dram->row_bits, dram->row_bits);
  cb_cells_create(line, &dram->cells, dram->row_bits + dram->column_bits, CB_SAMPLES);
  cb_cells_make_dynamic(line, &dram->cells, 1U << dram->row_bits, 1U << dram->row_bits);
}
