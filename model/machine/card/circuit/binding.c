#include "machine/card/circuit/binding.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/file.h"
#include "core/number.h"
#include "core/suggest.h"
#include "machine/card/circuit/logic.h"
#include "machine/card/port.h"

enum {
  DATA_BITS = 16,
  ADDRESS_BITS = 23,
  LINES_OF_A_SLAVE = CB_LINE_SLAVE_N | CB_LINE_DTACK_N | CB_LINE_OVR_N | CB_LINE_XRDY |
                     CB_LINE_BERR_N | CB_LINE_INT2_N | CB_LINE_INT6_N | CB_LINE_CFGOUT_N |
                     CB_LINE_BR_N | CB_LINE_BGACK_N | CB_LINE_OWN_N,
};

static const CbChipPin *find_pin(const CbChip *chip, const char *name, CbError *error) {
  const CbChipPin *in_any_case = NULL;
  CbSuggestion suggestion = {.typed = name};
  for (const CbChipPin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
    if (strcmp(pin->name, name) == 0) return pin;
    if (strcasecmp(pin->name, name) == 0) in_any_case = pin;
    cb_suggestion_offer(&suggestion, pin->name);
  }
  if (suggestion.best) {
    cb_fail(error, "%s has no pin '%s'; did you mean '%s'?", chip->name, name, suggestion.best);
  } else {
    cb_fail(error, "%s has no pin '%s'", chip->name, name);
  }
  return in_any_case;
}

// What the card file says of one pin.
typedef struct Order {
  const char *expression;
  unsigned line;
  bool open;
} Order;

static bool read_order(const CbChip *chip, const CbCardLine *line, const char *word, Order *orders,
                       CbError *error) {
  const bool open = strcmp(line->words.items[0], "open") == 0;
  const size_t length = strcspn(word, "=");
  if (open != !word[length]) {
    return cb_fail(error, "expected %s, not '%s'", open ? "a pin's name" : "PIN=SIGNAL", word);
  }
  char *name = cb_duplicate(word, length);
  const CbChipPin *pin = find_pin(chip, name, error);
  free(name);
  if (!pin) return false;
  Order *order = &orders[pin - chip->pins];
  if (order->line) return cb_fail(error, "line %u has wired %s already", order->line, pin->name);
  *order = (Order){open ? NULL : word + length + 1, line->number, open};
  return true;
}

static bool read_orders(const CbCardFile *file, const CbChip *chip, Order *orders, CbError *error) {
  for (size_t i = 0; i < file->wiring.count; i++) {
    const CbCardLine *line = &file->wiring.items[i];
    if (strcmp(line->words.items[0], "pin") != 0 && strcmp(line->words.items[0], "open") != 0) {
      continue;
    }
    for (size_t word = 1; word < line->words.count; word++) {
      if (!read_order(chip, line, line->words.items[word], orders, error)) {
        return cb_blame_file(file->path, line->number, error);
      }
    }
  }
  return true;
}

static unsigned count_pins_on(const CbChip *chip, CbPortNet net, uint32_t wires, bool outputs) {
  unsigned count = 0;
  for (const CbChipPin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
    const CbPortSignal signal = cb_port_signal(pin->name);
    count += signal.net == net && signal.wires & wires && (pin->out || !outputs);
  }
  return count;
}

// A pin of another width takes the wires that have its own bit numbers. A0 is low.
static CbWires fit(const CbScope *scope, const CbChipPin *pin, const CbWires *wires) {
  if (wires->count == pin->bits) return *wires;
  CbWires all = *wires;
  if (all.items[0].net == scope->port[CB_NET_ADDRESS] && all.count == ADDRESS_BITS) {
    all = cb_wires_of(scope->port[CB_NET_ADDRESS], 0, ADDRESS_BITS + 1);
    all.items[0] = cb_wires_of_number(scope, 0, 1).items[0];
  }
  return cb_wires_slice(&all, pin->low_bit + pin->bits - 1, pin->low_bit);
}

// An output that only shares a name with one of a master's signals, such as a RAM's address, is not
// the bus's.
static CbWires bind_by_name(const CbScope *scope, const CbChip *chip, const CbChipPin *pin) {
  const CbPortSignal signal = cb_port_signal(pin->name);
  const bool is_master = count_pins_on(chip, CB_NET_LINES, CB_LINE_BR_N, true);
  const bool is_line = signal.net == CB_NET_LINES;
  const uint32_t drivable = LINES_OF_A_SLAVE | (is_master ? CB_LINES_OF_A_MASTER : 0);
  const bool may_drive = is_line ? signal.wires & drivable : is_master || signal.net == CB_NET_DATA;
  if (!signal.wires || (!pin->in && !may_drive)) return (CbWires){0};

  const CbWires wires = cb_wires_of_signal(scope, signal);
  if (signal.net == CB_NET_DATA && wires.count > pin->bits) {
    // Autoconfig is on the top lines, so that is where a card's only data pins must be.
    const bool alone = count_pins_on(chip, CB_NET_DATA, CB_DATA_LINES, false) == 1;
    if ((alone && pin->low_bit == 0) || pin->low_bit + pin->bits == 2 * DATA_BITS) {
      return cb_wires_slice(&wires, DATA_BITS - 1, DATA_BITS - pin->bits);
    }
  }
  return fit(scope, pin, &wires);
}

static void define(CbScope *scope, const CbChipPin *pin, CbWires wires, bool used) {
  wires.low_bit = pin->low_bit;
  cb_scope_define(scope, pin->name, &wires);
  scope->names.items[scope->names.count - 1].used = used;
}

