// Assembles the few 68000 instructions that the hostile guests are made of.
#ifndef CHIPBUS_TESTS_HOSTILE_CODE_H
#define CHIPBUS_TESTS_HOSTILE_CODE_H

#include "tests/support/hunk_writer.h"

namespace chipbus::m68k {

// An effective address: its mode and register fields, and its extension words.
struct Operand {
  unsigned mode, reg;
  Bytes extension;
};

inline Operand d(unsigned reg) { return {0, reg, {}}; }
inline Operand a(unsigned reg) { return {1, reg, {}}; }
inline Operand next(unsigned reg) { return {3, reg, {}}; }      // (An)+
inline Operand previous(unsigned reg) { return {4, reg, {}}; }  // -(An)
inline Operand field(unsigned reg, int offset) { return {5, reg, words({uint16_t(offset)})}; }
inline Operand at(uint32_t address) { return {7, 1, longs({address})}; }
// Counted from the end of the instruction, which must have no other extension word.
inline Operand ahead(int bytes) { return {7, 2, words({uint16_t(bytes + 2)})}; }
inline Operand word(uint16_t value) { return {7, 4, words({value})}; }  // for bytes too
inline Operand constant(uint32_t value) { return {7, 4, longs({value})}; }

inline Bytes op(unsigned opcode, const Operand &operand) {
  return words({uint16_t(opcode | operand.mode << 3 | operand.reg)}) + operand.extension;
}
inline Bytes move(unsigned opcode, const Operand &from, const Operand &to) {
  return op(opcode | to.reg << 9 | to.mode << 6, from) + to.extension;
}

inline Bytes move_b(const Operand &from, const Operand &to) { return move(0x1000, from, to); }
inline Bytes move_l(const Operand &from, const Operand &to) { return move(0x2000, from, to); }
inline Bytes move_w(const Operand &from, const Operand &to) { return move(0x3000, from, to); }
inline Bytes lea(const Operand &from, unsigned reg) { return op(0x41C0 | reg << 9, from); }
inline Bytes jmp(const Operand &to) { return op(0x4EC0, to); }
inline Bytes jsr(const Operand &to) { return op(0x4E80, to); }
inline Bytes rts() { return words({0x4E75}); }
inline Bytes reset() { return words({0x4E70}); }
inline Bytes set_status(uint16_t status) { return op(0x46C0, word(status)); }
inline Bytes set_user_stack(unsigned reg) { return words({uint16_t(0x4E60 | reg)}); }

// Runs `body` `count` times, counting in d7 with DBRA.
inline Bytes repeat(uint16_t count, const Bytes &body) {
  return move_w(word(count - 1), d(7)) + body + words({0x51CF, uint16_t(-2 - body.size())});
}

// Points an address register at `data`, and jumps over it.
inline Bytes point_at(const Bytes &data, unsigned reg) {
  const Bytes room = padded(data), skip = jmp(ahead(room.size()));
  return lea(ahead(skip.size()), reg) + skip + room;
}

}  // namespace chipbus::m68k

#endif
