// What the step and the decoder leave to each member of the family. The two also share the status
// register, the ALU and the shifter; each has a folder for its bus, stack frames and instructions.
//
// An address error saves the registers and unplugs the bus. The instruction runs on unseen, and the
// step then goes back to the saved registers. So no instruction has an error path or a longjmp.
#ifndef CHIPBUS_M68K_PART_H
#define CHIPBUS_M68K_PART_H

#include "machine/m68k/decode.h"
#include "machine/m68k/exception.h"

typedef struct Part {
  const Encoding *const *families;  // its tables of opcodes, ended by NULL
  uint32_t (*read_reset_vector)(CbM68k *cpu, uint32_t address);
  void (*start_at)(CbM68k *cpu, uint32_t address);
  // Takes an exception in place of the instruction at instruction_pc, and returns to that one.
  void (*divert)(CbM68k *cpu, Vector vector);
  void (*interrupt)(CbM68k *cpu, unsigned level);
  void (*take_fault)(CbM68k *cpu, const CbM68kFault *fault);
  void (*stay_stopped)(CbM68k *cpu);
} Part;

extern const Part cb_m68000_part, cb_m68020_part;

INLINE const Part *part_of(const CbM68k *cpu) {
  return cpu->bus.part == CB_CPU_68020 ? &cb_m68020_part : &cb_m68000_part;
}

#endif
