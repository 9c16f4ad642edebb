// Sorts the cycles that need a look into good ones and strays, and follows address registers from
// one block into the next, since Exec leaves no gap between blocks for an overrun to land in.
#include "monitor/access.h"

#include "monitor/state.h"

enum { LOAD_MEMORY = 6 };  // instructions between making a pointer and using it

// One cycle, and the operand that made it.
typedef struct Access {
  uint32_t address, bytes;
  bool write;
  CbOperand operand;
  uint32_t base;
} Access;

static uint16_t opcode_at(const CbAccesses *accesses, uint64_t instruction) {
  return accesses->opcodes[instruction % CB_RECENT_OPCODES];
}

static Access decode(const CbMonitor *monitor, const CbCycle *cycle) {
  const CbAccesses *accesses = &monitor->accesses;
  bool high = cycle->control & CB_CYCLE_UDS, low = cycle->control & CB_CYCLE_LDS;
  Access access = {.address = cycle->address + !high,
                   .bytes = high + low,
                   .write = cycle->control & CB_CYCLE_WRITE};
  access.operand = cb_op_memory_operand(opcode_at(accesses, accesses->instructions), access.write);
  access.base = monitor->simulation->cpu.a[access.operand.reg];
  return access;
}

static bool fits(const CbBlock *block, const Access *access) {
  // Programs read AllocVec's size and relink their own seglist. Compilers read a last odd byte as
  // a word.
  bool may_use_lead = !access->write || block->source == CB_SOURCE_HUNK;
  uint32_t first = block->address - (may_use_lead ? block->lead : 0);
  uint32_t last = access->address + (access->write ? access->bytes - 1 : 0);
  return access->address >= first && last < cb_block_end(block);
}

static bool reloaded_since(const CbAccesses *accesses, unsigned reg, uint64_t instruction) {
  if (accesses->instructions - instruction >= CB_RECENT_OPCODES) return true;
  for (; instruction < accesses->instructions; instruction++) {
    if (cb_op_may_load(opcode_at(accesses, instruction), reg)) return true;
  }
  return false;
}

static bool is_indexed(const Access *access) { return access->operand.mode == CB_MODE_INDEXED; }

static bool is_programs_data(const CbBlock *block) {
  return block && block->live && block->programs && !block->header &&
         block->source != CB_SOURCE_CREATE_POOL;
}

// The number of the instruction that has just loaded a register, or 0.
static uint64_t recent_load(const CbAccesses *accesses, unsigned reg) {
  for (unsigned age = 1; age <= LOAD_MEMORY; age++) {
    uint64_t instruction = accesses->instructions - age;
    if (cb_op_may_load(opcode_at(accesses, instruction), reg)) return instruction;
  }
  return 0;
}

// The pointer that a register has just been made from, if another register still holds it; or 0.
static uint32_t copied_from(const CbMonitor *monitor, unsigned reg) {
  const CbAccesses *accesses = &monitor->accesses;
  uint64_t load = recent_load(accesses, reg);
  uint16_t opcode = opcode_at(accesses, load);
  unsigned source = cb_op_effective_address(opcode).reg;
  bool intact = load && cb_op_copies_pointer(opcode) && !reloaded_since(accesses, source, load);
  return intact ? monitor->simulation->cpu.a[source] : 0;
}

static bool has_constant_address(const CbAccesses *accesses, const Access *access) {
  if (!cb_operand_has_register(access->operand)) return access->operand.mode == CB_MODE_ABSOLUTE;
  uint64_t load = recent_load(accesses, access->operand.reg);
  return load && !is_indexed(access) && cb_op_loads_constant(opcode_at(accesses, load));
}

