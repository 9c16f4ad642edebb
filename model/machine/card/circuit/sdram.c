// A single-data-rate SDRAM: JEDEC's commands, bursts, CAS latency, byte masks and clock suspend.
#include "machine/card/circuit/cells.h"
#include "machine/card/faults.h"

// RAS, CAS and WE.
typedef enum Command { LOAD_MODE, REFRESH, PRECHARGE, ACTIVE, WRITE, READ, STOP, NOP } Command;

// The limits of a 143 MHz part.
enum { ACTIVE_TO_ACCESS_NS = 15, PRECHARGE_NS = 15, ROW_OPEN_NS = 37, REFRESH_NS = 60 };
enum { MOST_BANKS = 4, MOST_ADDRESS_BITS = 13, USUAL_COLUMN_BITS = 9, MOST_COLUMN_BITS = 10 };
enum { ALL_BANKS = 1 << 10, AUTO_PRECHARGE = 1 << 10, FIRST_REFRESHES = 2, MOST_LATENCY = 3 };
enum { MODE_LENGTH = 7, MODE_INTERLEAVED = 1 << 3, MODE_SINGLE_WRITES = 1 << 9, FULL_PAGE = 7 };

typedef struct Bank {
  bool open;
  uint32_t row;
  uint64_t moved;  // when it was opened or closed
} Bank;

typedef struct Burst {
  uint32_t left, done, bank, column;
  bool writing, closes;
} Burst;

typedef struct Output {
  uint32_t word, lanes;
} Output;

typedef struct Sdram {
  CbCells cells;
  CbContact clock, cke, cs_n, ras_n, cas_n, we_n, address, bank, upper_mask, lower_mask;
  unsigned column_bits;

  bool clock_was_high, suspended, self_refreshing;
  bool precharged, has_mode;  // the steps of its start-up
  uint32_t refreshes, mode, latency;
  uint64_t refresh_began;
  Bank banks[MOST_BANKS];
  Burst burst;
  Output outputs[MOST_LATENCY];  // on the pins after this edge, the next and the one after
  uint32_t last_lanes;
} Sdram;

static void protocol_fault(Sdram *sdram, const char *what) {
  cb_part_fault(&sdram->cells.part, CB_CARD_MEMORY_PROTOCOL, "gets %s", what);
}

static uint64_t now(const Sdram *sdram) { return sdram->cells.part.netlist->now; }

static uint32_t row_index(const Sdram *sdram, uint32_t bank, uint32_t row) {
  return bank << sdram->address.bits | row;
}

static void close_bank(Sdram *sdram, Bank *bank) {
  if (bank->open) *bank = (Bank){false, 0, now(sdram)};
}

static void require_idle(Sdram *sdram, const char *what) {
  if (!sdram->precharged)
    protocol_fault(sdram, "a command before its first PRECHARGE of all banks");
  for (Bank *bank = sdram->banks; bank < sdram->banks + MOST_BANKS; bank++) {
    if (bank->open) protocol_fault(sdram, what);
    cb_cells_require_gap(&sdram->cells, bank->moved, PRECHARGE_NS,
                         "a command, following PRECHARGE,");
  }
}

static void refresh_next_row(Sdram *sdram) {
  const uint32_t row = sdram->refreshes++ & ((1U << sdram->address.bits) - 1);
  for (uint32_t bank = 0; bank < 1U << sdram->bank.bits; bank++) {
    cb_cells_refresh(&sdram->cells, row_index(sdram, bank, row), false);
  }
}

static void load_mode(Sdram *sdram, uint32_t mode) {
  require_idle(sdram, "LOAD MODE while a row is open");
  const uint32_t latency = mode >> 4 & 7, length = mode & MODE_LENGTH;
  sdram->has_mode = latency >= 1 && latency <= MOST_LATENCY && (length <= 3 || length == FULL_PAGE);
  if (!sdram->has_mode) protocol_fault(sdram, "a reserved CAS latency or burst length");
  sdram->mode = mode;
  sdram->latency = latency;
}

