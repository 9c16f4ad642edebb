// Bit fields: 1 to 32 bits at any offset, counted from the top of a register or of a byte.
#include "machine/m68k/m68020/instruction.h"
#include "machine/m68k/shifter.h"

// As in bits 8-10.
typedef enum FieldOperation {
  BFTST,
  BFEXTU,
  BFCHG,
  BFEXTS,
  BFCLR,
  BFFFO,
  BFSET,
  BFINS,
} FieldOperation;

// A real A1200 shows that finding the bytes comes before the read, that a fifth costs only its bus
// cycles, and that BFINS takes as long in memory as the others that write.
enum { FIND_BYTES_CLOCKS = 2 };

static const struct {
  bool writes;
  uint8_t in_register, in_memory;  // clocks
} operations[] = {
    [BFTST] = {false, 6, 6},   [BFEXTU] = {false, 8, 8}, [BFEXTS] = {false, 8, 8},
    [BFFFO] = {false, 18, 19}, [BFCHG] = {true, 12, 8},  [BFCLR] = {true, 12, 8},
    [BFSET] = {true, 12, 8},   [BFINS] = {true, 10, 8},
};

typedef struct Field {
  FieldOperation operation;
  int32_t offset;
  unsigned width;
  uint32_t *reg;  // what is inserted, or where a result goes
} Field;

static Field take_field(CbM68k *cpu, unsigned opcode) {
  unsigned extension = next_word(cpu);
  uint32_t offset = extension >> 11 & 1 ? *data_register(cpu, extension >> 6) : extension >> 6 & 31;
  uint32_t width = extension >> 5 & 1 ? *data_register(cpu, extension) : extension;
  return (Field){.operation = opcode >> 8 & 7,
                 .offset = (int32_t)offset,
                 .width = (width - 1) % 32 + 1,
                 .reg = data_register(cpu, extension >> 12)};
}

// Works on the field that has `below` bits under it in `bits`, and returns what they become.
static uint64_t apply(CbM68k *cpu, const Field *field, uint64_t bits, unsigned below) {
  unsigned unused = 32 - field->width;
  uint64_t mask = (uint64_t)(UINT32_MAX >> unused) << below;
  uint32_t value = field->operation == BFINS ? *field->reg : bits >> below;
  uint32_t at_top = test(cpu, value << unused, LONG);
  switch (field->operation) {
    case BFTST: break;
    case BFEXTU: *field->reg = at_top >> unused; break;
    case BFEXTS: *field->reg = (int32_t)at_top >> unused; break;
    case BFFFO:
      *field->reg =
          (uint32_t)field->offset + (at_top ? (unsigned)__builtin_clz(at_top) : field->width);
      break;
    case BFCHG: return bits ^ mask;
    case BFCLR: return bits & ~mask;
    case BFSET: return bits | mask;
    case BFINS: return (bits & ~mask) | ((uint64_t)value << below & mask);
  }
  return bits;
}

// A field wraps round its register.
static void in_register(CbM68k *cpu, unsigned opcode) {
  const Field field = take_field(cpu, opcode);
  unsigned turn = field.offset & 31;
  uint32_t *reg = &cpu->d[ry(opcode)];
  uint64_t bits = apply(cpu, &field, rotate_left(*reg, turn, 32), 32 - field.width);
  if (operations[field.operation].writes) *reg = rotate_left(bits, 32 - turn, 32);
  finish(cpu, 2 + operations[field.operation].in_register);
}

// Up to four bytes are one operand, and a fifth is another.
static void in_memory(CbM68k *cpu, unsigned opcode) {
  const Field field = take_field(cpu, opcode);
  uint32_t address = cb_m68020_locate(cpu, opcode, BYTE, TO_CALCULATE_AFTER_WORD);
  address += field.offset >> 3;
  idle(cpu, FIND_BYTES_CLOCKS);
  unsigned end = (field.offset & 7) + field.width, bytes = (end + 7) / 8;
  bool fifth = bytes > LONG;
  uint64_t bits = load_at(cpu, opcode, address, bytes - fifth);
  if (fifth) bits = bits << 8 | load_at(cpu, opcode, address + LONG, BYTE);
  bits = apply(cpu, &field, bits, 8 * bytes - end);
  idle(cpu, operations[field.operation].in_memory);
  if (operations[field.operation].writes) {
    store(cpu, address, bytes - fifth, bits >> 8 * fifth);
    if (fifth) store(cpu, address + LONG, BYTE, bits);
  }
  finish(cpu, 0);
}

const Encoding cb_m68020_field_encodings[] = {
    {"1110 1... 11 000...", NO_EA, {in_register}},
    {"1110 1... 11 ......", (EA_CONTROL & EA_ALTERABLE), {in_memory}},
    {"1110 100. 11 ......", EA_CONTROL, {in_memory}},  // BFTST, BFEXTU
    {"1110 1011 11 ......", EA_CONTROL, {in_memory}},  // BFEXTS
    {"1110 1101 11 ......", EA_CONTROL, {in_memory}},  // BFFFO
    {0},
};
