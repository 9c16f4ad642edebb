#include "machine/m68k/m68020/frames.h"

#include "machine/m68k/m68020/pipe.h"
#include "machine/m68k/status.h"

typedef enum Format {
  FORMAT_NORMAL = 0x0,
  FORMAT_THROWAWAY = 0x1,    // on the interrupt stack, when the real one is on the master stack
  FORMAT_INSTRUCTION = 0x2,  // adds the address of the instruction that has just run
  FORMAT_COPROCESSOR = 0x9,
  FORMAT_SHORT_FAULT = 0xA,
  FORMAT_LONG_FAULT = 0xB,
} Format;

static const uint8_t frame_bytes[16] = {
    [FORMAT_NORMAL] = 8,       [FORMAT_THROWAWAY] = 8,    [FORMAT_INSTRUCTION] = 12,
    [FORMAT_COPROCESSOR] = 20, [FORMAT_SHORT_FAULT] = 32, [FORMAT_LONG_FAULT] = 92,
};

enum {
  // Offsets in a frame.
  FRAME_PC = 2,
  FRAME_FORMAT = 6,
  FRAME_STATUS = 8,  // the special status word is the low half of this long
  FRAME_DATA_ADDRESS = 0x10,
  FRAME_STAGE_B_ADDRESS = 0x24,
  // The special status word holds the function code and these.
  STATUS_READ = 1 << 6,
  STATUS_DATA_FAULT = 1 << 8,
  STATUS_RERUN_FETCHES = 3 << 12,
  STATUS_FETCH_FAULT = 1 << 14,
};

// Pushes the four words that every format begins with.
static void push_frame(CbM68k *cpu, Format format, unsigned vector, uint32_t pc, uint16_t sr) {
  push(cpu, WORD, format << 12 | vector * LONG);
  push(cpu, LONG, pc);
  push(cpu, WORD, sr);
}

static void enter_handler(CbM68k *cpu, unsigned vector) {
  cpu->stopped = false;
  cb_m68020_jump(cpu, load(cpu, cpu->m68020.vbr + vector * LONG, LONG), 4);
}

// For the exceptions that follow an instruction, which is at `after`.
static void take_after(CbM68k *cpu, unsigned vector, uint32_t after, uint32_t pc) {
  uint16_t sr = cb_m68k_enter_supervisor(cpu);
  idle(cpu, 3);
  push(cpu, LONG, after);
  push_frame(cpu, FORMAT_INSTRUCTION, vector, pc, sr);
  enter_handler(cpu, vector);
}

static void take_plain(CbM68k *cpu, unsigned vector, uint32_t pc) {
  uint16_t sr = cb_m68k_enter_supervisor(cpu);
  idle(cpu, 1);
  push_frame(cpu, FORMAT_NORMAL, vector, pc, sr);
  enter_handler(cpu, vector);
}

void cb_m68020_trap(CbM68k *cpu, unsigned vector) {
  cb_m68k_announce(cpu, vector, 0);
  cb_m68020_note_change_of_flow(cpu);
  if (vector >= VECTOR_TRAP_0) {
    take_plain(cpu, vector, cpu->core.pc);
  } else {
    take_after(cpu, vector, cpu->instruction_pc, cpu->core.pc);
  }
}

void cb_m68020_divert(CbM68k *cpu, Vector vector) {
  cb_m68k_announce(cpu, vector, 0);
  cpu->core.trace_due = false;
  if (vector == VECTOR_TRACE) {
    take_after(cpu, vector, cpu->core.traced_pc, cpu->instruction_pc);
  } else {
    take_plain(cpu, vector, cpu->instruction_pc);
  }
}

void cb_m68020_interrupt(CbM68k *cpu, unsigned level) {
  uint16_t sr = cb_m68k_enter_supervisor(cpu);
  cpu->core.mask = level;
  idle(cpu, 4);
  unsigned vector = read_space(cpu, ACKNOWLEDGE_BASE + 2 * level + 1, BYTE, CB_FC_INTERRUPT);
  cb_m68k_announce(cpu, vector, 0);
  push_frame(cpu, FORMAT_NORMAL, vector, cpu->instruction_pc, sr);
  if (sr & SR_MASTER) {
    cb_m68k_set_sr(cpu, cb_m68k_sr(cpu) & ~SR_MASTER);
    push_frame(cpu, FORMAT_THROWAWAY, vector, cpu->instruction_pc, sr | SR_SUPERVISOR);
  }
  enter_handler(cpu, vector);
}

// The chip's internal registers, which fill most of this frame, are stacked as zeros.
static uint32_t fault_detail(const CbM68kFault *fault, unsigned offset) {
  bool in_fetch = (fault->access & (CB_FC_PROGRAM | CB_FC_DATA)) == CB_FC_PROGRAM;
  unsigned cause = STATUS_DATA_FAULT;
  if (in_fetch) cause = STATUS_RERUN_FETCHES | (fault->bus_error ? STATUS_FETCH_FAULT : 0);
  switch (offset) {
    case FRAME_STATUS:
      return cause | (fault->access & ACCESS_READ ? STATUS_READ : 0) |
             (fault->access & CB_CYCLE_FC);
    case FRAME_DATA_ADDRESS: return fault->address;
    case FRAME_STAGE_B_ADDRESS: return in_fetch ? fault->address : fault->core.pc + 2;
    default: return 0;
  }
}

void cb_m68020_take_fault(CbM68k *cpu, const CbM68kFault *fault) {
  uint16_t sr = cb_m68k_enter_supervisor(cpu);
  for (unsigned end = frame_bytes[FORMAT_LONG_FAULT]; end > FRAME_STATUS; end -= LONG) {
    push(cpu, LONG, fault_detail(fault, end - LONG));
  }
  push_frame(cpu, FORMAT_LONG_FAULT, vector_of(fault), cpu->instruction_pc, sr);
  enter_handler(cpu, vector_of(fault));
}

void cb_m68020_leave_exception(CbM68k *cpu) {
  Format format;
  uint32_t pc;
  cb_m68020_note_change_of_flow(cpu);
  do {
    uint32_t frame = cpu->a[7];
    uint16_t sr = load(cpu, frame, WORD);
    pc = load(cpu, frame + FRAME_PC, LONG);
    format = load(cpu, frame + FRAME_FORMAT, WORD) >> 12;
    if (frame_bytes[format] == 0) {
      cb_m68020_divert(cpu, VECTOR_FORMAT_ERROR);
      return;
    }
    cpu->a[7] += frame_bytes[format];
    cb_m68k_set_sr(cpu, sr);
  } while (format == FORMAT_THROWAWAY);
  cb_m68020_resume(cpu, pc, 9);
}
