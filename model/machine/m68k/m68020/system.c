// System control: the status and control registers, other address spaces, STOP and RESET.
#include "machine/m68k/m68020/instruction.h"

enum { RESET_PULSE_CLOCKS = 512 };

// A new SR may mean another address space, so the pipe is filled again.
static void write_status(CbM68k *cpu, bool whole, uint16_t value, unsigned clocks) {
  if (whole) {
    cb_m68020_note_change_of_flow(cpu);
    cb_m68k_set_sr(cpu, value);
    cb_m68020_resume(cpu, cpu->core.pc, clocks);
  } else {
    cb_m68k_set_ccr(cpu, value);
    finish(cpu, clocks);
  }
}

static void move_to_status(CbM68k *cpu, unsigned opcode) {
  bool whole = opcode >> 9 & 1;
  if (whole && !require_supervisor(cpu)) return;
  write_status(cpu, whole, get_value(cpu, opcode, WORD), whole ? 8 : 4);
}

static void move_from_status(CbM68k *cpu, unsigned opcode) {
  bool whole = !(opcode >> 9 & 1);
  if (whole && !require_supervisor(cpu)) return;
  replace_operand(cpu, opcode, WORD, cb_m68k_sr(cpu) & mask_of(whole ? WORD : BYTE), 4, 2);
}

static void modify_status(CbM68k *cpu, unsigned opcode) {
  static const Operation operations[] = {OR, AND, [5] = EOR};
  bool whole = opcode >> 6 & 1;
  if (whole && !require_supervisor(cpu)) return;
  write_status(cpu, whole, bitwise(operations[rx(opcode)], cb_m68k_sr(cpu), next_word(cpu)), 12);
}

static void move_usp(CbM68k *cpu, unsigned opcode) {
  if (!require_supervisor(cpu)) return;
  bool reads = opcode >> 3 & 1;
  if (reads) cpu->a[ry(opcode)] = cpu->core.inactive_sp;
  if (!reads) cpu->core.inactive_sp = cpu->a[ry(opcode)];
  finish(cpu, 2);
}

enum { SFC, DFC, CACR, USP = 0x800, VBR, CAAR, MSP, ISP };

// NULL for a register of a later part, such as an MMU's.
static uint32_t *control_register(CbM68k *cpu, unsigned number) {
  CbM68020 *state = &cpu->m68020;
  switch (number) {
    case SFC: return &state->sfc;
    case DFC: return &state->dfc;
    case CACR: return &state->cacr;
    case USP: return &cpu->core.inactive_sp;
    case VBR: return &state->vbr;
    case CAAR: return &state->caar;
    case MSP:
    case ISP: return cpu->core.master == (number == MSP) ? &cpu->a[7] : &cpu->core.other_ssp;
    default: return NULL;
  }
}

static void movec(CbM68k *cpu, unsigned opcode) {
  if (!require_supervisor(cpu)) return;
  unsigned extension = next_word(cpu), number = extension & 0xFFF;
  uint32_t *control = control_register(cpu, number), *reg = register_in(cpu, extension);
  if (!control) {
    cb_m68020_divert(cpu, VECTOR_ILLEGAL);
  } else if (opcode & 1) {
    *control = number <= DFC ? *reg & CB_CYCLE_FC : *reg;
    if (number == CACR) cb_m68020_set_cacr(cpu, *reg);
    finish(cpu, 12);
  } else {
    *reg = *control;
    finish(cpu, 6);
  }
}

INLINE void move_space(CbM68k *cpu, unsigned opcode, Size size) {
  enum { IS_ADDRESS_REGISTER = 1 << 15, STORES = 1 << 11 };
  if (!require_supervisor(cpu)) return;
  unsigned extension = next_word(cpu);
  uint32_t address = cb_m68020_locate(cpu, opcode, size, TO_CALCULATE_AFTER_WORD);
  uint32_t *reg = register_in(cpu, extension);
  if (extension & STORES) {
    write_space(cpu, address, size, *reg, cpu->m68020.dfc);
  } else {
    uint32_t value = sign_extend(read_space(cpu, address, size, cpu->m68020.sfc), size);
    set_low_part(reg, extension & IS_ADDRESS_REGISTER ? LONG : size, value);
  }
  finish(cpu, extension & STORES ? 2 : 4);
}

static void trap(CbM68k *cpu, unsigned opcode) {
  cb_m68020_trap(cpu, VECTOR_TRAP_0 + (opcode & 15));
}

static void rte(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  if (require_supervisor(cpu)) cb_m68020_leave_exception(cpu);
}

// Only an exception can follow, and that fills the pipe anew.
static void stop(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  if (!require_supervisor(cpu)) return;
  cb_m68020_note_change_of_flow(cpu);
  cpu->stopped = true;
  cb_m68k_set_sr(cpu, next_word(cpu));
  cpu->core.pc += 2;
  idle(cpu, 8);
  sample_ipl_now(cpu);
}

static void reset(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  if (!require_supervisor(cpu)) return;
  wait_for_bus(cpu);
  idle(cpu, 2);
  cpu->bus.reset(cpu->bus.context);
  finish(cpu, RESET_PULSE_CLOCKS + 4);
}

// No coprocessor answers, but the CPU knows that cpSAVE and cpRESTORE are privileged.
static void coprocessor_state(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  if (require_supervisor(cpu)) cb_m68020_divert(cpu, VECTOR_LINE_F);
}

DEFINE_SIZED(moves, move_space(cpu, opcode, size))

const Encoding cb_m68020_system_encodings[] = {
    {"0100 01.0 11......", EA_DATA, {move_to_status}},
    {"0100 00.0 11......", EA_DATA_ALTERABLE, {move_from_status}},
    {"0000 00.0 0.111100", NO_EA, {modify_status}},
    {"0000 1010 0.111100", NO_EA, {modify_status}},
    {"0100 1110 0110....", NO_EA, {move_usp}},
    {"0100 1110 0111101.", NO_EA, {movec}},
    {"0000 1110 ss......", EA_MEMORY_ALTERABLE, SIZED(moves)},
    {"0100 1110 0100....", NO_EA, {trap}},
    {"0100 1110 01110011", NO_EA, {rte}},
    {"0100 1110 01110010", NO_EA, {stop}},
    {"0100 1110 01110000", NO_EA, {reset}},
    {"1111 ...1 00......", (EA_CONTROL & EA_ALTERABLE) | 1 << PREDECREMENT, {coprocessor_state}},
    {"1111 ...1 01......", EA_CONTROL | 1 << POSTINCREMENT, {coprocessor_state}},
    {0},
};
