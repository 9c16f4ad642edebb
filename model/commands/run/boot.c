#include "commands/run/boot.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "machine/amiga/custom.h"
#include "machine/host/foreign.h"
#include "machine/program/image.h"

// Simulated seconds. A floppy disk gives AROS about 10K in each.
enum { SYSTEM_SECONDS = 60, DISK_SECONDS = 180 };

typedef CB_ARRAY(CbStateSpan) Spans;

#define SPAN_OF(object) ((CbStateSpan){&(object), sizeof(object)})

// The CPU's other fields hold the host's addresses, or only speed it up.
static Spans machine_state(CbBoot *boot) {
  CbSimulation *simulation = boot->simulation;
  CbM68k *cpu = &simulation->cpu;
  const CbStateSpan own[] = {
      {cpu, offsetof(CbM68k, bus)},
      SPAN_OF(cpu->core),
      SPAN_OF(cpu->m68020),
      SPAN_OF(simulation->now),
      SPAN_OF(simulation->slots),
      SPAN_OF(simulation->stall_clocks),
      {simulation->memory.bytes, CB_FAST_BASE + simulation->machine.fast_bytes},
      {simulation->memory.bytes + CB_SLOW_BASE, simulation->machine.slow_bytes},
      cb_host_drive_state(boot->host),
      SPAN_OF(boot->registers),
  };
  Spans spans = {0};
  for (size_t i = 0; i < CB_COUNT_OF(own); i++) CB_APPEND(spans, own[i]);
  for (size_t i = 0; i < simulation->state_count; i++) CB_APPEND(spans, simulation->state[i]);
  return spans;
}

static CbBootCache *open_cache(const CbBoot *boot) {
  const CbSimulation *simulation = boot->simulation;
  if (!simulation->state_count) return NULL;
  CbMachineLabel machine = cb_machine_label(&simulation->machine);
  const CbStateSpan inputs[] = {
      {machine.text, strlen(machine.text)},
      {simulation->memory.bytes, CB_ADDRESS_SPACE},
      cb_host_drive_state(boot->host),  // empty, unless the program is a disk
  };
  return cb_boot_cache_open(inputs, CB_COUNT_OF(inputs));
}

static void close_cache(CbBoot *boot) {
  cb_boot_cache_close(boot->cache);
  boot->cache = NULL;
}

static void allow(CbBoot *boot, unsigned seconds) {
  const CbSimulation *simulation = boot->simulation;
  uint64_t slots_a_second = cb_machine_bus_hz(&simulation->machine) / CB_CLOCKS_PER_SLOT;
  boot->deadline = simulation->slots + seconds * slots_a_second;
}

// The boot is observed at instructions, because only between them is all state in the spans. Each
// stage has a function of its own.

static void await_program(void *context, const CbM68k *cpu) {
  CbBoot *boot = context;
  if (!cb_host_run_begins(boot->host, cpu)) return;
  CbSimulation *simulation = boot->simulation;
  boot->over = true;
  simulation->booting = false;
  boot->frames = simulation->now.frame;
  simulation->now.frame = 0;
  boot->begin_run(boot->context);
  cb_host_begin_run(boot->host);
  simulation->observer.instruction(simulation->observer.context, cpu);
}

static void hand_over(CbBoot *boot) {
  close_cache(boot);
  boot->handed_over = true;
  cb_host_hand_over(boot->host);
  allow(boot, DISK_SECONDS);
  boot->simulation->observer.instruction = await_program;
  await_program(boot, &boot->simulation->cpu);
}

static void save(void *context, const CbM68k *cpu) {
  (void)cpu;
  CbBoot *boot = context;
  Spans spans = machine_state(boot);
  if (boot->cache) cb_boot_cache_save(boot->cache, spans.items, spans.count);
  free(spans.items);
  hand_over(boot);
}

static void restore(void *context, const CbM68k *cpu) {
  (void)cpu;
  CbBoot *boot = context;
  boot->simulation->observer.instruction = NULL;
  boot->cache = open_cache(boot);
  Spans spans = machine_state(boot);
  bool restored = boot->cache && cb_boot_cache_load(boot->cache, spans.items, spans.count);
  free(spans.items);
  if (restored) hand_over(boot);
}

// A command's run begins with a frame.
static void on_frame(void *context, uint32_t frame) {
  CbBoot *boot = context;
  CbSimulation *simulation = boot->simulation;
  cb_host_note_frame(boot->host);
  cb_progress_show(boot->progress, "booting the system, frame %u", frame);
  if (simulation->cpu.halted || simulation->slots > boot->deadline) simulation->stop = true;
  if (!boot->handed_over && cb_host_system_is_ready(boot->host)) {
    simulation->observer.instruction = save;
  }
}

static bool sets_or_clears(unsigned reg) {
  return reg == CB_REG_DMACON || reg == CB_REG_INTENA || reg == CB_REG_ADKCON;
}

