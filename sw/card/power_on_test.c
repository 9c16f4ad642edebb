// The card bench's first stage: a ROM that takes the cards through autoconfig and tests their RAM.
// It uses no expansion memory itself, so it survives any card and can test every word of one. The
// protocol checker gives the diagnosis; this only makes sure that each rule is exercised.
#include <chipbus/sim.h>

#include "ram_tests.h"
#include "zorro.h"

enum {
  MAX_BOARDS = 16,  // so that a card which never leaves $E80000 cannot hold the test up
  MARCH_CELLS = 8192,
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
    {"data-line errors", test_data_lines},
    {"address-line errors", test_address_lines},
    {"byte-lane errors", test_byte_lanes},
    {"march errors", test_march},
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
static bool test_ram(const char *row, uint32_t base, uint32_t bytes, bool every_word) {
  const uint32_t count = bytes / sizeof(uint16_t);
  // An odd stride still visits every combination of the low address lines.
  const Ram ram = {(volatile uint16_t *)base, count, every_word ? 1 : count / MARCH_CELLS - 1};
  for (unsigned i = 0; i < sizeof tests / sizeof *tests; i++) {
    const uint32_t errors = tests[i].run(&ram);
    sim_measure("RAM tests", row, tests[i].column, errors);
    if (errors) return false;
  }
  return true;
}

static bool test_board(unsigned index, const Board *board, uint32_t base, bool every_word) {
  char row[] = "board A";
  row[sizeof row - 2] += index;
  sim_measure("Autoconfig", row, "manufacturer", board->manufacturer);
  sim_measure("Autoconfig", row, "product", board->product);
  sim_measure("Autoconfig", row, "declared KB", board->bytes / 1024);
  sim_measure("Autoconfig", row, "RAM KB", board->is_ram && base ? board->bytes / 1024 : 0);
  return !board->is_ram || !base || test_ram(row, base, board->bytes, every_word);
}

int main(void) {
  zorro_survey();
  shut_up_chain();
  zorro_survey();

  zorro_reset();
  Chain chain;
  configure_chain(&chain);
  zorro_survey();
  bool passed = true;
  for (unsigned i = 0; i < chain.count; i++) {
    passed &= test_board(i, &chain.boards[i], chain.bases[i], EVERY_WORD);
  }

  zorro_reset();
  zorro_survey();
  sim_exit(!passed);
}
