// CALLM and RTM. A module of type 1 needs access-control hardware, which no Amiga has.
#include "machine/m68k/m68020/instruction.h"

enum {
  // The first long of a descriptor, and of a frame.
  TYPE_AND_OPTIONS = 0x7F << 24,  // zero for type 0, whichever way its arguments are passed
  // Offsets in a descriptor.
  DESCRIPTOR_ENTRY = 4,
  DESCRIPTOR_DATA = 8,
  // Offsets in a frame.
  FRAME_ARGUMENT_BYTES = 4,
  FRAME_PC = 12,
  FRAME_DATA = 16,
  FRAME_BYTES = 24,
};

static bool require_type_0(CbM68k *cpu, uint32_t first_long) {
  if (!(first_long & TYPE_AND_OPTIONS)) return true;
  cb_m68020_divert(cpu, VECTOR_FORMAT_ERROR);
  return false;
}

// The module's first word names the register that is to point at its data.
static void callm(CbM68k *cpu, unsigned opcode) {
  uint32_t argument_bytes = next_immediate(cpu, BYTE);
  Operand descriptor = get_operand(cpu, opcode, LONG, TO_FETCH_AFTER_WORD);
  if (!require_type_0(cpu, descriptor.value)) return;
  uint32_t entry = load_at(cpu, opcode, descriptor.address + DESCRIPTOR_ENTRY, LONG);
  uint32_t data = load_at(cpu, opcode, descriptor.address + DESCRIPTOR_DATA, LONG);
  uint32_t *reg =
      register_in(cpu, read_space(cpu, entry, WORD, READ_PROGRAM | cpu->core.supervisor));
  const uint32_t frame[] = {(descriptor.value & 0xFF000000) | (cb_m68k_sr(cpu) & 0xFF),
                            argument_bytes << 16,
                            descriptor.address,
                            cpu->core.pc,
                            *reg,
                            cpu->a[7]};
  for (unsigned i = FRAME_BYTES / LONG; i-- > 0;) push(cpu, LONG, frame[i]);
  *reg = data;
  cb_m68020_jump(cpu, entry + 2, 6);
}

static void rtm(CbM68k *cpu, unsigned opcode) {
  uint32_t frame = cpu->a[7], first_long = load(cpu, frame, LONG);
  if (!require_type_0(cpu, first_long)) return;
  uint32_t argument_bytes = load(cpu, frame + FRAME_ARGUMENT_BYTES, WORD) & 0xFF;
  uint32_t pc = load(cpu, frame + FRAME_PC, LONG);
  *any_register(cpu, opcode) = load(cpu, frame + FRAME_DATA, LONG);
  cpu->a[7] = frame + FRAME_BYTES + argument_bytes;
  cb_m68k_set_ccr(cpu, first_long);
  cb_m68020_jump(cpu, pc, 7);
}

const Encoding cb_m68020_module_encodings[] = {
    {"0000 0110 11......", EA_CONTROL, {callm}},
    {"0000 0110 1100....", NO_EA, {rtm}},
    {0},
};
