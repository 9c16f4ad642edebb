// Frames are matched by stack pointer, not by counting, so longjmp, a dropped return address or a
// new stack costs at most the frames it skipped.
#include "machine/m68k/vectors.h"
#include "monitor/facts/facts.h"

enum { RETURN_ADDRESS_BYTES = 4 };

// ---- Frames ----

static const CbStackFrame *frame_at(const CbFrameRing *ring, uint32_t depth) {
  return &ring->frames[(ring->top - depth) % CB_STACK_DEPTH];
}

static CbStackFrame innermost(const CbFrameRing *ring) {
  return ring->count ? *frame_at(ring, 0) : (CbStackFrame){0};
}

static void pop_through(CbFrameRing *ring, uint32_t sp) {
  for (; ring->count && frame_at(ring, 0)->sp <= sp; ring->count--) ring->top--;
}

static void push(CbFrameRing *ring, CbStackFrame frame) {
  pop_through(ring, frame.sp);
  CbStackFrame outer = innermost(ring);
  frame.interrupted = frame.interrupt || outer.interrupted;
  frame.for_program = !frame.interrupt && (frame.programs || outer.for_program);
  ring->frames[++ring->top % CB_STACK_DEPTH] = frame;
  if (ring->count < CB_STACK_DEPTH) ring->count++;
}

bool cb_in_interrupt(const CbFacts *facts) {
  return cb_in_supervisor_mode(cb_cpu(facts)) && innermost(&facts->tasks.supervisor).interrupted;
}

bool cb_acts_for_program(const CbFacts *facts, uint32_t pc) {
  const CbTasks *tasks = &facts->tasks;
  if (cb_is_programs_code(facts, pc)) return true;
  if (cb_in_supervisor_mode(cb_cpu(facts)) && innermost(&tasks->supervisor).for_program)
    return true;
  return !cb_in_interrupt(facts) && innermost(&tasks->running->frames).for_program;
}

// Returns false if it met an interrupt: what lies beyond did not call this code.
static bool append_frames(const CbFrameRing *ring, CbBacktrace *backtrace, unsigned *length) {
  for (uint32_t depth = 0; depth < ring->count && *length < CB_BACKTRACE_DEPTH; depth++) {
    const CbStackFrame *frame = frame_at(ring, depth);
    if (frame->interrupt) return false;
    bool deep_in_system = !frame->programs && frame->for_program && depth + 1 < ring->count &&
                          !frame_at(ring, depth + 1)->programs;
    // A system's stub in RAM would pass for a place in the program.
    bool is_stub = !frame->programs && frame->for_program && !cb_in_rom(frame->pc);
    if (!deep_in_system && !is_stub) backtrace->pcs[(*length)++] = frame->pc;
  }
  return true;
}

CbBacktrace cb_backtrace(const CbFacts *facts, uint32_t pc) {
  const CbTasks *tasks = &facts->tasks;
  CbBacktrace backtrace = {{pc}};
  unsigned length = pc ? 1 : 0;
  if (!cb_in_supervisor_mode(cb_cpu(facts)) ||
      append_frames(&tasks->supervisor, &backtrace, &length)) {
    append_frames(&tasks->running->frames, &backtrace, &length);
  }
  return backtrace;
}

CbBacktrace cb_backtrace_of_request(const CbFacts *facts, uint32_t pc) {
  CbBacktrace backtrace = {{pc}};
  unsigned length = 1;
  if (facts->tasks.program) append_frames(&facts->tasks.program->frames, &backtrace, &length);
  return backtrace;
}

// ---- Tasks ----

static void reset(CbTask *task, uint32_t address) {
  *task = (CbTask){.address = address};
  cb_calls_init(&task->calls);
}

void cb_tasks_init(CbTasks *tasks) {
  tasks->running = &tasks->all[0];
  reset(tasks->running, 0);
}

