#include "machine/card/circuit/circuit.h"

#include <stdlib.h>
#include <string.h>

#include "core/file.h"
#include "machine/card/circuit/binding.h"
#include "machine/card/circuit/parts.h"
#include "machine/card/faults.h"

#define INSPECTION_PICOSECONDS UINT64_C(1000000000)

enum { MOST_OSCILLATORS = 4, MOST_MHZ = 200, LONGEST_FIGHT_NS = 50 };

typedef struct Oscillator {
  CbNet *net;
  double half_period;
  uint64_t edges, next;
} Oscillator;

struct CbCircuit {
  CbNetlist netlist;
  CbScope scope;
  Oscillator oscillators[MOST_OSCILLATORS];
  size_t oscillator_count;
  CB_ARRAY(CbNet *) shared;  // the nets on which two parts could fight
  uint64_t next_tick, next_inspection, last_peace;
  bool fighting;
};

static double parse_frequency(const char *text, const char *next) {
  static const struct {
    const char *name;
    double hertz;
  } units[] = {{"MHz", 1e6}, {"kHz", 1e3}};
  char *unit;
  const double number = strtod(text, &unit);
  for (size_t i = 0; i < CB_COUNT_OF(units); i++) {
    if (strcasecmp(next && !*unit ? next : unit, units[i].name) == 0)
      return number * units[i].hertz;
  }
  return 0;
}

static bool add_oscillator(CbCircuit *circuit, const CbStrings *words, CbError *error) {
  const double hertz =
      words->count == 3 || words->count == 4
          ? parse_frequency(words->items[2], words->count == 4 ? words->items[3] : NULL)
          : 0;
  if (!(hertz >= 1e3 && hertz <= MOST_MHZ * 1e6)) {
    return cb_fail(error, "expected a line such as 'oscillator CLK 50MHz', from 1kHz to %dMHz",
                   MOST_MHZ);
  }
  if (circuit->oscillator_count == MOST_OSCILLATORS) {
    return cb_fail(error, "a card has at most %d oscillators", MOST_OSCILLATORS);
  }
  CbNet *net = cb_net_create(&circuit->netlist, cb_format("%s", words->items[1]));
  const CbWires wires = cb_wires_of(net, 0, 1);
  cb_scope_define(&circuit->scope, net->name, &wires);
  circuit->oscillators[circuit->oscillator_count++] = (Oscillator){net, 0.5e12 / hertz, 0, 0};
  circuit->next_tick = 0;
  return true;
}

// A buffer's inner side may name a new net, whose wires are numbered as those of the bus are.
static void declare_inner_net(CbCircuit *circuit, const CbChip *chip, const CbCardLine *line) {
  const char *inner = cb_line_value(line, "card"), *outer = cb_line_value(line, "bus");
  if (!inner) return;
  char *name = cb_duplicate(inner, strcspn(inner, "[,"));
  bool known = cb_scope_find(&circuit->scope, name);
  for (size_t i = 0; i < chip->pin_count; i++) known |= strcasecmp(chip->pins[i].name, name) == 0;
  const CbCardFile *file = circuit->scope.file;
  for (size_t i = 0; i < file->wiring.count; i++) {
    const char *made = cb_line_value(&file->wiring.items[i], "out");
    known |= made && strcasecmp(made, name) == 0;
  }
  if (known) {
    free(name);
    return;
  }
  char *bus = cb_duplicate(outer ? outer : "D", outer ? strcspn(outer, "[,") : 1);
  const CbPortSignal signal = cb_port_signal(bus);
  const uint32_t shape = signal.wires ? signal.wires : CB_DATA_LINES;
  free(bus);
  CbNet *net = cb_net_create(&circuit->netlist, name);
  const CbWires wires = cb_wires_of(net, __builtin_ctz(shape), __builtin_popcount(shape));
  cb_scope_define(&circuit->scope, net->name, &wires);
}

static bool wire(CbCircuit *circuit, CbChip *chip, CbError *error) {
  const CbCardFile *file = circuit->scope.file;
  for (size_t i = 0; i < file->wiring.count; i++) {
    const CbCardLine *line = &file->wiring.items[i];
    const char *keyword = line->words.items[0];
    if (strcmp(keyword, "buffer") == 0) declare_inner_net(circuit, chip, line);
    if (strcmp(keyword, "oscillator") == 0 && !add_oscillator(circuit, &line->words, error)) {
      return cb_blame_file(file->path, line->number, error);
    }
  }
  if (!cb_bind_pins(&circuit->scope, chip, error)) return false;
  for (size_t i = 0; i < file->wiring.count; i++) {
    const CbCardLine *line = &file->wiring.items[i];
    if (!cb_add_part(&circuit->scope, line, error)) {
      return cb_blame_file(file->path, line->number, error);
    }
  }
  return true;
}

