// System control: the status register, the user stack pointer, traps, STOP and RESET.
#include "machine/m68k/alu.h"
#include "machine/m68k/m68000/instruction.h"
#include "machine/m68k/m68000/order.h"
#include "machine/m68k/status.h"

enum { RESET_PULSE_CLOCKS = 124 };

// Writes CCR (a byte) or SR (a word). The queue is fetched again, since a new S bit would mean
// another address space.
static void write_status(CbM68k *cpu, Size size, uint16_t value) {
  if (size == BYTE) {
    cb_m68k_set_ccr(cpu, value);
  } else {
    cb_m68k_set_sr(cpu, value);
  }
  fetch_queue_again(cpu);
}

static void move_to_status(CbM68k *cpu, unsigned opcode, Size size) {
  if (size == WORD && !require_supervisor(cpu)) return;
  uint16_t value = read_operand(cpu, opcode, WORD).value;
  idle(cpu, 4);
  write_status(cpu, size, value);
}

static void modify_status(CbM68k *cpu, unsigned opcode, Operation operation) {
  Size size = opcode >> 6 & 1 ? WORD : BYTE;
  if (size == WORD && !require_supervisor(cpu)) return;
  uint16_t value = bitwise(operation, cb_m68k_sr(cpu), next_word(cpu));
  idle(cpu, 8);
  write_status(cpu, size, value);
}

static void move_to_ccr(CbM68k *cpu, unsigned opcode) { move_to_status(cpu, opcode, BYTE); }
static void move_to_sr(CbM68k *cpu, unsigned opcode) { move_to_status(cpu, opcode, WORD); }
static void andi_to_status(CbM68k *cpu, unsigned opcode) { modify_status(cpu, opcode, AND); }
static void ori_to_status(CbM68k *cpu, unsigned opcode) { modify_status(cpu, opcode, OR); }
static void eori_to_status(CbM68k *cpu, unsigned opcode) { modify_status(cpu, opcode, EOR); }

static void move_from_sr(CbM68k *cpu, unsigned opcode) {
  Operand operand = read_operand(cpu, opcode, WORD);
  operand.value = cb_m68k_sr(cpu);
  write_back(cpu, opcode, WORD, operand, 2);
  sample_ipl_of_last_cycle(cpu);
}

static void move_to_usp(CbM68k *cpu, unsigned opcode) {
  if (!require_supervisor(cpu)) return;
  cpu->core.inactive_sp = cpu->a[ry(opcode)];
  prefetch(cpu);
}

static void move_from_usp(CbM68k *cpu, unsigned opcode) {
  if (!require_supervisor(cpu)) return;
  cpu->a[ry(opcode)] = cpu->core.inactive_sp;
  prefetch(cpu);
}

static void trap(CbM68k *cpu, unsigned opcode) {
  idle(cpu, 4);
  cb_m68000_trap(cpu, VECTOR_TRAP_0 + (opcode & 15));
}

static void trapv(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  if (!cpu->core.v) {
    prefetch(cpu);
    return;
  }
  // The prefetch still runs, by which time S is set.
  read_memory(cpu, cpu->core.pc + 2, WORD, READ_PROGRAM | CB_FC_SUPERVISOR);
  cb_m68000_trap(cpu, VECTOR_TRAPV);
}

static void chk(CbM68k *cpu, unsigned opcode) {
  int16_t bound = (int16_t)read_operand(cpu, opcode, WORD).value;
  int16_t value = (int16_t)cpu->d[rx(opcode)];
  test(cpu, value, WORD);
  if (value >= 0 && value <= bound) {
    idle(cpu, 6);
    prefetch(cpu);
    return;
  }
  idle(cpu, fails_upper_bound(cpu, value, bound) ? 8 : 10);
  cb_m68000_trap(cpu, VECTOR_CHK);
}

// STOP does not need the queue: only an exception can follow, and that fills the queue anew.
static void stop(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  if (!require_supervisor(cpu)) return;
  begin_stop(cpu);
  cpu->stopped = true;
  cb_m68k_set_sr(cpu, cpu->core.irc);
  cpu->core.pc += 2 * WORD;
}

static void reset(CbM68k *cpu, unsigned opcode) {
  (void)opcode;
  if (!require_supervisor(cpu)) return;
  idle(cpu, 4);
  cpu->bus.reset(cpu->bus.context);
  idle(cpu, RESET_PULSE_CLOCKS);
  prefetch(cpu);
}

const Encoding cb_m68000_system_encodings[] = {
    {"0100 0100 11......", EA_DATA, {move_to_ccr}},
    {"0100 0110 11......", EA_DATA, {move_to_sr}},
    {"0100 0000 11......", EA_DATA_ALTERABLE, {move_from_sr}},
    {"0000 0010 0.111100", NO_EA, {andi_to_status}},
    {"0000 0000 0.111100", NO_EA, {ori_to_status}},
    {"0000 1010 0.111100", NO_EA, {eori_to_status}},
    {"0100 1110 01100...", NO_EA, {move_to_usp}},
    {"0100 1110 01101...", NO_EA, {move_from_usp}},
    {"0100 1110 0100....", NO_EA, {trap}},
    {"0100 1110 01110110", NO_EA, {trapv}},
    {"0100 ...1 10......", EA_DATA, {chk}},
    {"0100 1110 01110010", NO_EA, {stop}},
    {"0100 1110 01110000", NO_EA, {reset}},
    {0},
};
