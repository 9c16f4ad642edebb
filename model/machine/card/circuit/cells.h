// What the memory parts share: words with byte lanes, and rows that must be refreshed.
#ifndef CHIPBUS_CARD_CIRCUIT_CELLS_H
#define CHIPBUS_CARD_CIRCUIT_CELLS_H

#include "machine/card/circuit/parts.h"

enum { CB_MAX_CELL_ADDRESS_BITS = 25 };

// The first member of each memory.
typedef struct CbCells {
  CbPart part;
  CbContact data;
  uint16_t *words;
  // For a dynamic RAM, when each row was last refreshed; 0 until it holds something.
  uint64_t *refreshed;
  uint32_t rows, retention_ms;
} CbCells;

// Connects data=, and makes room for the words once the rest of the line has been read.
void cb_cells_create(CbPartLine *line, CbCells *cells, unsigned address_bits, unsigned role);
// Reads refresh=. `refresh_rows` is how many refresh cycles the part needs in that time.
void cb_cells_make_dynamic(CbPartLine *line, CbCells *cells, uint32_t rows, uint32_t refresh_rows);

// The data lines that a pair of active-low byte selects, upper and lower, enables.
static inline uint32_t cb_lanes(uint32_t upper_n, uint32_t lower_n) {
  return (upper_n ? 0 : 0xFF00) | (lower_n ? 0 : 0x00FF);
}

// Stores `word`, of which the bits of `floating` were not driven.
void cb_cells_store(CbCells *cells, uint32_t address, uint32_t lanes, uint32_t word,
                    uint32_t floating);
void cb_cells_refresh(CbCells *cells, uint32_t row, bool written);
// Reports a `what` that came less than `least_ns` after `since`.
void cb_cells_require_gap(CbCells *cells, uint64_t since, unsigned least_ns, const char *what);

#endif
