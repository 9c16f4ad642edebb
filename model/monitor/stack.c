// Frames are matched by stack pointer, not by counting, so longjmp, a dropped return address or a
// new stack costs at most the frames it skipped.
#include "monitor/stack.h"

#include "monitor/opcodes.h"

enum { RETURN_ADDRESS_BYTES = 4 };
enum { VECTOR_SPURIOUS = 24, VECTOR_LEVEL_7 = 31 };

static const CbStackFrame *frame_at(const CbFrameRing *ring, uint32_t depth) {
  return &ring->frames[(ring->top - depth) % CB_STACK_DEPTH];
}

static void pop_through(CbFrameRing *ring, uint32_t sp) {
  for (; ring->count && frame_at(ring, 0)->sp <= sp; ring->count--) ring->top--;
}

static void push(CbFrameRing *ring, uint32_t pc, uint32_t sp, bool interrupt) {
  pop_through(ring, sp);
  bool interrupted = interrupt || (ring->count && frame_at(ring, 0)->interrupted);
  ring->frames[++ring->top % CB_STACK_DEPTH] = (CbStackFrame){pc, sp, interrupt, interrupted};
  if (ring->count < CB_STACK_DEPTH) ring->count++;
}

void cb_stack_follow(CbCallStack *stack, const CbM68k *cpu) {
  uint16_t opcode = cpu->opcode;
  CbFrameRing *ring = cb_in_supervisor_mode(cpu) ? &stack->supervisor : &stack->user;
  // No call is under way in supervisor mode, though the boot code's have never returned.
  if (ring == &stack->user) stack->supervisor.count = 0;
  if (cb_op_is_bsr(opcode) || cb_op_is_jsr(opcode)) {
    push(ring, cpu->instruction_pc, cpu->a[7] - RETURN_ADDRESS_BYTES, false);
  } else if (opcode == CB_OP_RTS || opcode == CB_OP_RTE || opcode == CB_OP_RTR) {
    pop_through(ring, cpu->a[7]);
    // SuperState() is called in user mode and returns in supervisor mode, on the same stack.
    if (frame_at(&stack->user, 0)->sp == cpu->a[7]) pop_through(&stack->user, cpu->a[7]);
  }
}

void cb_stack_enter_exception(CbCallStack *stack, const CbM68k *cpu, const CbException *exception) {
  bool interrupt = exception->vector >= VECTOR_SPURIOUS && exception->vector <= VECTOR_LEVEL_7;
  push(&stack->supervisor, exception->pc, cpu->a[7], interrupt);
}

bool cb_stack_in_interrupt(const CbCallStack *stack, const CbM68k *cpu) {
  const CbFrameRing *ring = &stack->supervisor;
  return cb_in_supervisor_mode(cpu) && ring->count && frame_at(ring, 0)->interrupted;
}

// Returns false if it met an interrupt: what lies beyond did not call this code.
static bool append_frames(const CbFrameRing *ring, CbBacktrace *backtrace, unsigned *length) {
  for (uint32_t depth = 0; depth < ring->count && *length < CB_BACKTRACE_DEPTH; depth++) {
    const CbStackFrame *frame = frame_at(ring, depth);
    if (frame->interrupt) return false;
    backtrace->pcs[(*length)++] = frame->pc;
  }
  return true;
}

CbBacktrace cb_stack_backtrace(const CbCallStack *stack, const CbM68k *cpu, uint32_t pc) {
  CbBacktrace backtrace = {{pc}};
  unsigned length = pc ? 1 : 0;
  if (!cb_in_supervisor_mode(cpu) || append_frames(&stack->supervisor, &backtrace, &length)) {
    append_frames(&stack->user, &backtrace, &length);
  }
  return backtrace;
}

uint32_t cb_backtrace_place(const CbBacktrace *backtrace) {
  for (unsigned i = 0; i < CB_BACKTRACE_DEPTH && backtrace->pcs[i]; i++) {
    if (!cb_in_rom(backtrace->pcs[i])) return backtrace->pcs[i];
  }
  return backtrace->pcs[0];
}
