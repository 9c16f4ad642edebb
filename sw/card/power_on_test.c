// The card bench's first stage: a ROM that takes the cards through autoconfig and tests their RAM.
// It uses no expansion memory itself, so it survives any card and can test every word of one. The
// protocol checker gives the diagnosis; this only makes sure that each rule is exercised.
#include <chipbus/sim.h>

#include "ram_tests.h"
#include "zorro.h"

enum {
  MAX_BOARDS = 16,     // so that a card which never leaves $E80000 cannot hold the test up
  MARCH_CELLS = 4096,  // or a few more; with any argument, the march takes them all
};

typedef struct Chain {
  unsigned count;
  Board boards[MAX_BOARDS];
  uint32_t bases[MAX_BOARDS];  // 0 for a board that had no room
} Chain;

static const struct {
  const char *column;
  uint32_t (*run)(const Ram *ram);
} tests[] = {
    {"data_lines", test_data_lines},
    {"address_lines", test_address_lines},
    {"byte_lanes", test_byte_lanes},
    {"march", test_march},
};

static void shut_up_chain(void) {
  Board board;
  for (unsigned i = 0; i < MAX_BOARDS && zorro_next_board(&board) && board.can_shut_up; i++) {
    zorro_shut_up();
  }
}

static bool is_free(const Chain *chain, uint32_t base, uint32_t bytes) {
  for (unsigned i = 0; i < chain->count; i++) {
    const uint32_t other = chain->bases[i];
    if (other && base < other + chain->boards[i].bytes && other < base + bytes) return false;
  }
  return true;
}

// Exec fills the space from the bottom. Filling it from the top catches a card that ignores the
// address it is given.
static uint32_t find_room(const Chain *chain, uint32_t bytes) {
  for (int32_t base = ZORRO_RAM_END - bytes; base >= ZORRO_RAM_BASE; base -= bytes) {
    if (is_free(chain, base, bytes)) return base;
  }
  return 0;
}

static void configure_chain(Chain *chain) {
  for (chain->count = 0; chain->count < MAX_BOARDS; chain->count++) {
    Board *board = &chain->boards[chain->count];
    if (!zorro_next_board(board)) return;
    const uint32_t base = find_room(chain, board->bytes);
    chain->bases[chain->count] = base;
    if (base) {
      zorro_configure(base);
    } else if (board->can_shut_up) {
      zorro_shut_up();
    } else {
      return;
    }
  }
}

// The tests stop at the first that fails, since one wiring fault would fail all the later ones.
static bool test_ram(const char *row, uint32_t base, uint32_t bytes) {
  const bool every_word = host_call0(HOST_PROGRAM_ARGUMENTS) > 1;  // more than the newline
  const uint32_t cells = bytes / sizeof(uint32_t);
  // An odd stride still visits every combination of the low address lines.
  const uint32_t stride = every_word ? 1 : cells / MARCH_CELLS - 1;
  const Ram ram = {(volatile uint16_t *)base, bytes / sizeof(uint16_t), stride};
  for (unsigned i = 0; i < sizeof tests / sizeof *tests; i++) {
    const uint32_t errors = tests[i].run(&ram);
    sim_measure("ram_tests", row, tests[i].column, errors);
    if (errors) return false;
  }
  return true;
}

static bool test_chain(const Chain *chain) {
  bool passed = true;
  uint32_t total = 0;
  for (unsigned i = 0; i < chain->count; i++) {
    const Board *board = &chain->boards[i];
    const uint32_t ram_bytes = board->is_ram && chain->bases[i] ? board->bytes : 0;
    const char row[] = {(char)('A' + i), '\0'};
    sim_measure("autoconfig", row, "manufacturer", board->manufacturer);
    sim_measure("autoconfig", row, "product", board->product);
    sim_measure("autoconfig", row, "size_kb", board->bytes / 1024);
    sim_measure("autoconfig", row, "ram_kb", ram_bytes / 1024);
    if (ram_bytes) passed &= test_ram(row, chain->bases[i], ram_bytes);
    total += ram_bytes;
  }
  sim_measure("autoconfig", "total", "ram_kb", total / 1024);
  if (!total) sim_printf("autoconfig found no RAM\n");
  return passed && total;
}

int main(void) {
  zorro_survey();
  shut_up_chain();
  zorro_survey();

  zorro_reset();
  Chain chain;
  configure_chain(&chain);
  zorro_survey();
  const bool passed = test_chain(&chain);

  zorro_reset();
  zorro_survey();
  sim_exit(!passed);
}