static void activate(Sdram *sdram, uint32_t number, uint32_t row) {
  Bank *bank = &sdram->banks[number];
  if (!sdram->has_mode || sdram->refreshes < FIRST_REFRESHES) {
    protocol_fault(sdram, "ACTIVE before its start-up: PRECHARGE, two REFRESHes and LOAD MODE");
  }
  if (bank->open) protocol_fault(sdram, "ACTIVE for a bank that is already open");
  cb_cells_require_gap(&sdram->cells, bank->moved, PRECHARGE_NS, "ACTIVE, following PRECHARGE,");
  *bank = (Bank){true, row, now(sdram)};
  cb_cells_refresh(&sdram->cells, row_index(sdram, number, row), false);
}

static void precharge(Sdram *sdram, uint32_t number, bool all) {
  sdram->precharged |= all;
  for (uint32_t i = 0; i < MOST_BANKS; i++) {
    if ((!all && i != number) || !sdram->banks[i].open) continue;
    cb_cells_require_gap(&sdram->cells, sdram->banks[i].moved, ROW_OPEN_NS,
                         "PRECHARGE, following ACTIVE,");
    close_bank(sdram, &sdram->banks[i]);
    if (sdram->burst.bank == i) sdram->burst.left = 0;
  }
}

static uint32_t burst_length(const Sdram *sdram) {
  const uint32_t code = sdram->mode & MODE_LENGTH;
  return 1U << (code == FULL_PAGE ? sdram->column_bits : code);
}

static void end_burst(Sdram *sdram) {
  if (sdram->burst.closes) close_bank(sdram, &sdram->banks[sdram->burst.bank]);
  sdram->burst = (Burst){0};
}

static void begin_burst(Sdram *sdram, uint32_t bank, uint32_t address, bool writing) {
  end_burst(sdram);
  if (!sdram->banks[bank].open || !sdram->has_mode) {
    protocol_fault(sdram, "READ or WRITE for a bank with no open row");
    return;
  }
  cb_cells_require_gap(&sdram->cells, sdram->banks[bank].moved, ACTIVE_TO_ACCESS_NS,
                       "READ or WRITE, following ACTIVE,");
  const bool single = writing && sdram->mode & MODE_SINGLE_WRITES;
  sdram->burst = (Burst){.left = single ? 1 : burst_length(sdram),
                         .bank = bank,
                         .column = address & ((1U << sdram->column_bits) - 1),
                         .writing = writing,
                         .closes = address & AUTO_PRECHARGE};
  for (int i = 0; writing && i < MOST_LATENCY; i++) sdram->outputs[i].lanes = 0;
}

static void obey(Sdram *sdram, Command command) {
  const uint32_t address = cb_sense(&sdram->address), bank = cb_sense(&sdram->bank);
  cb_cells_require_gap(&sdram->cells, sdram->refresh_began, REFRESH_NS,
                       "a command, following REFRESH,");
  switch (command) {
    case LOAD_MODE:
      end_burst(sdram);  // which could not go on in a reserved mode
      load_mode(sdram, address);
      break;
    case REFRESH:
      require_idle(sdram, "REFRESH while a row is open");
      refresh_next_row(sdram);
      sdram->refresh_began = now(sdram);
      sdram->self_refreshing = !cb_sense(&sdram->cke);
      break;
    case PRECHARGE: precharge(sdram, bank, address & ALL_BANKS); break;
    case ACTIVE: activate(sdram, bank, address); break;
    case STOP: end_burst(sdram); break;
    default: begin_burst(sdram, bank, address, command == WRITE);
  }
}

