// Zorro II autoconfig. The first unconfigured board describes itself at $E80000. Once it is given
// an address or told to shut up, the next one appears there.
#include <proto/exec.h>
#include <stdbool.h>

#include "boot/ram.h"

enum {
  CONFIG_SPACE = 0xE80000,
  MEMORY_SPACE = 0x200000,
  MEMORY_SPACE_END = 0xA00000,
  IO_SPACE = 0xE90000,
  IO_SPACE_END = 0xF00000,
  MOST_BOARDS = 16,  // a broken board may never leave the configuration space
  FAST_PRIORITY = 0,
};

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

typedef struct Board {
  UBYTE type, flags;
  ULONG address, bytes;
} Board;

typedef struct Chain {
  Board placed[MOST_BOARDS];
  int count;
} Chain;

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
  read_register(REG_PRODUCT);
  board->flags = read_register(REG_FLAGS);
  read_register(REG_RESERVED);
  UWORD maker = read_register(REG_MAKER_HIGH) << 8;
  maker |= read_register(REG_MAKER_LOW);
  const int size_code = board->type & TYPE_SIZE;
  board->bytes = size_code ? 0x8000UL << size_code : MEMORY_SPACE_END - MEMORY_SPACE;
  return maker != 0 && maker != 0xFFFF;
}

static bool is_vacant(const Chain *chain, ULONG address, ULONG bytes) {
  for (const Board *other = chain->placed; other < chain->placed + chain->count; other++)
    if (address < other->address + other->bytes && other->address < address + bytes) return false;
  return true;
}

// The lowest vacant place of those a whole number of `bytes` after `start`, or 0.
static ULONG find_room(const Chain *chain, ULONG start, ULONG end, ULONG bytes) {
  for (ULONG address = start; address + bytes <= end; address += bytes)
    if (is_vacant(chain, address, bytes)) return address;
  return 0;
}

// A board lies on a multiple of its size, except that 4M and 8M ones count from $200000.
static ULONG choose_address(const Chain *chain, const Board *board) {
  if ((board->type & TYPE_KIND) != TYPE_ZORRO_II) return 0;
  if (!(board->type & TYPE_RAM) && !(board->flags & FLAG_WANTS_MEMORY_SPACE)) {
    const ULONG start = (IO_SPACE + board->bytes - 1) & -board->bytes;
    const ULONG address = find_room(chain, start, IO_SPACE_END, board->bytes);
    if (address) return address;
  }
  return find_room(chain, MEMORY_SPACE, MEMORY_SPACE_END, board->bytes);
}

static void configure_chain(Chain *chain) {
  Board board;
  for (int seen = 0; seen < MOST_BOARDS && identify(&board); seen++) {
    board.address = choose_address(chain, &board);
    if (board.address) {
      write_register(REG_BASE, board.address >> 16);
      chain->placed[chain->count++] = board;
    } else if (board.flags & FLAG_CANNOT_SHUT_UP) {
      return;
    } else {
      config[REG_SHUT_UP] = 0;
    }
  }
}

static volatile ULONG *first_long(const Board *board) { return (ULONG *)board->address; }

// A board that stores nothing, or that another address reaches too, would wreck Exec's list with
// its header. So every board is marked before any is believed.
static void add_working_ram(Chain *chain) {
  Board *const end = chain->placed + chain->count;
  for (Board *board = chain->placed; board < end; board++)
    if (board->type & TYPE_RAM) *first_long(board) = ~board->address;
  for (Board *board = chain->placed; board < end; board++)
    if (board->type & TYPE_RAM && *first_long(board) == ~board->address)
      AddMemList(board->bytes, MEMF_PUBLIC | MEMF_FAST | MEMF_24BITDMA | MEMF_KICK, FAST_PRIORITY,
                 (APTR)board->address, "expansion memory");
}

void ram_add_expansion(void) {
  Chain chain;
  chain.count = 0;
  configure_chain(&chain);
  add_working_ram(&chain);
}
