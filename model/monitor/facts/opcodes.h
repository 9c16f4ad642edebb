// The little of the 68000's instruction encoding that the monitors need.
#ifndef CHIPBUS_MONITOR_FACTS_OPCODES_H
#define CHIPBUS_MONITOR_FACTS_OPCODES_H

#include <stdbool.h>
#include <stdint.h>

enum {
  CB_OP_RTE = 0x4E73,
  CB_OP_RTD = 0x4E74,
  CB_OP_RTS = 0x4E75,
  CB_OP_RTR = 0x4E77,
  CB_OP_JMP_LONG = 0x4EF9
};

typedef enum CbAddressingMode {
  CB_MODE_NONE = 0,  // a register, or an operand that the opcode only implies
  CB_MODE_INDIRECT = 2,
  CB_MODE_POSTINCREMENT,
  CB_MODE_PREDECREMENT,
  CB_MODE_DISPLACEMENT,
  CB_MODE_INDEXED,
  CB_MODE_ABSOLUTE,  // or relative to the PC
} CbAddressingMode;

typedef struct CbOperand {
  uint8_t mode;  // a CbAddressingMode
  uint8_t reg;   // the address register, for the modes that use one
} CbOperand;

static inline bool cb_op_is_bsr(uint16_t opcode) { return opcode >> 8 == 0x61; }
static inline bool cb_op_is_jsr(uint16_t opcode) { return (opcode & 0xFFC0) == 0x4E80; }
static inline bool cb_op_is_jsr_or_jmp(uint16_t opcode) { return (opcode & 0xFF80) == 0x4E80; }
static inline bool cb_op_is_movem_load(uint16_t opcode) { return (opcode & 0xFF80) == 0x4C80; }

static inline bool cb_op_is_return(uint16_t opcode) {
  return opcode == CB_OP_RTS || opcode == CB_OP_RTE || opcode == CB_OP_RTR || opcode == CB_OP_RTD;
}
static inline bool cb_op_is_lea(uint16_t opcode) { return (opcode & 0xF1C0) == 0x41C0; }
static inline bool cb_op_is_adda(uint16_t opcode) { return (opcode & 0xF0C0) == 0xD0C0; }
static inline unsigned cb_op_upper_register(uint16_t opcode) { return opcode >> 9 & 7; }

static inline bool cb_op_is_movem_long(uint16_t opcode) { return opcode & 0x0040; }

// True of every call, jump and return, and of a few other instructions such as LINK.
static inline bool cb_op_may_call_or_return(uint16_t opcode) {
  return opcode >> 8 == 0x4E || cb_op_is_bsr(opcode);
}

static inline bool cb_operand_has_register(CbOperand operand) {
  return operand.mode != CB_MODE_NONE && operand.mode != CB_MODE_ABSOLUTE;
}

// The effective address in an opcode's low six bits.
CbOperand cb_op_effective_address(uint16_t opcode);
// The operand through which an instruction makes its data reads, or its writes.
CbOperand cb_op_memory_operand(uint16_t opcode, bool write);
// True if it may give an address register a new value, other than by a step from the old one.
bool cb_op_may_load(uint16_t opcode, unsigned reg);
// True if such a load takes the address register in the opcode's low bits, plus at most a constant.
bool cb_op_copies_pointer(uint16_t opcode);
// True if it takes an address that is written in the code.
bool cb_op_loads_constant(uint16_t opcode);
// True if it takes a7 to another stack, rather than along the one it is on.
bool cb_op_switches_stack(uint16_t opcode);
// How far from the opcode an indexed source's extension word lies, or a MOVE's indexed
// destination's, in bytes. 0 if there is no such operand.
unsigned cb_op_source_index_offset(uint16_t opcode);
unsigned cb_op_destination_index_offset(uint16_t opcode);

#endif
