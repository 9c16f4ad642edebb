// Moving data and addresses: MOVE, MOVEQ, MOVEM, MOVEP, LEA, PEA, LINK, UNLK and EXG.
#include "machine/m68k/m68020/instruction.h"

enum { LAST_REGISTER = 15 };

INLINE void to_data_register(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t value = test(cpu, get_value(cpu, opcode, size), size);
  set_low_part(&cpu->d[rx(opcode)], size, value);
  finish(cpu, 2);
}

INLINE void to_address_register(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t value = get_value(cpu, opcode, size);
  cpu->a[rx(opcode)] = sign_extend(value, size);
  finish(cpu, 2);
}

INLINE void to_memory(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t value = test(cpu, get_value(cpu, opcode, size), size);
  unsigned destination = (opcode >> 3 & 070) | rx(opcode);
  Use use = names_memory(opcode) ? TO_COPY_TO : TO_MOVE_TO;
  store(cpu, cb_m68020_locate(cpu, destination, size, use), size, value);
  finish(cpu, 0);
}

static void moveq(CbM68k *cpu, unsigned opcode) {
  cpu->d[rx(opcode)] = test(cpu, sign_extend(opcode, BYTE), LONG);
  finish(cpu, 2);
}

// MOVEM and MOVEP.
static Size transfer_size(unsigned opcode) { return opcode >> 6 & 1 ? LONG : WORD; }

// Unlike the 68000, it stores the address register itself as already moved once.
static void movem_push(CbM68k *cpu, unsigned opcode) {
  Size size = transfer_size(opcode);
  unsigned list = next_word(cpu);  // reversed in this mode: bit 0 is A7
  uint32_t address = cpu->a[ry(opcode)];
  cpu->a[ry(opcode)] -= size;
  idle(cpu, 4);
  for (; list; list &= list - 1) {
    address -= size;
    store(cpu, address, size, *any_register(cpu, LAST_REGISTER - __builtin_ctz(list)));
  }
  cpu->a[ry(opcode)] = address;
  finish(cpu, 4);
}

static void movem_store(CbM68k *cpu, unsigned opcode) {
  Size size = transfer_size(opcode);
  unsigned list = next_word(cpu);
  uint32_t address = cb_m68020_locate(cpu, opcode, size, TO_CALCULATE_AFTER_WORD);
  for (; list; list &= list - 1, address += size) {
    store(cpu, address, size, *any_register(cpu, __builtin_ctz(list)));
  }
  finish(cpu, 4);
}

static void movem_load(CbM68k *cpu, unsigned opcode) {
  Size size = transfer_size(opcode);
  unsigned list = next_word(cpu);
  uint32_t address = cb_m68020_locate(cpu, opcode, size, TO_CALCULATE_AFTER_WORD);
  for (; list; list &= list - 1, address += size) {
    idle(cpu, 1);
    uint32_t value = load_at(cpu, opcode, address, size);
    *any_register(cpu, __builtin_ctz(list)) = sign_extend(value, size);
  }
  if (mode_of(opcode) == POSTINCREMENT) cpu->a[ry(opcode)] = address;
  finish(cpu, 8);
}

static void movep(CbM68k *cpu, unsigned opcode) {
  bool stores = opcode >> 7 & 1;
  uint32_t address = cb_m68020_locate(cpu, DISPLACED << 3 | ry(opcode), BYTE, TO_CALCULATE);
  uint32_t *reg = &cpu->d[rx(opcode)], value = 0;
  for (unsigned left = transfer_size(opcode); left > 0; left--, address += 2) {
    if (stores) store(cpu, address, BYTE, *reg >> 8 * (left - 1));
    if (!stores) value = value << 8 | load(cpu, address, BYTE);
  }
  if (!stores) set_low_part(reg, transfer_size(opcode), value);
  finish(cpu, stores ? 3 : 4);
}

static void lea(CbM68k *cpu, unsigned opcode) {
  cpu->a[rx(opcode)] = cb_m68020_locate(cpu, opcode, LONG, TO_CALCULATE);
  finish(cpu, 2);
}

static void pea(CbM68k *cpu, unsigned opcode) {
  push(cpu, LONG, cb_m68020_locate(cpu, opcode, LONG, TO_CALCULATE));
  finish(cpu, 2);
}

INLINE void link_frame(CbM68k *cpu, unsigned opcode, Size size) {
  uint32_t displacement = sign_extend(next_immediate(cpu, size), size);
  push(cpu, LONG, cpu->a[ry(opcode)]);
  cpu->a[ry(opcode)] = cpu->a[7];
  cpu->a[7] += displacement;
  finish(cpu, size == LONG ? 3 : 2);
}

static void unlink_frame(CbM68k *cpu, unsigned opcode) {
  cpu->a[7] = cpu->a[ry(opcode)];
  uint32_t previous = pop(cpu, LONG);
  cpu->a[ry(opcode)] = previous;
  finish(cpu, 3);
}

static void exg(CbM68k *cpu, unsigned opcode) {
  exchange_registers(cpu, opcode);
  finish(cpu, 2);
}

DEFINE_SIZED(move_register, to_data_register(cpu, opcode, size))
DEFINE_SIZED(move_memory, to_memory(cpu, opcode, size))
DEFINE_HANDLER(movea_word, WORD, to_address_register(cpu, opcode, size))
DEFINE_HANDLER(movea_long, LONG, to_address_register(cpu, opcode, size))
DEFINE_HANDLER(link_word, WORD, link_frame(cpu, opcode, size))
DEFINE_HANDLER(link_long, LONG, link_frame(cpu, opcode, size))

const Encoding cb_m68020_move_encodings[] = {
    {"00mm ... 000 ......", EA_ANY, SIZED(move_register)},
    {"00mm ... 001 ......", EA_ANY, {NULL, movea_word, movea_long}},
    {"00mm ... 01. ......", EA_ANY, SIZED(move_memory)},
    {"00mm ... 10. ......", EA_ANY, SIZED(move_memory)},
    {"00mm ... 110 ......", EA_ANY, SIZED(move_memory)},
    {"00mm 00. 111 ......", EA_ANY, SIZED(move_memory)},
    {"0111 ... 0.. ......", NO_EA, {moveq}},
    {"0100 100 01. 100...", NO_EA, {movem_push}},
    {"0100 100 01. ......", (EA_CONTROL & EA_ALTERABLE), {movem_store}},
    {"0100 110 01. ......", EA_CONTROL | 1 << POSTINCREMENT, {movem_load}},
    {"0000 ... 1.. 001...", NO_EA, {movep}},
    {"0100 ... 111 ......", EA_CONTROL, {lea}},
    {"0100 100 001 ......", EA_CONTROL, {pea}},
    {"0100 111 001 010...", NO_EA, {link_word}},
    {"0100 100 000 001...", NO_EA, {link_long}},
    {"0100 111 001 011...", NO_EA, {unlink_frame}},
    {"1100 ... 101 00....", NO_EA, {exg}},
    {"1100 ... 110 001...", NO_EA, {exg}},
    {0},
};