// With more tasks than there is room for, the one that has been idle longest is forgotten.
static CbTask *find_task(CbTasks *tasks, uint32_t address) {
  CbTask *idlest = tasks->running;
  for (CbTask *task = tasks->all; task < tasks->all + CB_MAX_TASKS; task++) {
    if (task->address == address) return task;
    if (task != tasks->program && (idlest == tasks->program || task->last_ran < idlest->last_ran)) {
      idlest = task;
    }
  }
  reset(idlest, address);
  return idlest;
}

static uint32_t this_task(const CbFacts *facts) {
  return facts->exec ? cb_peek32(facts->memory, facts->exec + CB_EB_THIS_TASK) : 0;
}

// Every Exec resumes a task with an RTE. A program that owns the machine may have written over
// ThisTask.
static void follow_switch(CbFacts *facts) {
  CbTasks *tasks = &facts->tasks;
  uint32_t address = this_task(facts);
  // What ran before there was any task to name was the first one.
  if (!tasks->running->address) tasks->running->address = address;
  if (!address || address == tasks->running->address || cb_is_programs_code(facts, cb_pc(facts)))
    return;
  tasks->running->last_ran = facts->history.now;
  tasks->running = find_task(tasks, address);
}

// ---- Stacks ----

static bool is_on(const CbStack *stack, uint32_t sp) {
  return sp >= stack->lower && sp <= stack->upper;
}

void cb_tasks_start_program(CbFacts *facts, uint32_t stack_lower, uint32_t stack_upper) {
  CbTasks *tasks = &facts->tasks;
  if (!tasks->running->address) tasks->running->address = this_task(facts);
  tasks->running = find_task(tasks, this_task(facts));
  tasks->program = tasks->running;
  tasks->first_stack = (CbStack){stack_lower, stack_upper, stack_upper};
  tasks->program->stack = tasks->first_stack;
}

void cb_tasks_set_watermark(CbFacts *facts) {
  CbTasks *tasks = &facts->tasks;
  CbTask *task = tasks->running;
  uint32_t sp = cb_cpu(facts)->a[7];
  tasks->watermark = 0;
  if (cb_in_supervisor_mode(cb_cpu(facts)) || !tasks->first_stack.upper) return;
  if (!is_on(&task->stack, sp)) {
    uint32_t upper = cb_peek32(facts->memory, task->address + CB_TC_SP_UPPER);
    CbStack told = {cb_peek32(facts->memory, task->address + CB_TC_SP_LOWER), upper, upper};
    if (!is_on(&told, sp)) return;
    task->stack = told;
  }
  bool is_first = task->stack.upper == tasks->first_stack.upper;
  tasks->watermark = is_first ? tasks->first_stack.deepest : task->stack.deepest;
}

bool cb_tasks_sink(CbFacts *facts) {
  CbTasks *tasks = &facts->tasks;
  const CbHistory *history = &facts->history;
  CbStack *stack = &tasks->running->stack;
  uint32_t sp = cb_cpu(facts)->a[7];
  if (cb_in_supervisor_mode(cb_cpu(facts)) ||
      (sp < stack->lower && cb_op_switches_stack(cb_history_opcode(history, history->now - 1)))) {
    tasks->watermark = 0;
    return false;
  }
  tasks->watermark = sp;
  if (sp < stack->deepest) stack->deepest = sp;
  if (stack->upper == tasks->first_stack.upper &&
      cb_is_programs_code(facts, cb_history_pc(history, history->now - 1))) {
    tasks->first_stack.deepest = sp;
  }
  return true;
}

// ---- The flow of control ----

bool cb_may_hold_code(const CbFacts *facts, uint32_t address) {
  const CbBlocks *blocks = &facts->blocks;
  address %= CB_ADDRESS_SPACE;
  if (cb_in_rom(address)) return true;
  const CbBlock *block = cb_blocks_at(blocks, address);
  if (block && block->programs) return true;
  // Free memory needs no more looks once the program has written to it.
  return !block && !cb_blocks_untracked(blocks, address) && !cb_blocks_need_look(blocks, address);
}

