// An asynchronous static RAM, and a ROM. A write takes the data that stood just before it ended.
#include <stdlib.h>

#include "core/file.h"
#include "machine/card/circuit/cells.h"
#include "machine/card/faults.h"

enum { WRITE_PULSE_NS = 8 };  // of the fastest parts

typedef struct Sram {
  CbCells cells;
  CbContact address, ce_n, oe_n, we_n, upper_n, lower_n;
  // The write in progress.
  uint32_t lanes, target, word, floating;
  uint64_t began;
} Sram;

static void update_sram(CbPart *part) {
  Sram *sram = (Sram *)part;
  CbCells *cells = &sram->cells;
  const uint32_t selected =
      cb_sense(&sram->ce_n) ? 0 : cb_lanes(cb_sense(&sram->upper_n), cb_sense(&sram->lower_n));
  const uint32_t writing = cb_sense(&sram->we_n) ? 0 : selected;
  const uint32_t address = cb_sense(&sram->address);

  if (sram->lanes & ~writing) {
    cb_cells_require_gap(cells, sram->began, WRITE_PULSE_NS, "the end of a write");
    cb_cells_store(cells, sram->target, sram->lanes & ~writing, sram->word, sram->floating);
  }
  if (sram->lanes & writing && address != sram->target) {
    cb_part_fault(part, CB_CARD_MEMORY_PROTOCOL, "sees its address change during a write");
  }
  if (writing && !sram->lanes) sram->began = part->netlist->now;
  sram->lanes = writing;
  sram->target = address;
  sram->word = cb_sense(&cells->data);
  sram->floating = writing ? cb_floating(&cells->data) : 0;
  const bool reading = !writing && !cb_sense(&sram->oe_n);
  cb_drive(part, &cells->data, cells->words[address], reading ? selected : 0);
}

static Sram *add(CbPartLine *line, const char *usual_address, void (*update)(CbPart *part)) {
  Sram *sram = cb_line_part(line, sizeof *sram, update, true);
  if (!sram) return NULL;
  cb_line_pin(line, "address", usual_address, CB_MAX_PIN_BITS, CB_READS, &sram->address);
  cb_line_pin(line, "ce", "0", 1, CB_READS, &sram->ce_n);
  cb_line_pin(line, "oe", "0", 1, CB_READS, &sram->oe_n);
  cb_cells_create(line, &sram->cells, sram->address.bits, CB_READS);
  return sram;
}

void cb_add_sram(CbPartLine *line) {
  Sram *sram = add(line, NULL, update_sram);
  if (!sram) return;
  cb_line_pin(line, "we", NULL, 1, CB_READS, &sram->we_n);
  cb_line_pin(line, "ub", "0", 1, CB_READS, &sram->upper_n);
  cb_line_pin(line, "lb", "0", 1, CB_READS, &sram->lower_n);
}

static void update_rom(CbPart *part) {
  Sram *rom = (Sram *)part;
  const bool reading = !cb_sense(&rom->ce_n) && !cb_sense(&rom->oe_n);
  cb_drive(part, &rom->cells.data, rom->cells.words[cb_sense(&rom->address)],
           reading ? UINT32_MAX : 0);
}

// A ROM of up to 8 data bits takes a byte of the image for each address, and a wider one takes two.
void cb_add_rom(CbPartLine *line) {
  Sram *rom = add(line, "BUS_A[16:1]", update_rom);
  const char *name = cb_line_text(line, "file");
  if (!rom || line->failed || !name) return;
  const size_t width = rom->cells.data.bits > 8 ? 2 : 1;
  char *path = cb_card_file_locate(line->scope->file, name);
  size_t size = 0;
  uint8_t *image = cb_read_file(path, width << rom->address.bits, &size, line->error);
  line->failed = !image;
  if (image && !size) cb_line_fail(line, "%s: the file is empty", path);
  for (size_t i = 0; image && i < size; i += width) {
    rom->cells.words[i / width] = width == 2 ? image[i] << 8 | image[i + 1] : image[i];
  }
  free(image);
  free(path);
}
