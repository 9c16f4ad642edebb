// The A1200's own parts: the 68020 on any code, and the picture on any writes to its registers.
#include <stdlib.h>
#include <string.h>

#include "chipbus/m68k.h"
#include "output/picture/picture.h"
#include "targets.h"

enum { MEMORY_BYTES = 0x1000, CODE = 0x400, STACK = 0xF00, STEPS = 100 };
// Address lines: the memory repeats, in ports that are 16 bits wide or that give a bus error.
enum { NARROW = 1 << 12, ABSENT = 0xF00000 };

static CbM68k cpu;
static uint8_t memory[MEMORY_BYTES];

static unsigned transfer(void *context, CbM68kTransfer *cycle) {
  (void)context;
  assert(cycle->address < CB_ADDRESS_SPACE && cycle->bytes >= 1 && cycle->bytes <= 4);
  const unsigned width = cycle->address & NARROW ? 2 : 4;
  uint8_t *aligned = &memory[cycle->address % MEMORY_BYTES & ~3U];
  cycle->clock += 3;
  if ((cycle->address & ABSENT) == ABSENT / 3) {
    cb_m68k_bus_error(&cpu, cycle->address, cycle->control);
  } else if (cycle->control & CB_CYCLE_WRITE) {
    cb_store32(aligned, cycle->data);
  } else {
    cycle->data = cb_load32(aligned);
  }
  return width;
}

static void do_nothing(void *context) { (void)context; }

// The input is the registers and then the code. Each exception goes on a little further into it.
// Time must pass in every few steps, or a run would never reach its limit.
void fuzz_68020(CbReader input) {
  CbReader registers = cb_read_span(&input, sizeof cpu.d + sizeof cpu.a);
  const CbReader code = cb_read_span(&input, cb_reader_left(&input) % (STACK - CODE));
  memset(memory, 0, sizeof memory);
  memcpy(memory + CODE, code.bytes, code.size);
  cb_store32(memory, STACK);
  for (uint32_t at = 4; at < CODE; at += 4) cb_store32(memory + at, CODE + at - 4);
  cb_m68k_reset(&cpu, &(CbM68kBus){.sample_ipl = do_nothing,
                                   .reset = do_nothing,
                                   .part = CB_CPU_68020,
                                   .transfer = transfer});
  for (int i = 0; i < 8; i++) cpu.d[i] = cb_read32(&registers);
  for (int i = 0; i < 7; i++) cpu.a[i] = cb_read32(&registers);
  const uint32_t interrupts = cb_read32(&registers);
  for (int step = 0; step < STEPS && !cpu.halted; step += 2) {
    const uint64_t before = cpu.clock;
    cpu.ipl = step < STEPS / 2 ? 0 : interrupts >> step % 30 & 7;
    cb_m68k_step(&cpu);
    cb_m68k_step(&cpu);
    assert(cpu.clock > before || cpu.halted);
  }
}

// The input is a chip set, and then for each write the slots since the last, a register and a word.
// As in a run, every line has a refresh slot at each end.
void fuzz_picture(CbReader input) {
  enum { FIRST_LINE = CB_PAL_TOP, LINES = 8 };
  const unsigned setting = cb_read_number(&input, 1);
  CbPicture *picture = cb_picture_create(setting % 4 < 2 ? (CbAgnus)(setting % 4) : CB_AGNUS_AGA);
  CbSlot slot = {.line = FIRST_LINE};
  while (!input.overrun && slot.line < FIRST_LINE + LINES) {
    const unsigned next = slot.slot + 1 + cb_read_number(&input, 1) % 64;
    const unsigned line_slots = CB_SLOTS_PER_LINE + (setting >> 2 & slot.line & 1);
    if (next >= line_slots - 1) {
      cb_picture_slot(picture, &(CbSlot){.line = slot.line++, .slot = line_slots - 1});
    }
    slot.slot = next >= line_slots - 1 ? next - (line_slots - 1) : next;
    slot.flags = CB_SLOT_REGISTER;
    slot.reg = 2 * cb_read_number(&input, 1);
    slot.data = cb_read_number(&input, 2);
    slot.extra_words = setting >> 3 & 1 ? CB_MAX_SLOT_WORDS - 1 : 0;
    memset(slot.extra_data, slot.data, sizeof slot.extra_data);
    cb_picture_slot(picture, &slot);
  }
  cb_picture_frame(picture, 0);
  cb_picture_free(picture);
}
