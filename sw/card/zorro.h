// Drives Zorro II autoconfig from a ROM without Exec.
#ifndef CARD_ZORRO_H
#define CARD_ZORRO_H

#include <stdbool.h>
#include <stdint.h>

enum {
  ZORRO_PAGE_BYTES = 0x10000,
  ZORRO_RAM_BASE = 0x200000,
  ZORRO_RAM_END = 0xA00000,
};

typedef struct Board {
  uint16_t manufacturer;
  uint8_t product;
  bool is_ram, can_shut_up;
  uint32_t bytes;
} Board;

// Resets the bus, so that every board is unconfigured again.
void zorro_reset(void);
// Describes the board that is at $E80000, if there is one.
bool zorro_next_board(Board *board);
void zorro_configure(uint32_t base);
void zorro_shut_up(void);
// Reads from each 64K of expansion space, so that the checker sees any card that should not answer.
void zorro_survey(void);

#endif