CbCircuit *cb_circuit_create(const CbCardFile *file, CbChip *chip, CbStrings *loose,
                             CbError *error) {
  static const char *const names[CB_PORT_NETS] = {"the control lines", "the address bus",
                                                  "the data bus"};
  CbCircuit *circuit = cb_alloc(1, sizeof *circuit);
  CbNetlist *netlist = &circuit->netlist;
  CbScope *scope = &circuit->scope;
  circuit->next_tick = UINT64_MAX;
  *scope = (CbScope){.file = file, .netlist = netlist};
  for (int i = 0; i < CB_PORT_NETS; i++) {
    scope->port[i] = cb_net_create(netlist, cb_format("%s", names[i]));
  }
  scope->constants = cb_net_create(netlist, cb_format("the supply"));
  cb_drive_from_outside(netlist, scope->constants, (CbDriver){1, 3});
  if (!wire(circuit, chip, error)) {
    cb_circuit_destroy(circuit);
    return NULL;
  }
  cb_list_loose_outputs(scope, chip, loose);
  for (size_t i = 0; i < netlist->nets.count; i++) {
    CbNet *net = netlist->nets.items[i];
    // NOLINTNEXTLINE(bugprone-sizeof-expression): it is an array of pointers
    if (net->drivers.count > 1 && net != scope->port[CB_NET_LINES]) CB_APPEND(circuit->shared, net);
  }
  return circuit;
}

void cb_circuit_destroy(CbCircuit *circuit) {
  if (!circuit) return;
  cb_netlist_free(&circuit->netlist);
  free(circuit->scope.names.items);
  free(circuit->shared.items);
  free(circuit);
}

void cb_circuit_watch(CbCircuit *circuit,
                      void (*on_fault)(void *context, const char *kind, const char *what),
                      void *context) {
  circuit->netlist.on_fault = on_fault;
  circuit->netlist.context = context;
}

uint32_t cb_circuit_input_lines(const CbCircuit *circuit) {
  const CbNet *net = circuit->scope.port[CB_NET_LINES];
  uint32_t lines = 0;
  for (size_t i = 0; i < net->reader_count; i++) lines |= net->readers[i].wires;
  return lines;
}

uint32_t cb_circuit_output_lines(const CbCircuit *circuit) {
  return circuit->scope.port[CB_NET_LINES]->drivable;
}

char *cb_circuit_describe_pin(CbCircuit *circuit, const CbChipPin *pin) {
  return cb_describe_pin(&circuit->scope, pin);
}

uint64_t cb_circuit_next_tick(const CbCircuit *circuit) { return circuit->next_tick; }

// Each edge's time is rounded by itself, so that the error does not add up.
static void tick(CbCircuit *circuit) {
  circuit->next_tick = UINT64_MAX;
  for (size_t i = 0; i < circuit->oscillator_count; i++) {
    Oscillator *oscillator = &circuit->oscillators[i];
    if (oscillator->next <= circuit->netlist.now) {
      const CbDriver level = {++oscillator->edges % 2, 1};
      cb_drive_from_outside(&circuit->netlist, oscillator->net, level);
      oscillator->next = (uint64_t)((double)oscillator->edges * oscillator->half_period);
    }
    if (oscillator->next < circuit->next_tick) circuit->next_tick = oscillator->next;
  }
}

// Parts that hand a bus over may overlap for as long as real ones take to switch.
static void judge_fights(CbCircuit *circuit) {
  CbNetlist *netlist = &circuit->netlist;
  const CbNet *field = NULL;
  for (size_t i = 0; i < circuit->shared.count; i++) {
    if (circuit->shared.items[i]->fought) field = circuit->shared.items[i];
  }
  if (!field || !circuit->fighting || netlist->resetting) circuit->last_peace = netlist->now;
  circuit->fighting = field;
  if (netlist->now - circuit->last_peace <= LONGEST_FIGHT_NS * CB_PICOSECONDS_PER_NS) return;
  char *what = cb_format("has two parts that drive %s against each other", field->name);
  netlist->on_fault(netlist->context, CB_CARD_BUS_CLASH, what);
  free(what);
  circuit->last_peace = netlist->now;
}

static void inspect(CbCircuit *circuit) {
  CbNetlist *netlist = &circuit->netlist;
  circuit->next_inspection = netlist->now + INSPECTION_PICOSECONDS;
  for (size_t i = 0; i < netlist->part_count; i++) {
    if (netlist->parts[i]->inspect) netlist->parts[i]->inspect(netlist->parts[i]);
  }
}

void cb_circuit_step(CbCircuit *circuit, uint64_t time, const CbPortDrive *outside, bool over,
                     CbPortDrive *own) {
  CbNetlist *netlist = &circuit->netlist;
  CbNet *lines = circuit->scope.port[CB_NET_LINES], *data = circuit->scope.port[CB_NET_DATA];
  CbNet *address = circuit->scope.port[CB_NET_ADDRESS];
  netlist->now = time;
  netlist->resetting = outside->low.lines & CB_LINE_RESET_N || !netlist->was_reset;
  netlist->was_reset |= outside->low.lines & CB_LINE_RESET_N;
  if (time >= circuit->next_tick) {
    tick(circuit);
    cb_settle(netlist, false);
  }
  cb_drive_from_outside(netlist, lines, (CbDriver){outside->low.lines, outside->driven.lines});
  cb_drive_from_outside(netlist, address,
                        (CbDriver){outside->low.address, outside->driven.address});
  cb_drive_from_outside(netlist, data, (CbDriver){outside->low.data, outside->driven.data});
  if (netlist->due) cb_settle(netlist, over);
  if (over && circuit->shared.count && netlist->on_fault) judge_fights(circuit);
  if (over && time >= circuit->next_inspection) inspect(circuit);
  *own = (CbPortDrive){{lines->inside.low, address->inside.low, data->inside.low},
                       {lines->inside.driven, address->inside.driven, data->inside.driven}};
}
