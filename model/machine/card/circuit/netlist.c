#include "machine/card/circuit/netlist.h"

#include <stdlib.h>

#include "machine/card/faults.h"

enum { MOST_ROUNDS = 100 };

CbNet *cb_net_create(CbNetlist *netlist, char *name) {
  CbNet *net = cb_alloc(1, sizeof *net);
  net->name = name;
  net->levels = UINT32_MAX;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): it is an array of pointers
  CB_APPEND(netlist->nets, net);
  return net;
}

void *cb_part_create(CbNetlist *netlist, size_t size, char *name, void (*update)(CbPart *part),
                     bool calm) {
  if (netlist->part_count == CB_MAX_PARTS) {
    free(name);
    return NULL;
  }
  CbPart *part = cb_alloc(1, size);
  *part = (CbPart){netlist, name, UINT32_C(1) << netlist->part_count, calm, update, NULL, NULL};
  netlist->parts[netlist->part_count++] = part;
  netlist->due |= part->bit;
  if (calm) netlist->calm |= part->bit;
  return part;
}

void cb_netlist_free(CbNetlist *netlist) {
  for (size_t i = 0; i < netlist->part_count; i++) {
    CbPart *part = netlist->parts[i];
    if (part->destroy) part->destroy(part);
    free(part->name);
    free(part);
  }
  for (size_t i = 0; i < netlist->nets.count; i++) {
    free(netlist->nets.items[i]->drivers.items);
    free(netlist->nets.items[i]->name);
    free(netlist->nets.items[i]);
  }
  free(netlist->nets.items);
  free(netlist->touched.items);
}

static void add_reader(CbNet *net, uint32_t wires, uint32_t part) {
  size_t index = 0;
  while (index < net->reader_count && net->readers[index].part != part) index++;
  if (index == net->reader_count) net->reader_count++;
  net->readers[index].wires |= wires;
  net->readers[index].part = part;
}

void cb_connect(CbPart *part, CbContact *contact, const CbWires *wires, unsigned role) {
  contact->bits = wires->count;
  CbWireRun *run = NULL;
  for (unsigned bit = 0; bit < wires->count; bit++) {
    const CbWire *wire = &wires->items[bit];
    if (!run || wire->net != run->net || wire->bit != run->net_shift + bit - run->shift) {
      run = &contact->runs[contact->run_count++];
      *run = (CbWireRun){wire->net, 0, 0, wire->bit, bit, wire->net->drivers.count};
      if (role & CB_DRIVES) CB_APPEND(wire->net->drivers, (CbDriver){0});
    }
    run->mask |= UINT32_C(1) << (bit - run->shift);
    run->invert |= (uint32_t)wire->inverted << (bit - run->shift);
    if (role & CB_DRIVES) wire->net->drivable |= UINT32_C(1) << wire->bit;
    if (role & CB_READS) add_reader(wire->net, UINT32_C(1) << wire->bit, part->bit);
  }
}

uint32_t cb_sense_others(const CbContact *contact) {
  uint32_t value = 0;
  for (const CbWireRun *run = contact->runs; run < contact->runs + contact->run_count; run++) {
    const CbNet *net = run->net;
    const uint32_t levels = net->levels | (net->drivers.items[run->driver].low & ~net->low_twice);
    value |= ((levels >> run->net_shift ^ run->invert) & run->mask) << run->shift;
  }
  return value;
}

uint32_t cb_floating(const CbContact *contact) {
  uint32_t bits = 0;
  for (const CbWireRun *run = contact->runs; run < contact->runs + contact->run_count; run++) {
    bits |= (~run->net->driven >> run->net_shift & run->mask) << run->shift;
  }
  return bits;
}

void cb_change_drive(CbPart *part, CbContact *contact, uint32_t value, uint32_t enable) {
  contact->value = value;
  contact->enable = enable;
  for (const CbWireRun *run = contact->runs; run < contact->runs + contact->run_count; run++) {
    const uint32_t driven = enable >> run->shift & run->mask;
    const uint32_t low = ~(value >> run->shift ^ run->invert) & driven;
    run->net->drivers.items[run->driver] =
        (CbDriver){low << run->net_shift, driven << run->net_shift};
    // NOLINTNEXTLINE(bugprone-sizeof-expression): it is an array of pointers
    CB_APPEND(part->netlist->touched, run->net);
  }
}

static void resolve(CbNetlist *netlist, CbNet *net) {
  const uint32_t levels = ~(net->inside.low | net->outside.low);
  const uint32_t driven = net->inside.driven | net->outside.driven;
  const uint32_t low_twice = net->low_inside_twice | (net->inside.low & net->outside.low);
  const uint32_t changed =
      (levels ^ net->levels) | (driven ^ net->driven) | (low_twice ^ net->low_twice);
  net->low_twice = low_twice;
  net->levels = levels;
  net->driven = driven;
  for (size_t i = 0; i < net->reader_count; i++) {
    if (net->readers[i].wires & changed) netlist->due |= net->readers[i].part;
  }
}

static void gather_drivers(CbNet *net) {
  uint32_t low = 0, high = 0;
  net->low_inside_twice = 0;
  for (size_t i = 0; i < net->drivers.count; i++) {
    net->low_inside_twice |= low & net->drivers.items[i].low;
    low |= net->drivers.items[i].low;
    high |= net->drivers.items[i].driven & ~net->drivers.items[i].low;
  }
  net->inside = (CbDriver){low, low | high};
  net->fought = low & high;
}

void cb_drive_from_outside(CbNetlist *netlist, CbNet *net, CbDriver driver) {
  if (driver.low == net->outside.low && driver.driven == net->outside.driven) return;
  net->outside = driver;
  resolve(netlist, net);
}

void cb_settle(CbNetlist *netlist, bool over) {
  for (unsigned round = 0; !netlist->stopped; round++) {
    uint32_t due = netlist->due & ~netlist->calm;
    if (!due && over) due = netlist->due;
    if (!due) return;
    if (round == MOST_ROUNDS) cb_netlist_stop(netlist, "pins that never settle");
    netlist->due &= ~due;
    for (; due; due &= due - 1) {
      CbPart *part = netlist->parts[__builtin_ctz(due)];
      part->update(part);
    }
    while (netlist->touched.count) {
      CbNet *net = netlist->touched.items[--netlist->touched.count];
      gather_drivers(net);
      resolve(netlist, net);
    }
  }
}

void cb_part_fault(CbPart *part, const char *kind, const char *format, ...) {
  const CbNetlist *netlist = part->netlist;
  if (netlist->resetting || !netlist->on_fault) return;
  va_list arguments;
  va_start(arguments, format);
  char *what = cb_vformat(format, arguments);
  va_end(arguments);
  char *sentence = cb_format("has a %s that %s", part->name, what);
  netlist->on_fault(netlist->context, kind, sentence);
  free(sentence);
  free(what);
}

void cb_netlist_stop(CbNetlist *netlist, const char *why) {
  netlist->stopped = true;
  char *sentence = cb_format("stopped with %s", why);
  if (netlist->on_fault) netlist->on_fault(netlist->context, CB_CARD_STOPPED, sentence);
  free(sentence);
}
