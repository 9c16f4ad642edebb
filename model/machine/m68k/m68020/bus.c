// Dynamic bus sizing: each cycle asks for all that is left of an operand, and the port's answer
// says how much of that it moved.
#include "machine/m68k/m68020/bus.h"

uint32_t cb_m68020_transfer(CbM68k *cpu, uint32_t address, unsigned bytes, uint32_t value,
                            unsigned control) {
  CbM68020 *state = &cpu->m68020;
  CbM68kTransfer transfer = {.clock = cpu->clock > state->bus_free ? cpu->clock : state->bus_free,
                             .control = control};
  uint64_t operand = 0;
  while (bytes > 0) {
    unsigned first_lane = address % LONG;
    transfer.address = address & ADDRESS_MASK;
    transfer.bytes = bytes;
    transfer.data = value << 8 * (LONG - bytes) >> 8 * first_lane;
    unsigned port = cpu->bus.transfer(cpu->bus.context, &transfer);
    unsigned room = port - (address & (port - 1));
    unsigned moved = bytes < room ? bytes : room;
    operand = operand << 8 * moved | transfer.data << 8 * first_lane >> 8 * (LONG - moved);
    address += moved;
    bytes -= moved;
  }
  state->bus_free = transfer.clock;
  return operand;
}
