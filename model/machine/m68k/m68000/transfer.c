// The other ways to move data and addresses: MOVEM, MOVEP, LEA, PEA, LINK, UNLK and EXG.
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/m68000/order.h"

enum { LAST_REGISTER = 15 };

INLINE void store_downward(CbM68k *cpu, unsigned opcode, Size size) {
  unsigned list = next_word(cpu);  // reversed in this mode: bit 0 is A7
  uint32_t address = cpu->a[ry(opcode)];
  if (list) require_even(cpu, address - 2, WRITE_DATA, cpu->core.pc + 2);
  for (; list; list &= list - 1) {
    address -= size;
    uint32_t value = *any_register(cpu, LAST_REGISTER - __builtin_ctz(list));
    write_low_word_first(cpu, address, size, value);
  }
  cpu->a[ry(opcode)] = address;
  prefetch(cpu);
}

INLINE void store_upward(CbM68k *cpu, unsigned opcode, Size size) {
  unsigned list = next_word(cpu);
  uint32_t address = take_address(cpu, mode_of(opcode), ry(opcode));
  if (list) require_even(cpu, address, WRITE_DATA, cpu->core.pc + 2);
  for (; list; list &= list - 1, address += size) {
    write_memory(cpu, address, size, *any_register(cpu, __builtin_ctz(list)));
  }
  prefetch(cpu);
}

INLINE void load_multiple(CbM68k *cpu, unsigned opcode, Size size) {
  Mode mode = mode_of(opcode);
  unsigned access = read_access_for(mode);
  unsigned list = next_word(cpu);
  uint32_t address = take_address(cpu, mode, ry(opcode));
  require_even(cpu, address, access, cpu->core.pc + 2);
  read_spare_word(cpu, BEFORE_LIST, size, address, access);
  for (; list; list &= list - 1, address += size) {
    uint32_t value = read_memory(cpu, address, size, access);
    *any_register(cpu, __builtin_ctz(list)) = sign_extend(value, size);
  }
  read_spare_word(cpu, AFTER_LIST, size, address, access);
  if (mode == POSTINCREMENT) cpu->a[ry(opcode)] = address;
  prefetch(cpu);
}

static Size movep_size(unsigned opcode) { return opcode >> 6 & 1 ? LONG : WORD; }

static void movep_store(CbM68k *cpu, unsigned opcode) {
  uint32_t address = take_address(cpu, DISPLACED, ry(opcode));
  for (unsigned left = movep_size(opcode); left > 0; left--, address += 2) {
    write_memory(cpu, address, BYTE, cpu->d[rx(opcode)] >> 8 * (left - 1));
  }
  prefetch(cpu);
}

static void movep_load(CbM68k *cpu, unsigned opcode) {
  uint32_t address = take_address(cpu, DISPLACED, ry(opcode));
  uint32_t value = 0;
  for (unsigned left = movep_size(opcode); left > 0; left--, address += 2) {
    if (left == 1) sample_ipl_now(cpu);
    value = value << 8 | read_memory(cpu, address, BYTE, READ_DATA);
  }
  set_low_part(&cpu->d[rx(opcode)], movep_size(opcode), value);
  prefetch_only(cpu);
}

// With no operand to read, the second addition of an indexed address has nothing to hide behind.
INLINE uint32_t address_as_value(CbM68k *cpu, unsigned opcode) {
  uint32_t address = take_address(cpu, mode_of(opcode), ry(opcode));
  if (is_indexed(mode_of(opcode))) idle(cpu, 2);
  return address;
}

static void lea(CbM68k *cpu, unsigned opcode) {
  cpu->a[rx(opcode)] = address_as_value(cpu, opcode);
  prefetch(cpu);
}

static void pea(CbM68k *cpu, unsigned opcode) {
  Mode mode = mode_of(opcode);
  uint32_t address = address_as_value(cpu, opcode);
  bool push_first = mode == ABSOLUTE_SHORT || mode == ABSOLUTE_LONG;
  if (push_first) push_long(cpu, address, cpu->core.pc);
  if (is_indexed(mode)) {
    sample_ipl_now(cpu);
    prefetch_only(cpu);
  } else {
    prefetch(cpu);
  }
  if (!push_first) push_long(cpu, address, cpu->core.pc);
}

static void link_frame(CbM68k *cpu, unsigned opcode) {
  uint32_t displacement = sign_extend(next_word(cpu), WORD);
  sample_ipl_now(cpu);
  push_long(cpu, cpu->a[ry(opcode)], cpu->core.pc + 2);
  cpu->a[ry(opcode)] = cpu->a[7];
  cpu->a[7] += displacement;
  prefetch_only(cpu);
}

static void unlink_frame(CbM68k *cpu, unsigned opcode) {
  uint32_t frame = cpu->a[ry(opcode)];
  require_even(cpu, frame, READ_DATA, cpu->core.pc + 2);
  uint32_t previous = read_memory(cpu, frame, LONG, READ_DATA);
  sample_ipl_of_last_cycle(cpu);
  cpu->a[7] = frame + LONG;
  cpu->a[ry(opcode)] = previous;
  prefetch_only(cpu);
}

static void exg(CbM68k *cpu, unsigned opcode) {
  exchange_registers(cpu, opcode);
  prefetch(cpu);
  idle(cpu, 2);
}

DEFINE_HANDLER(movem_push_word, WORD, store_downward(cpu, opcode, size))
DEFINE_HANDLER(movem_push_long, LONG, store_downward(cpu, opcode, size))
DEFINE_HANDLER(movem_store_word, WORD, store_upward(cpu, opcode, size))
DEFINE_HANDLER(movem_store_long, LONG, store_upward(cpu, opcode, size))
DEFINE_HANDLER(movem_load_word, WORD, load_multiple(cpu, opcode, size))
DEFINE_HANDLER(movem_load_long, LONG, load_multiple(cpu, opcode, size))

const Encoding cb_m68000_transfer_encodings[] = {
    {"0100 100 010 100...", NO_EA, {movem_push_word}},
    {"0100 100 011 100...", NO_EA, {movem_push_long}},
    {"0100 100 010 ......", (EA_CONTROL & EA_ALTERABLE), {movem_store_word}},
    {"0100 100 011 ......", (EA_CONTROL & EA_ALTERABLE), {movem_store_long}},
    {"0100 110 010 ......", EA_CONTROL | 1 << POSTINCREMENT, {movem_load_word}},
    {"0100 110 011 ......", EA_CONTROL | 1 << POSTINCREMENT, {movem_load_long}},
    {"0000 ... 10. 001...", NO_EA, {movep_load}},
    {"0000 ... 11. 001...", NO_EA, {movep_store}},
    {"0100 ... 111 ......", EA_CONTROL, {lea}},
    {"0100 100 001 ......", EA_CONTROL, {pea}},
    {"0100 111 001 010...", NO_EA, {link_frame}},
    {"0100 111 001 011...", NO_EA, {unlink_frame}},
    {"1100 ... 101 00....", NO_EA, {exg}},
    {"1100 ... 110 001...", NO_EA, {exg}},
    {0},
};
