#include <stdlib.h>

#include "monitor/facts/facts.h"

enum { LONG = 4, LONGEST_STRIDE = 1024, STACK_POINTER = 7 };

typedef struct Step {
  uint32_t pc, address, base;
  uint16_t opcode;
  CbOperand operand;
  uint64_t instruction;
} Step;

CbVariable cb_variable_at(const CbFacts *facts, uint32_t address) {
  CbLocation location = cb_symbols_find(facts->symbols, address);
  if (!location.variable_bytes) return (CbVariable){0};
  return (CbVariable){location.symbol, address - location.offset, location.variable_bytes};
}

void cb_walks_start_program(CbFacts *facts) {
  for (uint32_t id = CB_ID_FIRST_BLOCK; id < facts->blocks.id_limit; id++) {
    const CbBlock *block = cb_blocks_by_id(&facts->blocks, id);
    if (!block->live || block->source != CB_SOURCE_HUNK) continue;
    for (uint32_t page = block->address / CB_PAGE_BYTES; page * CB_PAGE_BYTES < cb_block_end(block);
         page++) {
      facts->walks.pages[page] = true;
    }
  }
}

static bool counts_itself(const Step *step) {
  return step->operand.mode == CB_MODE_POSTINCREMENT || step->operand.mode == CB_MODE_PREDECREMENT;
}

// A loop over a table of pointers can meet neighbouring variables in order.
static bool was_read_from_memory(const CbHistory *history, unsigned reg) {
  uint64_t load = cb_history_recent_load(history, reg);
  uint16_t opcode = cb_history_opcode(history, load);
  bool is_movea = (opcode & 0xE1C0) == 0x2040;
  return load && is_movea && cb_op_effective_address(opcode).mode != CB_MODE_NONE &&
         !cb_op_loads_constant(opcode);
}

// Between a loop over longs and one over the last bytes, a compiler may index from the start again.
static bool was_indexed_from_start(const CbFacts *facts, const CbWalk *walk, unsigned reg) {
  const CbHistory *history = &facts->history;
  uint64_t load = cb_history_recent_load(history, reg);
  uint16_t opcode = cb_history_opcode(history, load);
  CbOperand source = cb_op_effective_address(opcode);
  return load && history->now - walk->instruction < CB_RECENT_INSTRUCTIONS &&
         cb_op_is_lea(opcode) && source.mode == CB_MODE_INDEXED &&
         cb_cpu(facts)->a[source.reg] == walk->start;
}

static bool continues(const CbFacts *facts, const CbWalk *walk, const Step *step) {
  const CbHistory *history = &facts->history;
  unsigned reg = step->operand.reg;
  int32_t stride = (int32_t)(step->address - walk->address);
  if (counts_itself(step)) {
    // The two words of a long come in either order, and MOVEM takes many.
    return step->instruction == walk->instruction ||
           (abs(stride) <= 2 * LONG && (!cb_history_reloaded(history, reg, walk->instruction) ||
                                        was_indexed_from_start(facts, walk, reg)));
  }
  if (walk->pc != step->pc || !stride || abs(stride) > LONGEST_STRIDE) return false;
  if (walk->stride && stride != walk->stride) return false;
  if (step->operand.mode == CB_MODE_INDEXED && step->base == walk->base) return true;
  if (!cb_history_reloaded(history, reg, walk->instruction)) return true;
  // The pointer is worked out afresh in each turn of a tight loop.
  uint64_t gap = step->instruction - walk->instruction;
  return gap < CB_RECENT_INSTRUCTIONS && (!walk->stride || gap == walk->gap) &&
         !cb_history_left_function(history, walk->instruction) &&
         !was_read_from_memory(history, reg);
}

