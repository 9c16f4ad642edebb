#include "machine/card/circuit/scope.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/suggest.h"

CbWires cb_wires_of(CbNet *net, unsigned first, unsigned count) {
  CbWires wires = {.count = count, .low_bit = first};
  for (unsigned i = 0; i < count; i++) wires.items[i] = (CbWire){net, first + i, false};
  return wires;
}

CbWires cb_wires_of_signal(const CbScope *scope, CbPortSignal signal) {
  CbWires wires = cb_wires_of(scope->port[signal.net], __builtin_ctz(signal.wires),
                              __builtin_popcount(signal.wires));
  if (wires.count == 1) wires.low_bit = 0;
  return wires;
}

CbWires cb_wires_of_number(const CbScope *scope, uint32_t value, unsigned count) {
  CbWires wires = {.count = count};
  for (unsigned i = 0; i < count; i++) {
    wires.items[i] = (CbWire){scope->constants, value >> i & 1, false};
  }
  return wires;
}

CbWires cb_wires_slice(const CbWires *wires, unsigned high, unsigned low) {
  CbWires slice = {.low_bit = low};
  if (low < wires->low_bit || high < low || high >= wires->low_bit + wires->count) return slice;
  slice.count = high - low + 1;
  memcpy(slice.items, wires->items + (low - wires->low_bit), slice.count * sizeof *slice.items);
  return slice;
}

void cb_scope_define(CbScope *scope, const char *text, const CbWires *wires) {
  CB_APPEND(scope->names, (CbName){text, *wires, false});
}

CbName *cb_scope_find(CbScope *scope, const char *text) {
  CbName *in_any_case = NULL;
  for (size_t i = 0; i < scope->names.count; i++) {
    CbName *name = &scope->names.items[i];
    if (strcmp(name->text, text) == 0) return name;
    if (strcasecmp(name->text, text) == 0) in_any_case = name;
  }
  return in_any_case;
}

static bool look_up(CbScope *scope, const char *text, CbWires *wires, CbError *error) {
  CbName *name = cb_scope_find(scope, text);
  const CbPortSignal signal = cb_port_signal(text);
  // A and D are the whole of each bus, even if the card has a few of their wires by that name.
  if (name && signal.wires && !text[1] && name->wires.items[0].net == scope->port[signal.net]) {
    name = NULL;
  }
  if (name) {
    name->used = true;
    *wires = name->wires;
  } else if (signal.wires) {
    *wires = cb_wires_of_signal(scope, signal);
  } else if (strcmp(text, "0") == 0 || strcmp(text, "1") == 0) {
    *wires = cb_wires_of_number(scope, text[0] == '1', 1);
  } else {
    CbSuggestion suggestion = {.typed = text};
    for (size_t i = 0; i < scope->names.count; i++) {
      cb_suggestion_offer(&suggestion, scope->names.items[i].text);
    }
    return cb_fail(error, "'%s' is no pin of the card and no signal of the bus%s%s%s", text,
                   suggestion.best ? "; did you mean '" : "",
                   suggestion.best ? suggestion.best : "", suggestion.best ? "'?" : "");
  }
  return true;
}

static bool read_slice(const char *name, const char *text, CbWires *wires, CbError *error) {
  unsigned high, low;
  int length = 0;
  if (sscanf(text, "%2u]%n", &high, &length) == 1 && length) {
    low = high;
  } else if (sscanf(text, "%2u:%2u]%n", &high, &low, &length) != 2) {
    length = 0;
  }
  if (!length || text[length]) return cb_fail(error, "expected [BIT] or [HIGH:LOW] after %s", name);
  const CbWires whole = *wires;
  *wires = cb_wires_slice(&whole, high, low);
  return wires->count || cb_fail(error, "%s[%s is not within %s[%u:%u]", name, text, name,
                                 whole.low_bit + whole.count - 1, whole.low_bit);
}

static bool read_term(CbScope *scope, char *term, CbWires *wires, CbError *error) {
  const bool inverted = *term == '!' || *term == '~';
  char *slice = term + inverted;
  const char *name = strsep(&slice, "[");
  if (!look_up(scope, name, wires, error)) return false;
  for (unsigned i = 0; i < wires->count; i++) wires->items[i].inverted ^= inverted;
  return !slice || read_slice(name, slice, wires, error);
}

static bool append_below(CbWires *wires, const CbWires *term, CbError *error) {
  if (wires->count + term->count > CB_MAX_PIN_BITS) {
    return cb_fail(error, "an expression has at most %d bits", CB_MAX_PIN_BITS);
  }
  memmove(wires->items + term->count, wires->items, wires->count * sizeof *wires->items);
  memcpy(wires->items, term->items, term->count * sizeof *term->items);
  wires->low_bit = wires->count ? 0 : term->low_bit;
  wires->count += term->count;
  return true;
}

bool cb_scope_evaluate(CbScope *scope, const char *expression, CbWires *wires, CbError *error) {
  char *copy = cb_format("%s", expression), *rest = copy;
  *wires = (CbWires){0};
  bool ok = true;
  while (ok && rest) {
    CbWires term = {0};
    ok = read_term(scope, strsep(&rest, ","), &term, error) && append_below(wires, &term, error);
  }
  free(copy);
  return ok;
}