static void move_word(Sdram *sdram, uint32_t lanes) {
  CbCells *cells = &sdram->cells;
  Burst *burst = &sdram->burst;
  const uint32_t wrap = burst_length(sdram) - 1;
  const uint32_t step =
      sdram->mode & MODE_INTERLEAVED ? burst->column ^ burst->done : burst->column + burst->done;
  const uint32_t row = row_index(sdram, burst->bank, sdram->banks[burst->bank].row);
  const uint32_t address = row << sdram->column_bits | (burst->column & ~wrap) | (step & wrap);
  if (burst->writing) {
    cb_cells_store(cells, address, lanes, cb_sense(&cells->data), cb_floating(&cells->data));
    cb_cells_refresh(cells, row, true);
  } else {
    sdram->outputs[sdram->latency - 1] = (Output){cells->words[address], UINT32_MAX};
  }
  burst->done++;
  if (--burst->left == 0) end_burst(sdram);
}

// A mask acts on write data at once, and on the read data that is taken two edges later.
static void clock_edge(Sdram *sdram) {
  const uint32_t lanes = cb_lanes(cb_sense(&sdram->upper_mask), cb_sense(&sdram->lower_mask));
  for (int i = 0; i < MOST_LATENCY; i++) {
    sdram->outputs[i] = i + 1 < MOST_LATENCY ? sdram->outputs[i + 1] : (Output){0};
  }
  if (!cb_sense(&sdram->cs_n)) {
    const Command command =
        cb_sense(&sdram->ras_n) << 2 | cb_sense(&sdram->cas_n) << 1 | cb_sense(&sdram->we_n);
    if (command != NOP) obey(sdram, command);
  }
  if (sdram->burst.left) move_word(sdram, lanes);
  cb_drive(&sdram->cells.part, &sdram->cells.data, sdram->outputs[0].word,
           sdram->outputs[0].lanes & sdram->last_lanes);
  sdram->last_lanes = lanes;
}

static void update(CbPart *part) {
  Sdram *sdram = (Sdram *)part;
  const bool high = cb_sense(&sdram->clock), rising = high && !sdram->clock_was_high;
  sdram->clock_was_high = high;
  if (!rising) return;
  if (!sdram->suspended) {
    clock_edge(sdram);
  } else if (sdram->self_refreshing) {
    refresh_next_row(sdram);
  }
  sdram->suspended = !cb_sense(&sdram->cke);
  sdram->self_refreshing &= sdram->suspended;
}

void cb_add_sdram(CbPartLine *line) {
  Sdram *sdram = cb_line_part(line, sizeof *sdram, update, false);
  if (!sdram) return;
  cb_line_pin(line, "clk", NULL, 1, CB_READS, &sdram->clock);
  cb_line_pin(line, "cke", "1", 1, CB_SAMPLES, &sdram->cke);
  cb_line_pin(line, "cs", "0", 1, CB_SAMPLES, &sdram->cs_n);
  cb_line_pin(line, "ras", NULL, 1, CB_SAMPLES, &sdram->ras_n);
  cb_line_pin(line, "cas", NULL, 1, CB_SAMPLES, &sdram->cas_n);
  cb_line_pin(line, "we", NULL, 1, CB_SAMPLES, &sdram->we_n);
  cb_line_pin(line, "address", NULL, MOST_ADDRESS_BITS, CB_SAMPLES, &sdram->address);
  cb_line_pin(line, "bank", NULL, 2, CB_SAMPLES, &sdram->bank);
  cb_line_pin(line, "udqm", "0", 1, CB_SAMPLES, &sdram->upper_mask);
  cb_line_pin(line, "ldqm", "0", 1, CB_SAMPLES, &sdram->lower_mask);
  sdram->column_bits = cb_line_number(line, "columns", USUAL_COLUMN_BITS, MOST_COLUMN_BITS);
  if (sdram->column_bits < 3) cb_line_fail(line, "an SDRAM has at least 3 column bits");
  const unsigned row_bits = sdram->bank.bits + sdram->address.bits;
  cb_cells_create(line, &sdram->cells, row_bits + sdram->column_bits, CB_SAMPLES);
  cb_cells_make_dynamic(line, &sdram->cells, 1U << row_bits, 1U << sdram->address.bits);
}