static void advance(CbFacts *facts, CbWalk *walk, const Step *step) {
  if (!continues(facts, walk, step)) {
    *walk = (CbWalk){.pc = step->pc, .start = step->address};
  } else {
    if (!walk->stride) walk->variable = cb_variable_at(facts, walk->start);
    walk->stride = (int32_t)(step->address - walk->address);
  }
  walk->gap = step->instruction - walk->instruction;
  walk->instruction = step->instruction;
  walk->address = step->address;
  walk->base = step->base;
  walk->frame = facts->simulation->now.frame;
}

static bool is_at_edge(const CbWalk *walk, const CbBlock *section, uint32_t address) {
  uint32_t step = abs(walk->stride) > LONG ? abs(walk->stride) : LONG;
  return address - section->address < step || cb_block_end(section) - address <= step;
}

static void note_coverage(CbWalks *walks, const CbWalk *walk, const CbBlock *section) {
  if (walk->from_edge && is_at_edge(walk, section, walk->address) &&
      !cb_walk_covered_section(walks, walk->number)) {
    walks->whole[walks->whole_count++ % CB_KEPT_WALKS] = walk->number;
  }
}

const CbWalk *cb_walks_follow(CbFacts *facts, const CbCycle *cycle, CbAccess *access) {
  CbWalks *walks = &facts->walks;
  bool high = cycle->control & CB_CYCLE_UDS, low = cycle->control & CB_CYCLE_LDS;
  bool write = cycle->control & CB_CYCLE_WRITE;
  Step step = {.pc = cycle->pc,
               .address = cycle->address + !high,
               .opcode = cb_history_opcode(&facts->history, facts->history.now),
               .instruction = facts->history.now};
  step.operand = cb_op_memory_operand(step.opcode, write);
  step.base = cb_cpu(facts)->a[step.operand.reg];
  // MOVEM reads a word more than it loads.
  if (!cb_operand_has_register(step.operand) || step.operand.reg == STACK_POINTER ||
      cb_op_is_movem_load(step.opcode)) {
    return NULL;
  }
  CbWalk *walk = counts_itself(&step) ? &walks->by_register[step.operand.reg]
                                      : &walks->by_loop[(step.pc + write) % CB_LOOP_WALKS];
  if (counts_itself(&step) || walk->instruction != step.instruction) advance(facts, walk, &step);

  const CbVariable *variable = &walk->variable;
  bool stepped_inside =
      counts_itself(&step) || walk->start + walk->stride - variable->address < variable->bytes;
  if (!variable->bytes || step.address - variable->address < variable->bytes || !stepped_inside)
    return NULL;
  const CbBlock *section = cb_blocks_live_at(&facts->blocks, variable->address);
  if (!section || !cb_block_holds(section, step.address)) return NULL;
  bool leaves = !walk->number;
  if (leaves) walk->number = ++walks->count;
  walk->from_edge = is_at_edge(walk, section, walk->start);
  note_coverage(walks, walk, section);
  if (!leaves) return NULL;
  *access = (CbAccess){.address = step.address,
                       .bytes = high + low,
                       .write = write,
                       .pass = walk->number,
                       .backtrace = cb_backtrace(facts, step.pc)};
  return walk;
}

bool cb_walk_covered_section(const CbWalks *walks, uint32_t number) {
  for (unsigned i = 0; i < CB_KEPT_WALKS; i++) {
    if (walks->whole[i] == number) return true;
  }
  return false;
}

static bool any_goes_on(const CbWalk *walks, size_t count, uint32_t number, uint32_t frame) {
  for (const CbWalk *walk = walks; walk < walks + count; walk++) {
    if (walk->number == number && walk->from_edge && walk->frame == frame) return true;
  }
  return false;
}

bool cb_walk_goes_on(const CbFacts *facts, uint32_t number) {
  const CbWalks *walks = &facts->walks;
  uint32_t frame = facts->simulation->now.frame;
  return any_goes_on(walks->by_loop, CB_COUNT_OF(walks->by_loop), number, frame) ||
         any_goes_on(walks->by_register, CB_COUNT_OF(walks->by_register), number, frame);
}