static bool bind_by_order(CbScope *scope, const CbChipPin *pin, const char *expression,
                          CbError *error) {
  CbWires wires;
  uint32_t number;
  if (cb_parse_count(expression, &number)) {
    if ((uint64_t)number >> pin->bits || !pin->in) {
      return cb_fail(error, "%s cannot be tied to %s: it is %s", pin->name, expression,
                     pin->in ? "too narrow" : "an output");
    }
    wires = cb_wires_of_number(scope, number, pin->bits);
  } else if (!cb_scope_evaluate(scope, expression, &wires, error)) {
    return false;
  }
  const CbWires fitted = fit(scope, pin, &wires);
  if (!fitted.count) {
    return cb_fail(error, "%s has %s, and %s has %u", pin->name, cb_plural(pin->bits, "bit").text,
                   expression, wires.count);
  }
  define(scope, pin, fitted, true);
  return true;
}

// Leaves the pins that a `pin` line wires, since those may name the others.
static bool bind_the_rest(CbScope *scope, const CbChip *chip, const Order *orders, CbError *error) {
  char *unbound = NULL;
  for (size_t i = 0; i < chip->pin_count; i++) {
    const CbChipPin *pin = &chip->pins[i];
    const CbName *known = cb_scope_find(scope, pin->name);
    if (orders[i].expression || (known && strcmp(known->text, pin->name) == 0)) continue;
    CbWires wires = orders[i].open ? (CbWires){0} : bind_by_name(scope, chip, pin);
    if (known && known->wires.count == pin->bits && !wires.count) wires = known->wires;
    if (wires.count) {
      define(scope, pin, wires, true);
    } else if (pin->out || orders[i].open) {
      CbNet *net = cb_net_create(scope->netlist, cb_format("%s", pin->name));
      define(scope, pin, cb_wires_of(net, 0, pin->bits), orders[i].open);
    } else {
      char *longer = cb_format("%s%s%s", unbound ? unbound : "", unbound ? ", " : "", pin->name);
      free(unbound);
      unbound = longer;
    }
  }
  if (!unbound) return true;
  cb_fail(error,
          "nothing is wired to the input %.300s of %s; in a card file, give each a line such as "
          "'pin %.*s=1', 'pin NAME=UDSn' or 'oscillator NAME 50MHz'",
          unbound, chip->name, (int)strcspn(unbound, ","), unbound);
  free(unbound);
  return cb_blame_file(scope->file->path, 0, error);
}

static bool bind_all(CbScope *scope, const CbChip *chip, Order *orders, CbError *error) {
  if (!read_orders(scope->file, chip, orders, error) ||
      !bind_the_rest(scope, chip, orders, error)) {
    return false;
  }
  for (size_t i = 0; i < chip->pin_count; i++) {
    if (orders[i].expression &&
        !bind_by_order(scope, &chip->pins[i], orders[i].expression, error)) {
      return cb_blame_file(scope->file->path, orders[i].line, error);
    }
  }
  return true;
}

bool cb_bind_pins(CbScope *scope, CbChip *chip, CbError *error) {
  Order *orders = cb_alloc(chip->pin_count + 1, sizeof *orders);
  const bool ok = bind_all(scope, chip, orders, error);
  free(orders);
  if (!ok) return false;

  CbPart *logic = cb_logic_create(scope->netlist, chip);
  for (size_t i = 0; i < chip->pin_count; i++) {
    const CbChipPin *pin = &chip->pins[i];
    const CbWires wires = fit(scope, pin, &cb_scope_find(scope, pin->name)->wires);
    if (!wires.count) {
      return cb_fail(error, "%s: the pin %s is wider than its net", scope->file->path, pin->name);
    }
    cb_logic_connect(logic, pin, &wires);
  }
  return true;
}

void cb_list_loose_outputs(CbScope *scope, const CbChip *chip, CbStrings *names) {
  for (const CbChipPin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
    if (pin->out && !cb_scope_find(scope, pin->name)->used) cb_strings_add(names, pin->name);
  }
}

static void put_run(FILE *out, const CbScope *scope, const CbWire *top, unsigned count) {
  if (top->inverted) fputc('!', out);
  if (top->net == scope->constants) {
    fprintf(out, "%u", top->bit);
    return;
  }
  const bool is_line = top->net == scope->port[CB_NET_LINES];
  fputs(is_line                                   ? cb_line_name(top->bit)
        : top->net == scope->port[CB_NET_ADDRESS] ? "A"
        : top->net == scope->port[CB_NET_DATA]    ? "D"
                                                  : top->net->name,
        out);
  if (count > 1) {
    fprintf(out, "[%u:%u]", top->bit, top->bit + 1 - count);
  } else if (is_line ? 1U << top->bit & CB_LINE_FC : top->bit) {
    fprintf(out, "[%u]", top->bit);
  }
}

char *cb_describe_pin(CbScope *scope, const CbChipPin *pin) {
  const CbName *name = cb_scope_find(scope, pin->name);
  const CbWires wires = fit(scope, pin, &name->wires);
  if (!name->used && pin->out) return cb_format("nothing");
  char *text;
  size_t size;
  FILE *out = cb_allocated(open_memstream(&text, &size));
  for (unsigned left = wires.count, count; left; left -= count) {
    const CbWire *top = &wires.items[left - 1];
    count = 1;
    while (count < left && top->net != scope->constants && (top - count)->net == top->net &&
           (top - count)->bit + count == top->bit) {
      count++;
    }
    put_run(out, scope, top, count);
    if (left > count) fputc(',', out);
  }
  fclose(out);
  return text;
}
