// The instruction cache, and how the pipe is kept filled from it.
#include "machine/m68k/m68020/pipe.h"

#include <endian.h>
#include <string.h>

#include "machine/m68k/exception.h"
#include "machine/m68k/status.h"

enum { TAG_VALID = 1, TAG_SUPERVISOR = 2, CACHE_CLOCKS = 2 };

static CbM68020Line *line_for(CbM68k *cpu, uint32_t address) {
  return &cpu->m68020.cache[address / LONG % CB_M68020_CACHE_LONGS];
}

void cb_m68020_set_cacr(CbM68k *cpu, uint32_t cacr) {
  CbM68020 *state = &cpu->m68020;
  if (cacr & CACR_CLEAR) memset(state->cache, 0, sizeof state->cache);
  if (cacr & CACR_CLEAR_ENTRY) line_for(cpu, state->caar)->tag = 0;
  state->cacr = cacr & (CACR_ENABLE | CACR_FREEZE);
}

static uint32_t long_in_image(const CbM68k *cpu, uint32_t address) {
  uint32_t data = 0;
  if (cpu->bus.image) memcpy(&data, cpu->bus.image + (address & ADDRESS_MASK), sizeof data);
  return be32toh(data);
}

void cb_m68020_prefetch(CbM68k *cpu, uint32_t address) {
  const CbM68020 *state = &cpu->m68020;
  CbM68020Fetch *fetch = fetch_for(cpu, address);
  CbM68020Line *line = line_for(cpu, address);
  uint32_t tag = address | TAG_VALID | (cpu->core.supervisor ? TAG_SUPERVISOR : 0);
  if (line->tag == tag && state->cacr & CACR_ENABLE) {
    *fetch =
        (CbM68020Fetch){.data = line->data, .changed = line->image ^ long_in_image(cpu, address)};
    return;
  }
  uint32_t data = cb_m68020_transfer(cpu, address, LONG, 0, READ_PROGRAM | cpu->core.supervisor);
  *fetch = (CbM68020Fetch){.data = data, .ready = state->bus_free};
  if (state->cacr == CACR_ENABLE && !cpu->fault.raised) {
    *line = (CbM68020Line){.tag = tag, .data = data, .image = long_in_image(cpu, address)};
  }
}

// The other half of the long may be data, which is free to change.
void cb_m68020_check_stale(CbM68k *cpu, uint32_t instruction_pc) {
  uint32_t address = cpu->core.pc;
  const CbM68020Fetch *fetch = fetch_for(cpu, address);
  if (!half_at(fetch->changed, address) || !cpu->bus.stale_code) return;
  const CbStaleCode stale = {.pc = instruction_pc,
                             .address = address & ADDRESS_MASK,
                             .cached = half_at(fetch->data, address),
                             .current = half_at(fetch->data ^ fetch->changed, address)};
  cpu->bus.stale_code(cpu->bus.context, &stale);
}

void cb_m68020_finish(CbM68k *cpu, unsigned clocks) {
  idle(cpu, clocks);
  cpu->core.ir = take_word(cpu, cpu->core.pc);
  const CbM68020Fetch *second = fetch_for(cpu, cpu->core.pc);
  wait_until(cpu, second->ready);
  cpu->core.irc = half_at(second->data, cpu->core.pc);
  sample_ipl_now(cpu);
}

void cb_m68020_note_change_of_flow(CbM68k *cpu) {
  if (!cpu->core.trace_flow) return;
  cpu->core.trace_due = true;
  cpu->core.traced_pc = cpu->instruction_pc;
  cb_m68k_update_quiet_ipl(cpu);
}

void cb_m68020_jump(CbM68k *cpu, uint32_t target, unsigned clocks) {
  cb_m68020_note_change_of_flow(cpu);
  cb_m68020_resume(cpu, target, clocks);
}

void cb_m68020_resume(CbM68k *cpu, uint32_t target, unsigned clocks) {
  idle(cpu, clocks - CACHE_CLOCKS);
  if (RARELY(target & 1)) {
    cb_m68k_abort(cpu, target, READ_PROGRAM, cpu->instruction_pc);
    return;
  }
  cpu->core.pc = target;
  cb_m68020_prefetch(cpu, target & ~2U);
  if (target & 2) cb_m68020_prefetch(cpu, target + 2);
  cb_m68020_finish(cpu, CACHE_CLOCKS);
}
