// Decodes operands from an instruction's first word (M68000 Programmer's Reference Manual, 8.2).
#include "monitor/facts/opcodes.h"

static bool is_move(uint16_t opcode) { return opcode >> 12 >= 1 && opcode >> 12 <= 3; }
static bool is_pea(uint16_t opcode) { return (opcode & 0xFFC0) == 0x4840; }

static CbOperand operand(unsigned mode, unsigned reg) {
  return (CbOperand){.mode = mode < CB_MODE_INDIRECT ? CB_MODE_NONE : mode, .reg = reg};
}

CbOperand cb_op_effective_address(uint16_t opcode) { return operand(opcode >> 3 & 7, opcode & 7); }

CbOperand cb_op_memory_operand(uint16_t opcode, bool write) {
  // These use only the stack, whatever their low bits say.
  if (cb_op_may_call_or_return(opcode) || is_pea(opcode)) return operand(CB_MODE_NONE, 0);
  if (write && is_move(opcode)) return operand(opcode >> 6 & 7, cb_op_upper_register(opcode));
  return cb_op_effective_address(opcode);
}

static bool is_lea_from_register(uint16_t opcode) {
  return (opcode & 0xF1F8) == 0x41D0 || (opcode & 0xF1F8) == 0x41E8;
}

// A long from a register may be the distance between two blocks, so it is not a step.
static bool steps_pointer(uint16_t opcode) {
  bool by_word = (opcode & 0xB1C0) == 0x90C0, by_long_constant = (opcode & 0xB1FF) == 0x91FC;
  return by_word || by_long_constant ||
         (is_lea_from_register(opcode) && cb_op_upper_register(opcode) == (opcode & 7U));
}

bool cb_op_copies_pointer(uint16_t opcode) {
  return is_lea_from_register(opcode) || (opcode & 0xF1F8) == 0x2048;
}

bool cb_op_loads_constant(uint16_t opcode) {
  bool lea_absolute = (opcode & 0xF1FE) == 0x41F8, movea_immediate = (opcode & 0xE1FF) == 0x207C;
  bool suba_itself = (opcode & 0xF1F8) == 0x91C8 && cb_op_upper_register(opcode) == (opcode & 7U);
  return lea_absolute || movea_immediate || suba_itself;
}

bool cb_op_may_load(uint16_t opcode, unsigned reg) {
  bool movea = (opcode & 0xE1C0) == 0x2040;
  bool adda_or_suba = (opcode & 0xB0C0) == 0x90C0;
  bool exg = (opcode & 0xF130) == 0xC100;
  bool link_or_unlk = (opcode & 0xFFF0) == 0x4E50;
  if (movea || cb_op_is_lea(opcode) || adda_or_suba)
    return cb_op_upper_register(opcode) == reg && !steps_pointer(opcode);
  return exg || link_or_unlk || cb_op_is_movem_load(opcode);
}

bool cb_op_switches_stack(uint16_t opcode) {
  enum { SP = 7 };
  bool link = (opcode & 0xFFF8) == 0x4E50, adda_or_suba = (opcode & 0xB0C0) == 0x90C0;
  return cb_op_may_load(opcode, SP) && !link && !adda_or_suba;
}

static bool has_indexed_source(uint16_t opcode) {
  return (opcode & 0x38) == 0x30 || (opcode & 0x3F) == 0x3B;
}

unsigned cb_op_source_index_offset(uint16_t opcode) {
  if (!has_indexed_source(opcode)) return 0;
  bool has_size = (opcode & 0xC0) != 0xC0;
  switch (opcode >> 12) {
    case 0x0:  // an immediate or a bit's number comes first, unless that is in a register
      if (opcode & 0x100) return 2;
      return (opcode & 0xF00) != 0x800 && (opcode & 0xC0) == 0x80 ? 6 : 4;
    case 0x4:
      if ((opcode & 0xFFF0) == 0x4E70) return 0;   // RTS and its kin have no operand
      return (opcode & 0xFB80) == 0x4880 ? 4 : 2;  // MOVEM's mask comes first
    case 0x6:
    case 0x7:
    case 0xA:
    case 0xF: return 0;
    case 0xE: return has_size ? 0 : 2;  // only a shift with no size is in memory
    default: return 2;
  }
}

unsigned cb_op_destination_index_offset(uint16_t opcode) {
  if (!is_move(opcode) || (opcode >> 6 & 7) != CB_MODE_INDEXED) return 0;
  bool is_long = opcode >> 12 == 2;
  if ((opcode & 0x3F) == 0x39 || ((opcode & 0x3F) == 0x3C && is_long)) return 6;
  return (opcode >> 3 & 7) >= CB_MODE_DISPLACEMENT ? 4 : 2;
}
