// Decodes operands from an instruction's first word (M68000 Programmer's Reference Manual, 8.2).
#include "monitor/opcodes.h"

static bool is_move(uint16_t opcode) { return opcode >> 12 >= 1 && opcode >> 12 <= 3; }
static bool is_pea(uint16_t opcode) { return (opcode & 0xFFC0) == 0x4840; }
static unsigned upper_register(uint16_t opcode) { return opcode >> 9 & 7; }

static CbOperand operand(unsigned mode, unsigned reg) {
  return (CbOperand){.mode = mode < CB_MODE_INDIRECT ? CB_MODE_NONE : mode, .reg = reg};
}

CbOperand cb_op_effective_address(uint16_t opcode) { return operand(opcode >> 3 & 7, opcode & 7); }

CbOperand cb_op_memory_operand(uint16_t opcode, bool write) {
  // These use only the stack, whatever their low bits say.
  if (cb_op_may_call_or_return(opcode) || is_pea(opcode)) return operand(CB_MODE_NONE, 0);
  if (write && is_move(opcode)) return operand(opcode >> 6 & 7, upper_register(opcode));
  return cb_op_effective_address(opcode);
}

static bool is_lea_from_register(uint16_t opcode) {
  return (opcode & 0xF1F8) == 0x41D0 || (opcode & 0xF1F8) == 0x41E8;
}

// A long from a register may be the distance between two blocks, so it is not a step.
static bool steps_pointer(uint16_t opcode) {
  bool by_word = (opcode & 0xB1C0) == 0x90C0, by_long_constant = (opcode & 0xB1FF) == 0x91FC;
  return by_word || by_long_constant ||
         (is_lea_from_register(opcode) && upper_register(opcode) == (opcode & 7U));
}

bool cb_op_copies_pointer(uint16_t opcode) {
  return is_lea_from_register(opcode) || (opcode & 0xF1F8) == 0x2048;
}

bool cb_op_loads_constant(uint16_t opcode) {
  bool lea_absolute = (opcode & 0xF1FE) == 0x41F8, movea_immediate = (opcode & 0xE1FF) == 0x207C;
  bool suba_itself = (opcode & 0xF1F8) == 0x91C8 && upper_register(opcode) == (opcode & 7U);
  return lea_absolute || movea_immediate || suba_itself;
}

bool cb_op_may_load(uint16_t opcode, unsigned reg) {
  bool movea = (opcode & 0xE1C0) == 0x2040;
  bool lea = (opcode & 0xF1C0) == 0x41C0;
  bool adda_or_suba = (opcode & 0xB0C0) == 0x90C0;
  bool exg = (opcode & 0xF130) == 0xC100;
  bool link_or_unlk = (opcode & 0xFFF0) == 0x4E50;
  if (movea || lea || adda_or_suba) return upper_register(opcode) == reg && !steps_pointer(opcode);
  return exg || link_or_unlk || cb_op_is_movem_load(opcode);
}