static void on_slot(void *context, const CbSlot *slot) {
  if (!(slot->flags & CB_SLOT_REGISTER)) return;
  CbBootRegisters *registers = &((CbBoot *)context)->registers;
  unsigned index = slot->reg / 2 % CB_BOOT_REGISTERS;
  uint16_t *value = &registers->values[index];
  registers->written[index] = true;
  if (!sets_or_clears(index * 2)) {
    *value = slot->data;
  } else {
    *value = CB_SET_BITS | (slot->data & CB_SET_BITS ? *value | slot->data : *value & ~slot->data);
  }
}

// Strobes, and what starts the disk, the blitter or audio, would be events and not settings.
void cb_boot_replay_registers(const CbBoot *boot,
                              void (*write)(void *context, uint16_t reg, uint16_t data),
                              void *context) {
  for (unsigned reg = CB_REG_COP1LC; reg < 2 * CB_BOOT_REGISTERS; reg += 2) {
    bool is_setting = reg < CB_REG_COPJMP1 || (reg >= CB_REG_DIWSTRT && reg <= CB_REG_DMACON) ||
                      sets_or_clears(reg) || reg >= CB_REG_BPL1PT;
    if (is_setting && boot->registers.written[reg / 2])
      write(context, reg, boot->registers.values[reg / 2]);
  }
}

static void on_exception(void *context, const CbException *exception) {
  cb_host_note_exception(((CbBoot *)context)->host, exception);
}

static void on_output(void *context, const char *text, size_t length) {
  CbBoot *boot = context;
  for (size_t i = 0; i < length && !boot->over; i++) {
    size_t used = strlen(boot->said);
    if (used == sizeof boot->said - 1) memmove(boot->said, boot->said + 1, used--);
    boot->said[used] = isgraph((unsigned char)text[i]) ? text[i] : ' ';
  }
}

static void on_alert(void *context, uint32_t number, uint32_t caller) {
  (void)caller;
  ((CbBoot *)context)->alert = number;
}

static void on_restart(void *context, uint32_t alert) {
  CbBoot *boot = context;
  boot->restarted = true;
  if (alert) boot->alert = alert;
}

static void on_crash(void *context, const CbException *exception) {
  ((CbBoot *)context)->vector = exception->vector;
}

static void on_card_fault(void *context, const CbCardFault *fault) {
  CbBoot *boot = context;
  if (!fault->fatal) return;
  cb_fail(&boot->card_fault, "%s", fault->message);
  boot->simulation->stop = true;
}

void cb_boot_watch(CbBoot *boot) {
  allow(boot, SYSTEM_SECONDS);
  boot->simulation->booting = true;
  boot->simulation->observer = (CbObserver){.context = boot,
                                            .slot = on_slot,
                                            .instruction = restore,
                                            .exception = on_exception,
                                            .frame = on_frame,
                                            .card_fault = on_card_fault};
  cb_host_listen(boot->host, &(CbHostListener){.context = boot,
                                               .output = on_output,
                                               .alert = on_alert,
                                               .unhandled_exception = on_crash,
                                               .restarted = on_restart});
}

static char *symptom(const CbBoot *boot) {
  if (*boot->card_fault.message)
    return cb_format("a card hangs the bus: %s", boot->card_fault.message);
  if (boot->vector) return cb_format("it crashes with exception %u", boot->vector);
  if (boot->alert) return cb_format("it raises alert $%08X", boot->alert);
  if (boot->restarted)
    return cb_format("it resets the machine%s", boot->handed_over ? "" : " twice");
  if (boot->simulation->cpu.halted) return cb_format("the CPU halts");
  return cb_format("it has not done so in %d simulated seconds",
                   boot->handed_over ? DISK_SECONDS : SYSTEM_SECONDS);
}

bool cb_boot_finish(CbBoot *boot, CbError *error) {
  close_cache(boot);
  if (boot->over) return true;
  for (size_t end = strlen(boot->said); end && boot->said[end - 1] == ' ';)
    boot->said[--end] = '\0';
  const char *said = *boot->said ? "; its Shell says: " : "";
  if (cb_host_state(boot->host) == CB_HOST_LOAD_FAILED) {
    return cb_fail(error, "%s%s%s", cb_host_load_error(boot->host), said, boot->said);
  }
  const CbMachine *machine = &boot->simulation->machine;
  bool small = machine->chip_bytes + machine->slow_bytes + machine->fast_bytes < 1 << 20;
  char *why = symptom(boot);
  const char *hint = boot->system->doubt ? boot->system->doubt
                     : small             ? "it may need 1M of RAM"
                                         : "";
  cb_fail(error, "%s does not %s%s on %s: %s%s%s%s%s", boot->system->name,
          boot->handed_over ? "start " : "boot", boot->handed_over ? boot->program->name : "",
          cb_machine_label(machine).text, why, *hint ? "; " : "", hint, said, boot->said);
  free(why);
  return false;
}
