// Zorro II autoconfig, after appendix K of the Hardware Reference Manual.
#include "zorro.h"

#include <hardware/cia.h>

enum {
  LOW_IO_END = 0xB80000,  // it follows the space for RAM
  CONFIG_BASE = 0xE80000,
  HIGH_IO_BASE = 0xE90000,
  HIGH_IO_END = 0xF00000,

  REG_TYPE = 0x00,
  REG_PRODUCT = 0x04,
  REG_FLAGS = 0x08,
  REG_RESERVED = 0x0C,
  REG_MANUFACTURER = 0x10,
  REG_BASE_HIGH = 0x48,
  REG_BASE_LOW = 0x4A,
  REG_SHUT_UP = 0x4C,

  TYPE_ZORRO_2 = 0xC0,
  TYPE_RAM = 0x20,
  TYPE_SIZE = 0x07,
  FLAG_NO_SHUT_UP = 0x40,
};

static volatile uint8_t *const config = (volatile uint8_t *)CONFIG_BASE;

static uint8_t read_register(unsigned offset) {
  const uint8_t high = config[offset] & 0xF0;
  const uint8_t raw = high | config[offset + 2] >> 4;
  return offset == REG_TYPE ? raw : ~raw;
}

// RESET also puts the ROM back over chip RAM, and so over the stack, until CIA-A is told again.
void zorro_reset(void) {
  __asm__ volatile("reset" ::: "memory");
  ciaa.ciaddra = CIAF_OVERLAY | CIAF_LED;
  ciaa.ciapra = 0;
}

bool zorro_next_board(Board *board) {
  const uint8_t type = read_register(REG_TYPE);
  board->is_ram = type & TYPE_RAM;
  board->bytes = ZORRO_PAGE_BYTES << ((type - 1) & TYPE_SIZE);  // 64K is code 1; 8M wraps to 0
  board->product = read_register(REG_PRODUCT);
  board->can_shut_up = !(read_register(REG_FLAGS) & FLAG_NO_SHUT_UP);
  const uint8_t reserved = read_register(REG_RESERVED);
  board->manufacturer = read_register(REG_MANUFACTURER) << 8;
  board->manufacturer |= read_register(REG_MANUFACTURER + 4);
  return (type & TYPE_ZORRO_2) == TYPE_ZORRO_2 && !reserved && board->manufacturer != 0 &&
         board->manufacturer != 0xFFFF;
}

void zorro_configure(uint32_t base) {
  config[REG_BASE_LOW] = base >> 12;
  config[REG_BASE_HIGH] = base >> 16;
}

void zorro_shut_up(void) { config[REG_SHUT_UP] = 0; }

static void read_pages(uint32_t base, uint32_t end) {
  for (; base < end; base += ZORRO_PAGE_BYTES) (void)*(volatile uint16_t *)base;
}

void zorro_survey(void) {
  read_pages(ZORRO_RAM_BASE, LOW_IO_END);
  read_pages(HIGH_IO_BASE, HIGH_IO_END);
}