// The block next door that the register has stepped out of since its last access, or NULL.
static const CbBlock *block_stepped_out_of(const CbMonitor *monitor, const Access *access) {
  const CbEdgeTouch *touch = &monitor->accesses.touches[access->operand.reg];
  const CbBlock *left = &monitor->blocks.records[touch->block];
  uint32_t granule = cb_round_down(access->address);
  bool adjoins = granule == cb_block_upper(left) || granule + CB_GRANULE == cb_block_lower(left);
  // A loop may serve two blocks from one register, with their distance as the index.
  bool leaps = is_indexed(access) != touch->indexed;
  bool stepped = adjoins && !leaps && is_programs_data(left) &&
                 !reloaded_since(&monitor->accesses, access->operand.reg, touch->instruction);
  return stepped ? left : NULL;
}

// The block just below, if the address is its start plus a constant that is too large; or NULL.
static const CbBlock *block_reached_past(const CbMonitor *monitor, const Access *access) {
  const CbBlock *left = cb_blocks_at(&monitor->blocks, cb_round_down(access->address) - 1);
  if (is_indexed(access) || !is_programs_data(left) || access->address < cb_block_upper(left)) {
    return NULL;
  }
  bool displaced = access->operand.mode == CB_MODE_DISPLACEMENT && access->base == left->address;
  return displaced || copied_from(monitor, access->operand.reg) == left->address ? left : NULL;
}

// The live block next door that this access's register still belongs to, or NULL.
static const CbBlock *block_left_behind(const CbMonitor *monitor, const Access *access) {
  if (!cb_operand_has_register(access->operand)) return NULL;
  const CbBlock *left = block_stepped_out_of(monitor, access);
  return left ? left : block_reached_past(monitor, access);
}

static void note_touch(CbMonitor *monitor, const Access *access, const CbBlock *block) {
  // An indexed operand may have the pointer in its data register.
  if (!cb_operand_has_register(access->operand) || access->base < cb_block_lower(block) ||
      access->base > cb_block_upper(block)) {
    return;
  }
  monitor->accesses.touches[access->operand.reg] = (CbEdgeTouch){
      cb_blocks_id(&monitor->blocks, block), is_indexed(access), monitor->accesses.instructions};
}

static void add_stray(CbMonitor *monitor, const Access *access, const CbBlock *left, uint32_t pc) {
  CbAccesses *accesses = &monitor->accesses;
  CbStray *stray = access->write ? &accesses->write : &accesses->read;
  if (!stray->bytes) {
    *stray = (CbStray){
        .address = access->address,
        .write = access->write,
        .constant = has_constant_address(accesses, access),
        .opcode = opcode_at(accesses, accesses->instructions),
        .operand = access->operand,
        .base = access->base,
        .came_from = left ? cb_blocks_id(&monitor->blocks, left) : 0,
        .backtrace = cb_monitor_backtrace(monitor, pc),
    };
  }
  if (access->address < stray->address) stray->address = access->address;
  stray->bytes += access->bytes;
  if (access->write) stray->hits_list |= cb_regions_note_write(monitor, access->address, NULL);
  monitor->pending |= CB_PENDING_ACCESS;
}

void cb_access_look(CbMonitor *monitor, const CbCycle *cycle) {
  bool allocators_own = monitor->calls.in_allocator && cb_in_rom(cycle->pc);
  bool reads_exec = cycle->address / 4 == CB_EXEC_POINTER / 4 && !(cycle->control & CB_CYCLE_WRITE);
  if (allocators_own || reads_exec || monitor->pending & CB_PENDING_EXCEPTION) return;

  Access access = decode(monitor, cycle);
  const CbBlock *block = cb_blocks_live_at(&monitor->blocks, access.address);
  const CbBlock *left = block_left_behind(monitor, &access);
  // Blocks of a private heap lie over their holder, which the register may rightly belong to.
  if (block && block->header) left = NULL;
  bool through_null = access.operand.mode >= CB_MODE_DISPLACEMENT &&
                      cb_operand_has_register(access.operand) && access.base == 0 &&
                      access.address < monitor->allocations.null_reach;
  if (block && fits(block, &access) && !left && !through_null) {
    note_touch(monitor, &access, block);
  } else {
    add_stray(monitor, &access, left, cycle->pc);
  }
}
