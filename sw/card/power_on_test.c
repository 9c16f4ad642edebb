// The card bench's first stage: a ROM that takes the cards through autoconfig and tests their RAM.
// It uses no expansion memory itself, so it survives any card and can test every word of one. The
// protocol checker gives the diagnosis; this only makes sure that each rule is exercised.
#include <chipbus/sim.h>
#include <hardware/cia.h>

#include "boot/zorro.h"
#include "ram_tests.h"

enum {
  PAGE_BYTES = 0x10000,
  LOW_IO_SPACE_END = 0xB80000,  // it follows the space for memory
  MARCH_CELLS = 4096,           // or a few more; with any argument, the march takes them all
};

static const struct {
  const char *column;
  uint32_t (*run)(const Ram *ram);
} tests[] = {
    {"data_lines", test_data_lines},
    {"address_lines", test_address_lines},
    {"byte_lanes", test_byte_lanes},
    {"march", test_march},
};

// RESET also puts the ROM back over chip RAM, and so over the stack, until CIA-A is told again.
static void reset_bus(void) {
  __asm__ volatile("reset" ::: "memory");
  ciaa.ciaddra = CIAF_OVERLAY | CIAF_LED;
  ciaa.ciapra = 0;
}

static void read_pages(uint32_t base, uint32_t end) {
  for (; base < end; base += PAGE_BYTES) (void)*(volatile uint16_t *)base;
}

// Reads from all over expansion space, so that the checker sees any card that should not answer.
static void survey(void) {
  read_pages(ZORRO_MEMORY_SPACE, LOW_IO_SPACE_END);
  read_pages(ZORRO_IO_SPACE, ZORRO_IO_SPACE_END);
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
  for (int i = 0; i < chain->count; i++) {
    const Board *board = &chain->boards[i];
    const uint32_t ram_bytes = board->is_ram ? board->bytes : 0;
    const char row[] = {(char)('A' + i), '\0'};
    sim_measure("autoconfig", row, "manufacturer", board->manufacturer);
    sim_measure("autoconfig", row, "product", board->product);
    sim_measure("autoconfig", row, "size_kb", board->bytes / 1024);
    sim_measure("autoconfig", row, "ram_kb", ram_bytes / 1024);
    if (ram_bytes) passed &= test_ram(row, board->address, ram_bytes);
    total += ram_bytes;
  }
  sim_measure("autoconfig", "total", "ram_kb", total / 1024);
  if (!total) sim_printf("autoconfig found no RAM\n");
  return passed && total;
}

int main(void) {
  Chain chain;
  survey();
  zorro_configure(&chain, ZORRO_NOWHERE);
  survey();

  // Exec fills the space from the bottom. The top catches a card that ignores its base address.
  reset_bus();
  zorro_configure(&chain, ZORRO_HIGHEST);
  survey();
  const bool passed = test_chain(&chain);

  reset_bus();
  survey();
  sim_exit(!passed);
}
