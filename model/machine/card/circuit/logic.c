#include "machine/card/circuit/logic.h"

#include <stdlib.h>

// The contacts are large, so what every update needs of them is kept close together.
typedef struct Input {
  uint32_t *value;
  const uint32_t *levels;  // of its net; NULL unless it is a plain input on one run of wires
  uint32_t mask, invert, shift;
  uint32_t (*sense)(const CbContact *contact);
  const CbContact *contact;
} Input;

typedef struct Output {
  const uint32_t *value, *enable;
  uint32_t last_value, last_enable;
  CbContact *contact;
} Output;

typedef struct Logic {
  CbPart part;
  CbChip *chip;
  CB_ARRAY(Input) inputs;
  CB_ARRAY(Output) outputs;
  CbContact contacts[];
} Logic;

static void update(CbPart *part) {
  Logic *logic = (Logic *)part;
  uint32_t changed = 0;
  const Input *const inputs_end = logic->inputs.items + logic->inputs.count;
  for (const Input *input = logic->inputs.items; input < inputs_end; input++) {
    const uint32_t value = input->levels
                               ? (*input->levels >> input->shift ^ input->invert) & input->mask
                               : input->sense(input->contact);
    changed |= value ^ *input->value;
    *input->value = value;
  }
  if (!changed && part->netlist->now) return;
  const char *failure = logic->chip->evaluate(logic->chip, part->netlist->now);
  if (failure) cb_netlist_stop(part->netlist, failure);
  Output *const outputs_end = logic->outputs.items + logic->outputs.count;
  for (Output *output = logic->outputs.items; output < outputs_end; output++) {
    if (*output->value == output->last_value && *output->enable == output->last_enable) continue;
    output->last_value = *output->value;
    output->last_enable = *output->enable;
    cb_drive(part, output->contact, *output->value, *output->enable);
  }
}

static void destroy(CbPart *part) {
  free(((Logic *)part)->inputs.items);
  free(((Logic *)part)->outputs.items);
}

CbPart *cb_logic_create(CbNetlist *netlist, CbChip *chip) {
  Logic *logic = cb_part_create(netlist, sizeof *logic + chip->pin_count * sizeof(CbContact),
                                cb_format("%s", chip->name), update, false);
  logic->chip = chip;
  logic->part.destroy = destroy;
  return &logic->part;
}

void cb_logic_connect(CbPart *part, const CbChipPin *pin, const CbWires *wires) {
  Logic *logic = (Logic *)part;
  CbContact *contact = &logic->contacts[pin - logic->chip->pins];
  cb_connect(&logic->part, contact, wires, (pin->in ? CB_READS : 0) | (pin->out ? CB_DRIVES : 0));
  const CbWireRun *run = contact->runs;
  if (pin->in) {
    CB_APPEND(
        logic->inputs,
        (Input){pin->in, contact->run_count == 1 && !pin->out ? &run->net->levels : NULL, run->mask,
                run->invert, run->net_shift, pin->out ? cb_sense_others : cb_sense, contact});
  }
  if (pin->out) CB_APPEND(logic->outputs, (Output){pin->out, pin->enable, 0, 0, contact});
}
