// Walks the autoconfig chain, after appendix K of the Hardware Reference Manual.
#include "zorro.h"

enum { CONFIG_SPACE = 0xE80000 };

// Each register is a byte, as the top nibbles of two words.
enum {
  REG_TYPE = 0x00,
  REG_PRODUCT = 0x04,
  REG_FLAGS = 0x08,
  REG_RESERVED = 0x0C,
  REG_MAKER_HIGH = 0x10,
  REG_MAKER_LOW = 0x14,
  REG_BASE = 0x48,
  REG_SHUT_UP = 0x4C,
};

enum {
  TYPE_KIND = 0xC0,
  TYPE_ZORRO_II = 0xC0,
  TYPE_RAM = 0x20,
  TYPE_SIZE = 0x07,
  FLAG_WANTS_MEMORY_SPACE = 0x80,
  FLAG_CANNOT_SHUT_UP = 0x40,
};

static volatile UBYTE *const config = (UBYTE *)CONFIG_SPACE;

// All but the type are stored inverted.
static UBYTE read_register(int offset) {
  const UBYTE high = config[offset] & 0xF0;
  const UBYTE stored = high | config[offset + 2] >> 4;
  return offset == REG_TYPE ? stored : ~stored;
}

// The write to the first word takes effect, so it comes last.
static void write_register(int offset, UBYTE value) {
  config[offset + 2] = value << 4;
  config[offset] = value;
}

// An empty bus reads as all ones or all zeros, which is no maker's number.
static bool identify(Board *board) {
  board->type = read_register(REG_TYPE);
  board->product = read_register(REG_PRODUCT);
  board->flags = read_register(REG_FLAGS);
  read_register(REG_RESERVED);
  UWORD maker = read_register(REG_MAKER_HIGH) << 8;
  maker |= read_register(REG_MAKER_LOW);
  board->manufacturer = maker;
  const int size_code = board->type & TYPE_SIZE;
  board->bytes = size_code ? 0x8000UL << size_code : ZORRO_MEMORY_SPACE_END - ZORRO_MEMORY_SPACE;
  return maker != 0 && maker != 0xFFFF;
}

static bool is_vacant(const Chain *chain, ULONG address, ULONG bytes) {
  for (const Board *other = chain->boards; other < chain->boards + chain->count; other++)
    if (other->address && address < other->address + other->bytes &&
        other->address < address + bytes)
      return false;
  return true;
}

// A vacant place of those a whole number of `bytes` after `start`, or 0.
static ULONG find_room(const Chain *chain, ULONG start, ULONG end, ULONG bytes,
                       ZorroPlacement placement) {
  ULONG highest = 0;
  for (ULONG address = start; address + bytes <= end; address += bytes) {
    if (!is_vacant(chain, address, bytes)) continue;
    if (placement == ZORRO_LOWEST) return address;
    highest = address;
  }
  return highest;
}

// A board lies on a multiple of its size, except that 4M and 8M ones count from $200000.
static ULONG choose_address(const Chain *chain, const Board *board, ZorroPlacement placement) {
  if (placement == ZORRO_NOWHERE || (board->type & TYPE_KIND) != TYPE_ZORRO_II) return 0;
  if (!(board->type & TYPE_RAM) && !(board->flags & FLAG_WANTS_MEMORY_SPACE)) {
    const ULONG start = (ZORRO_IO_SPACE + board->bytes - 1) & -board->bytes;
    const ULONG address = find_room(chain, start, ZORRO_IO_SPACE_END, board->bytes, placement);
    if (address) return address;
  }
  return find_room(chain, ZORRO_MEMORY_SPACE, ZORRO_MEMORY_SPACE_END, board->bytes, placement);
}

void zorro_configure(Chain *chain, ZorroPlacement placement) {
  chain->count = 0;
  for (Board *board = chain->boards; chain->count < ZORRO_MOST_BOARDS && identify(board); board++) {
    board->address = choose_address(chain, board, placement);
    board->is_ram = board->address && board->type & TYPE_RAM;
    chain->count++;
    if (board->address) {
      write_register(REG_BASE, board->address >> 16);
    } else if (board->flags & FLAG_CANNOT_SHUT_UP) {
      return;
    } else {
      config[REG_SHUT_UP] = 0;
    }
  }
}