static uint32_t target_of(const CbFacts *facts) {
  enum { SHORT = 0, LONG = 1, PC_RELATIVE = 2, STATUS_BYTES = 2 };
  const CbM68k *cpu = cb_cpu(facts);
  uint32_t pc = cpu->instruction_pc;
  if (cb_op_is_return(cpu->opcode)) {
    bool has_status = cpu->opcode == CB_OP_RTE || cpu->opcode == CB_OP_RTR;
    return cb_peek32(facts->memory, cpu->a[7] + (has_status ? STATUS_BYTES : 0));
  }
  CbOperand operand = cb_op_effective_address(cpu->opcode);
  if (cb_op_is_bsr(cpu->opcode) || operand.mode == CB_MODE_INDEXED) return pc;
  if (operand.mode == CB_MODE_INDIRECT) return cpu->a[operand.reg];
  uint32_t word = (uint32_t)(int16_t)cb_peek16(facts->memory, pc + 2);
  if (operand.mode == CB_MODE_DISPLACEMENT) return cpu->a[operand.reg] + word;
  switch (operand.reg) {
    case SHORT: return word;
    case LONG: return cb_peek32(facts->memory, pc + 2);
    case PC_RELATIVE: return pc + 2 + word;
    default: return pc;
  }
}

bool cb_jump_read(const CbFacts *facts, CbJump *jump) {
  uint16_t opcode = cb_cpu(facts)->opcode;
  if (!cb_op_is_bsr(opcode) && !cb_op_is_jsr_or_jmp(opcode) && !cb_op_is_return(opcode))
    return false;
  uint32_t pc = cb_pc(facts);
  *jump = (CbJump){pc, opcode, cb_in_rom(pc) ? pc : target_of(facts)};
  return true;
}

void cb_tasks_follow(CbFacts *facts, const CbJump *jump) {
  const CbM68k *cpu = cb_cpu(facts);
  CbTasks *tasks = &facts->tasks;
  CbFrameRing *user = &tasks->running->frames;
  CbFrameRing *ring = cb_in_supervisor_mode(cpu) ? &tasks->supervisor : user;
  uint16_t opcode = jump->opcode;
  uint32_t pc = jump->pc;
  // No call is under way in supervisor mode, though the boot code's have never returned.
  if (ring == user) tasks->supervisor.count = 0;
  if (cb_may_hold_code(facts, pc)) {
    *(cb_in_interrupt(facts) ? &tasks->interrupts_jump : &tasks->running->last_jump) = *jump;
  }
  if (cb_op_is_bsr(opcode) || cb_op_is_jsr(opcode)) {
    push(ring, (CbStackFrame){.pc = pc,
                              .sp = cpu->a[7] - RETURN_ADDRESS_BYTES,
                              .programs = cb_is_programs_code(facts, pc)});
  } else if (cb_op_is_return(opcode)) {
    pop_through(ring, cpu->a[7]);
    // SuperState() is called in user mode and returns in supervisor mode, on the same stack.
    if (frame_at(user, 0)->sp == cpu->a[7]) pop_through(user, cpu->a[7]);
    if (opcode == CB_OP_RTE) follow_switch(facts);
  }
}

void cb_tasks_enter_exception(CbFacts *facts, const CbException *exception) {
  CbTasks *tasks = &facts->tasks;
  bool interrupt = exception->vector >= VECTOR_SPURIOUS && exception->vector <= VECTOR_LEVEL_7;
  bool programs = cb_is_programs_code(facts, exception->pc);
  tasks->watermark = 0;
  push(&tasks->supervisor, (CbStackFrame){.pc = exception->pc,
                                          .sp = cb_cpu(facts)->a[7],
                                          .interrupt = interrupt,
                                          .programs = programs});
  if (interrupt || (exception->vector == VECTOR_PRIVILEGE && !programs)) return;
  CbJump jump = cb_in_interrupt(facts) ? tasks->interrupts_jump : tasks->running->last_jump;
  tasks->fault = (CbFault){*exception, cb_backtrace(facts, 0), jump};
}
