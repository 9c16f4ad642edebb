// The hooks for every cycle and instruction. Each does the common case in a few instructions.
#include "monitor/state.h"

enum { FC_SPACE = CB_FC_DATA | CB_FC_PROGRAM };
enum { MAY_JUMP = 1 << 0, ADDS_TO_POINTER = 1 << 1, HAS_INDEX = 1 << 2 };

// ---- Cycles ----

static bool is_checked(const CbMonitor *monitor, const CbCycle *cycle) {
  return (cycle->control & FC_SPACE) == CB_FC_DATA && monitor->checks_program;
}

static bool concerns_chips(const CbFacts *facts, const CbCycle *cycle) {
  if (cycle->address >= CB_FAST_BASE)
    return facts->blit.untested && cycle->address >= CB_CUSTOM_BASE;
  return facts->blit.left ||
         (cycle->control & CB_CYCLE_WRITE && cb_contents_marks(&facts->contents, cycle->address));
}

static void look_at_chips(CbMonitor *monitor, const CbCycle *cycle) {
  CbFacts *facts = &monitor->facts;
  bool write = cycle->control & CB_CYCLE_WRITE;
  if (cycle->address >= CB_FAST_BASE) {
    if (!write && cycle->address - CB_CUSTOM_BASE < CB_REG_END)
      cb_blit_note_read(facts, cycle->address - CB_CUSTOM_BASE);
    return;
  }
  if (facts->blit.left) cb_check_blit_race(&monitor->judge, cycle);
  if (!write) return;
  cb_contents_note_write(&facts->contents, cycle->address);
  if (cb_contents_marks(&facts->contents, cycle->address) & CB_WORD_POINTER_HALF) {
    cb_check_patch(&monitor->judge, &monitor->copper, cycle->address, cycle->pc);
  }
}

static void look_at_static_data(CbMonitor *monitor, const CbCycle *cycle) {
  CbAccess access;
  uint32_t covered = monitor->facts.walks.whole_count;
  const CbWalk *walk = cb_walks_follow(&monitor->facts, cycle, &access);
  if (walk) cb_check_walk(&monitor->judge, walk, &access);
  if (monitor->facts.walks.whole_count != covered) cb_judge_reconsider(&monitor->judge);
}

static CB_OUT_OF_LINE void look_at_cycle(CbMonitor *monitor, const CbCycle *cycle) {
  CbFacts *facts = &monitor->facts;
  if (cycle->stalls) cb_counters_add_stall(&monitor->counters, facts, cycle);
  if (concerns_chips(facts, cycle)) look_at_chips(monitor, cycle);
  // An exception's cycles are no instruction's, and an interrupt stacks a word before it is known.
  if (monitor->pending & CB_PENDING_EXCEPTION ||
      cb_pc(facts) != cb_history_pc(&facts->history, facts->history.now))
    return;
  if (cb_walks_watch(&facts->walks, cycle->address)) look_at_static_data(monitor, cycle);
  if (cb_blocks_need_look(&facts->blocks, cycle->address) && cb_accesses_look(facts, cycle)) {
    monitor->pending |= CB_PENDING_ACCESS;
  }
}

void cb_monitor_cycle(CbMonitor *monitor, const CbCycle *cycle) {
  const CbFacts *facts = &monitor->facts;
  if (is_checked(monitor, cycle) &&
      (cb_blocks_need_look(&facts->blocks, cycle->address) ||
       cb_walks_watch(&facts->walks, cycle->address) || concerns_chips(facts, cycle))) {
    look_at_cycle(monitor, cycle);
  } else if (cycle->stalls) {
    cb_counters_add_stall(&monitor->counters, facts, cycle);
  }
}

void cb_monitor_settle_access(CbMonitor *monitor) {
  CbAccess access;
  if (!cb_accesses_take(&monitor->facts, &access)) return;
  if (access.pass) cb_judge_reconsider(&monitor->judge);
  if (!cb_check_access(&monitor->judge, &monitor->runaway, &access)) {
    cb_accesses_accept(&monitor->facts, &access);
  }
}

// ---- Instructions ----

void cb_monitor_rate_opcodes(CbMonitor *monitor) {
  bool checks = !monitor->options.checks_off;
  bool is_68000 = cb_machine(&monitor->facts)->cpu == CB_CPU_68000;
  for (uint32_t opcode = 0; opcode <= UINT16_MAX; opcode++) {
    bool has_index = cb_op_source_index_offset(opcode) || cb_op_destination_index_offset(opcode);
    monitor->interest[opcode] = cb_op_may_call_or_return(opcode) * MAY_JUMP |
                                (checks && cb_op_is_adda(opcode)) * ADDS_TO_POINTER |
                                (checks && is_68000 && has_index) * HAS_INDEX;
  }
}

static void follow_jump(CbMonitor *monitor) {
  CbFacts *facts = &monitor->facts;
  CbJump jump;
  if (!cb_jump_read(facts, &jump)) return;
  if (!facts->exec) cb_calls_find_exec(facts);
  CbRequest request;
  if (facts->phase.running && cb_requests_enter(facts, &request) && monitor->checks_program) {
    cb_check_request(&monitor->judge, &request);
  }
  CbCall call;
  if (facts->exec && cb_calls_read(facts, &call)) cb_monitor_enter_allocator(monitor, &call);
  if (monitor->checks_program) {
    cb_tasks_set_watermark(facts);
    cb_check_jump(&monitor->judge, &jump);
  }
  cb_tasks_follow(facts, &jump);
}

static void finish_last_instruction(CbMonitor *monitor, const CbM68k *cpu) {
  CbFacts *facts = &monitor->facts;
  if (monitor->pending & CB_PENDING_ACCESS) cb_monitor_settle_access(monitor);
  if (monitor->pending & CB_PENDING_EXCEPTION) cb_tasks_enter_exception(facts, &monitor->exception);
  monitor->pending = 0;
  uint32_t watermark = facts->tasks.watermark;
  if (cpu->a[7] < watermark && cb_tasks_sink(facts))
    cb_check_stack(&monitor->judge, &monitor->stack, watermark);
  if (cpu->instruction_pc == facts->tasks.running->calls.return_pc) {
    const CbCall *call = cb_calls_leave(facts);
    if (call) cb_monitor_leave_allocator(monitor, call);
  }
}

static CB_OUT_OF_LINE void look_at_instruction(CbMonitor *monitor, const CbM68k *cpu) {
  finish_last_instruction(monitor, cpu);
  uint8_t interest = monitor->interest[cpu->opcode];
  if (interest & ADDS_TO_POINTER) cb_history_note_addition(&monitor->facts.history, cpu);
  if (interest & HAS_INDEX && monitor->checks_program) cb_check_addressing(&monitor->judge);
  if (interest & MAY_JUMP) follow_jump(monitor);
}

void cb_monitor_instruction(CbMonitor *monitor, const CbM68k *cpu) {
  const CbTasks *tasks = &monitor->facts.tasks;
  cb_history_note(&monitor->facts.history, cpu);
  if (monitor->pending || monitor->interest[cpu->opcode] || cpu->a[7] < tasks->watermark ||
      cpu->instruction_pc == tasks->running->calls.return_pc) {
    look_at_instruction(monitor, cpu);
  }
}

void cb_monitor_exception(CbMonitor *monitor, const CbException *exception) {
  monitor->exception = *exception;
  monitor->pending |= CB_PENDING_EXCEPTION;
}

void cb_monitor_stale_code(CbMonitor *monitor, const CbStaleCode *stale) {
  if (monitor->checks_program) cb_check_stale_code(&monitor->judge, stale);
}
